import { formatCount } from '../../support/numbers.js';
import { LIMITS } from '../limits.js';
import { SpecError, type SpecPath } from './source.js';

/** The values of a key that takes one value or a list; `fallback` if it is absent. */
export function listOf<T>(value: T | readonly T[] | undefined, ...fallback: NoInfer<T>[]): T[] {
  if (value === undefined) return fallback;
  return Array.isArray(value) ? value : [value as T];
}

/** The Cartesian product of the axes, the last varying fastest. Too large a product is refused before it is built. */
export function multiply<Row extends object>(axes: { [Key in keyof Row]: readonly Row[Key][] }, path: SpecPath): Row[] {
  const entries = Object.entries<readonly unknown[]>(axes);
  const total = entries.reduce((product, [, values]) => product * values.length, 1);
  if (total > LIMITS.cells) {
    throw new SpecError(
      path,
      `these lists multiply to ${formatCount(total)}, past the limit of ${formatCount(LIMITS.cells)}. Split the sweep.`,
    );
  }
  let rows: object[] = [{}];
  for (const [key, values] of entries) rows = rows.flatMap((row) => values.map((value) => ({ ...row, [key]: value })));
  return rows as Row[];
}

export function refusePast(limit: number, found: number, what: string, path: SpecPath): void {
  if (found <= limit) return;
  const advice =
    what === 'algorithms' ? ' To tune parameters, write ranges such as {between: [0.1, 0.9]} instead.' : '';
  throw new SpecError(
    path,
    `${formatCount(found)} ${what} are past the limit of ${formatCount(limit)} in one sweep. Split it.${advice}`,
  );
}

export function refuseOtherKeys(entry: object, allowed: readonly string[], owner: string, path: SpecPath): void {
  const [stray] = Object.entries(entry).find(([key, value]) => value !== undefined && !allowed.includes(key)) ?? [];
  if (stray) throw new SpecError([...path, stray], `does not apply to ${owner}. Allowed: ${allowed.join(', ')}.`);
}
