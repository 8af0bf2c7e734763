import type { ParameterValue } from '../search/parts/parameters.js';
import { type Algorithm, isNative, isPlugin, nameOf, type PartUse, type Saw } from './algorithm.js';
import { EA_KEY_LIST, EA_KEYS, type EaKey, type EaKeyName, hasEffect } from './keys.js';

type KeyValue = PartUse | Saw | ParameterValue;

/** The columns of released output files, in their order. Any later key is listed only where an algorithm sets it. */
const RELEASED_COLUMNS: readonly EaKeyName[] = [
  ...(['representation', 'decoder', 'penalty', 'saw', 'rescore', 'weighting', 'population', 'offspring'] as const),
  ...(['initialisation', 'selection', 'bias', 'crossover', 'crossoverRate', 'mutation', 'mutationRate'] as const),
  'replacement',
];

/** Writes the words of a command so that a shell, or a spec, reads them back the same. */
const commandLine = (words: readonly string[]): string =>
  words.map((word) => (/^[\w{}=.,:/+@%-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(' ');

/** The keys of a spec that have an effect on this algorithm, with their defaults filled in. */
export function effectiveKeys(algorithm: Algorithm): Record<string, KeyValue> {
  if (isNative(algorithm)) {
    const { command, steps, representation, penalty } = algorithm;
    return { solver: 'command', command: commandLine(command), ...(steps && { steps }), representation, penalty };
  }
  const columns = algorithm.solver === 'ea' ? RELEASED_COLUMNS : RELEASED_COLUMNS.slice(0, 3);
  const later = EA_KEY_LIST.map(([name]) => name).filter((name) => name in algorithm && !columns.includes(name));
  // An EA of one individual still lists its crossover, as "none".
  const listed = [...columns, ...later].filter((name) => name === 'crossover' || hasEffect(EA_KEYS[name], algorithm));
  const settings = listed.map((name) => [name, Reflect.get(algorithm, name) ?? (EA_KEYS[name] as EaKey).default]);
  return { solver: algorithm.solver, ...Object.fromEntries(settings) };
}

function flattened(key: string, setting: KeyValue): [string, ParameterValue][] {
  if (typeof setting !== 'object') return [[key, setting]];
  const [head, members] = 'name' in setting ? [nameOf(setting), setting.parameters] : [true, { decay: 0, ...setting }];
  const inner = Object.entries(members).map(([name, value]): [string, ParameterValue] => [`${key}.${name}`, value]);
  return [[key, head], ...inner];
}

/**
 * Each setting that has an effect, under its key in a spec: `population`, `saw` (true or false), `saw.period`,
 * `selection`, `selection.size`. The key `plugins` lists the keys whose part is a plug-in, if any is.
 */
export function algorithmSettings(algorithm: Algorithm): Record<string, ParameterValue> {
  const keys = Object.entries(effectiveKeys(algorithm));
  const plugins = keys.filter(([key, setting]) => key !== 'saw' && isPlugin(setting as PartUse)).map(([key]) => key);
  return {
    ...Object.fromEntries(keys.flatMap(([key, setting]) => flattened(key, setting))),
    ...(plugins.length > 0 && { plugins: plugins.join(' ') }),
  };
}
