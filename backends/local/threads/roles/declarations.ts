import { evaluateBundle } from '../../../../shared/plan/plugins/load.js';

/** This text replaces a function, which cannot pass between threads. */
export const FUNCTION_MARK = '\0function';

/** This depth is enough for a list of parts, a part, its parameters, one of them, and its choices. */
const DEPTH = 6;

function outline(value: unknown, depth: number): unknown {
  if (typeof value === 'function') return FUNCTION_MARK;
  if (typeof value === 'symbol' || depth === 0) return undefined;
  if (value === null || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map((each) => outline(each, depth - 1));
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, outline(each, depth - 1)]));
}

export default async function outlineBundles(_: undefined): Promise<(code: string) => Promise<unknown>> {
  return async (code) => outline(await evaluateBundle(code, true), DEPTH);
}
