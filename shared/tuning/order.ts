import type { Random } from '../support/random.js';

/** Returns the items in ascending order of their keys. Each key is computed once, in the order of the items. */
export function sortedBy<T>(items: readonly T[], keyOf: (item: T, at: number) => number): T[] {
  const keys = items.map(keyOf);
  return [...items.keys()].sort((a, b) => keys[a] - keys[b]).map((at) => items[at]);
}

export const sortedRandomly = <T>(items: readonly T[], random: Random): T[] => sortedBy(items, () => random.fraction());
