import { type Algorithm, type EvolutionaryAlgorithm, isLocalSearch, type PartUse } from '../../../ea/algorithm.js';
import { builtInPart } from '../../../engine/built-in.js';
import type { Plugins } from '../../../search/parts/part.js';
import { listOf } from '../multiply.js';
import { SpecFault, type SpecPath } from '../source.js';
import { LOOP_SOLVERS } from './choices.js';
import type { AlgorithmEntry } from './schema.js';

/** Whether the built-in default, or a plug-in with a parameter of that name, is there to take the key. */
const takes = (use: PartUse | undefined, parameter: string): boolean =>
  use === undefined || (typeof use === 'object' && parameter in use.parameters);

interface Condition {
  key: keyof AlgorithmEntry;
  /** Asks for nothing, so it needs no notice. */
  neutral?: unknown;
  acts(algorithm: EvolutionaryAlgorithm): boolean;
  /** Completes "has no effect …". */
  otherwise: string;
}

const hasMates = ({ population }: EvolutionaryAlgorithm): boolean => population > 1;
const hasSaw = ({ saw }: EvolutionaryAlgorithm): boolean => saw !== false;
const ALONE = 'at population 1, where a child is a copy of the one parent. Set a larger population';
const NO_SAW = 'without SAW. Set saw: true';

/** The first that fails for a key is the one to tell. */
const CONDITIONS: Condition[] = [
  { key: 'crossover', neutral: 'none', acts: hasMates, otherwise: ALONE },
  { key: 'selection', acts: hasMates, otherwise: ALONE },
  { key: 'bias', acts: hasMates, otherwise: ALONE },
  { key: 'bias', acts: ({ selection }) => takes(selection, 'bias'), otherwise: 'unless the selection is ranking' },
  { key: 'crossoverRate', neutral: 1, acts: hasMates, otherwise: ALONE },
  { key: 'crossoverRate', neutral: 1, acts: (each) => each.crossover !== 'none', otherwise: 'without a crossover' },
  { key: 'rescore', neutral: false, acts: hasSaw, otherwise: NO_SAW },
  { key: 'weighting', acts: hasSaw, otherwise: NO_SAW },
];

/** One notice for each key of the entry that changes none of its algorithms. */
export function idleKeys(entry: AlgorithmEntry, algorithms: readonly Algorithm[], path: SpecPath): SpecFault[] {
  const eas = algorithms.filter((algorithm) => algorithm.solver === 'ea');
  const idle = new Map<string, string>();
  for (const { key, neutral, acts, otherwise } of CONDITIONS) {
    const asks = listOf<unknown>(entry[key]).some((value) => value !== neutral);
    if (asks && !eas.some(acts) && !idle.has(key)) idle.set(key, `has no effect ${otherwise}.`);
  }
  if (entry.decoder !== undefined && algorithms.every((each) => each.representation === 'integer')) {
    idle.set('decoder', 'has no effect on integers, which need no decoding.');
  }
  const increments = listOf(entry.saw).flatMap((saw) => (typeof saw === 'object' ? listOf(saw.increment) : []));
  if (increments.some((each) => each !== 1) && !eas.some(({ weighting }) => takes(weighting, 'increment'))) {
    idle.set('saw', 'its increment has no effect, since the weighting has no parameter "increment".');
  }
  if (listOf(entry.penalty).includes('variable') && algorithms.some(isLocalSearch)) {
    idle.set('penalty', 'has no effect on a local search, which counts violated constraints.');
  }
  return [...idle].map(([key, message]) => new SpecFault([...path, key], message));
}

/** One notice for each plug-in that takes a built-in's name. */
export function shadowings(plugins: Plugins): SpecFault[] {
  return [...plugins.values()]
    .filter(({ kind, name }) => builtInPart(kind, name) || (kind === 'solver' && LOOP_SOLVERS.includes(name)))
    .map(({ kind, name }) => {
      const message = `"${name}" shadows the built-in ${kind} of that name: where this spec says ${name}, it means the plug-in. Rename it to use both.`;
      return new SpecFault(['plugins'], message);
    });
}
