import { type Algorithm, isLocalSearch, type PartUse } from '../../../ea/algorithm.js';
import { EA_KEY_LIST } from '../../../ea/keys.js';
import type { Plugins } from '../../../search/parts/part.js';
import { listOf } from '../multiply.js';
import { SpecError, type SpecPath } from '../source.js';
import { partsUnder } from './choices.js';
import type { AlgorithmEntry } from './schema.js';

/** Whether the part takes the parameter from the algorithm's key: as the default part or by declaring it. */
const takes = (use: PartUse | undefined, parameter: string): boolean =>
  use === undefined || (typeof use === 'object' && parameter in use.parameters);

/** The values that ask for nothing, so that they need no notice where their key has no effect. */
const NEUTRAL: unknown[] = ['none', false];

/** One notice for each key of the entry that changes none of its algorithms. */
export function keysWithoutEffect(
  entry: AlgorithmEntry,
  algorithms: readonly Algorithm[],
  path: SpecPath,
): SpecError[] {
  const eas = algorithms.filter((algorithm) => algorithm.solver === 'ea');
  const idle = new Map<string, string>();
  for (const [name, key] of EA_KEY_LIST) {
    const isNeutral = (value: unknown): boolean => NEUTRAL.includes(value) || (value === 1 && key.default === 1);
    const unmet = key.needs?.find(({ holds }) => !algorithms.some((algorithm) => holds({ ...algorithm })));
    const isInherited = name === 'bias' && eas.some(({ selection }) => selection && takes(selection, 'bias'));
    if (unmet && !isInherited && !listOf<unknown>(entry[name]).every(isNeutral)) {
      idle.set(name, `has no effect ${unmet.otherwise}.`);
    }
  }
  const increments = listOf(entry.saw).flatMap((saw) => (typeof saw === 'object' ? listOf(saw.increment) : []));
  if (increments.some((each) => each !== 1) && !eas.some(({ weighting }) => takes(weighting, 'increment'))) {
    idle.set('saw', 'its increment has no effect, since the weighting has no parameter "increment".');
  }
  if (entry.command !== undefined && !entry.command.includes('{instance}')) {
    idle.set('command', 'has no {instance}, so the program is not told which instance to solve.');
  }
  if (listOf(entry.penalty).includes('variable') && algorithms.some(isLocalSearch)) {
    idle.set('penalty', 'has no effect on a local search, which counts violated constraints.');
  }
  return [...idle].map(([key, message]) => new SpecError([...path, key], message));
}

/** One notice for each plug-in that takes a built-in's name. */
export function shadowingNotices(plugins: Plugins): SpecError[] {
  return [...plugins.values()]
    .filter(({ kind, name }) => partsUnder(kind, new Map()).some((builtIn) => builtIn.name === name))
    .map(({ kind, name }) => {
      const message = `"${name}" shadows the built-in ${kind} of that name: where this spec says ${name}, it means the plug-in. Rename it to use both.`;
      return new SpecError(['plugins'], message);
    });
}
