import { type Algorithm, isNative, type PartUse, partUsesOf } from '../../../ea/algorithm.js';
import { effectiveKeys } from '../../../ea/settings.js';
import type { AlgorithmEntry, OperatorEntry } from './schema.js';

function written(use: PartUse): OperatorEntry {
  if (typeof use === 'string') return use;
  return Object.keys(use.parameters).length > 0 ? { name: use.name, ...use.parameters } : use.name;
}

/** The entry of a spec that stands for just this algorithm, given the same plug-ins. */
export function entryOf(algorithm: Algorithm): AlgorithmEntry {
  const keys = effectiveKeys(algorithm);
  if (isNative(algorithm)) return { command: String(keys.command), ...(algorithm.steps && { steps: algorithm.steps }) };
  return { ...keys, ...Object.fromEntries(partUsesOf(algorithm).map(([key, use]) => [key, written(use)])) };
}
