import { operandsOf, power } from './evaluate.js';
import type { Expression, Operator } from './expression.js';

/** An interval that includes both ends. */
export type Bounds = readonly [low: number, high: number];

const [FALSE, TRUE, EITHER]: Bounds[] = [
  [0, 0],
  [1, 1],
  [0, 1],
];

const verdict = (isSure: boolean, isPossible: boolean): Bounds => (isSure ? TRUE : isPossible ? EITHER : FALSE);
const isFixed = (a: Bounds): boolean => a[0] === a[1];
export const mayBeTrue = (a: Bounds): boolean => a[0] !== 0 || a[1] !== 0;
const mustBeTrue = (a: Bounds): boolean => a[0] > 0 || a[1] < 0;
export const magnitude = (a: Bounds): number => Math.max(-a[0], a[1]);

const not = (a: Bounds): Bounds => verdict(!mayBeTrue(a), !mustBeTrue(a));
const and = (all: Bounds[]): Bounds => verdict(all.every(mustBeTrue), all.every(mayBeTrue));
const or = (all: Bounds[]): Bounds => verdict(all.some(mustBeTrue), all.some(mayBeTrue));
const less = (a: Bounds, b: Bounds): Bounds => verdict(a[1] < b[0], a[0] < b[1]);
const minus = (a: Bounds, b: Bounds): Bounds => [a[0] - b[1], a[1] - b[0]];
const equal = (a: Bounds, b: Bounds): Bounds => not(minus(a, b));
const absolute = (a: Bounds): Bounds => [Math.max(0, a[0], -a[1]), magnitude(a)];
const hull = (a: Bounds, b: Bounds): Bounds => [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
const allEqual = (all: Bounds[]): Bounds => and(all.slice(1).map((each) => equal(all[0], each)));
const member = (all: Bounds[]): Bounds => or(all.slice(1).map((each) => equal(all[0], each)));

function corners(a: Bounds, b: Bounds, apply: (x: number, y: number) => number): Bounds {
  const [p, q, r, s] = [apply(a[0], b[0]), apply(a[0], b[1]), apply(a[1], b[0]), apply(a[1], b[1])];
  return [Math.min(p, q, r, s), Math.max(p, q, r, s)];
}

const times = (a: Bounds, b: Bounds): Bounds => corners(a, b, (x, y) => x * y);

function remainder([a, b]: Bounds[]): Bounds {
  if (isFixed(a) && isFixed(b) && b[0] !== 0) return [a[0] % b[0], a[0] % b[0]];
  const most = Math.max(0, magnitude(b) - 1);
  return [Math.max(-most, Math.min(0, a[0])), Math.min(most, Math.max(0, a[1]))];
}

function lex(all: Bounds[]): Bounds {
  let [low, high] = [1, -1];
  for (let at = 0; at < all.length; at += 2) {
    const difference = minus(all[at], all[at + 1]);
    if (difference[0] < 0) low = -1;
    if (difference[1] > 0) high = 1;
    if (mustBeTrue(difference)) return [low, high];
  }
  return hull([low, high], FALSE);
}

const RULES: Record<Exclude<Operator, 'set'>, (operands: Bounds[]) => Bounds> = {
  neg: ([a]) => minus(FALSE, a),
  abs: ([a]) => absolute(a),
  sqr: ([a]) => times(absolute(a), absolute(a)),
  add: (all) => all.reduce((a, b) => [a[0] + b[0], a[1] + b[1]]),
  sub: ([a, b]) => minus(a, b),
  mul: (all) => all.reduce(times),
  div: ([a, b]) => (mustBeTrue(b) ? corners(a, b, (x, y) => (x - (x % y)) / y) : [-magnitude(a), magnitude(a)]),
  mod: remainder,
  pow: ([a, b]) => {
    if (a[0] >= 1 && b[0] >= 0) return corners(a, b, power);
    const most = Math.max(1, power(magnitude(a), Math.max(0, b[1])));
    return [a[0] < 0 ? -most : 0, most];
  },
  min: (all) => all.reduce((a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1])]),
  max: (all) => all.reduce((a, b) => [Math.max(a[0], b[0]), Math.max(a[1], b[1])]),
  dist: ([a, b]) => absolute(minus(a, b)),
  lt: ([a, b]) => less(a, b),
  gt: ([a, b]) => less(b, a),
  le: ([a, b]) => not(less(b, a)),
  ge: ([a, b]) => not(less(a, b)),
  eq: allEqual,
  ne: (all) => (all.length === 2 ? not(equal(all[0], all[1])) : EITHER),
  in: member,
  notin: (all) => not(member(all)),
  not: ([a]) => not(a),
  and,
  or,
  imp: ([a, b]) => or([not(a), b]),
  iff: (all) => allEqual(all.map(not)),
  xor: (all) => all.reduce((a, b) => equal(a, not(b)), FALSE),
  if: ([test, a, b]) => (mustBeTrue(test) ? a : mayBeTrue(test) ? hull(a, b) : b),
  element: (all) => {
    const items = all.slice(1 + Math.max(0, all[0][0]), 2 + Math.max(-1, all[0][1]));
    return items.length > 0 ? items.reduce(hull) : FALSE;
  },
  lex,
};

/**
 * Interval arithmetic: given bounds on the variables, returns bounds on the expression's defined values. `visit` is
 * called with the bounds of each operator's result.
 */
export function boundsOf(
  expression: Expression,
  variables: readonly Bounds[],
  visit?: (bounds: Bounds) => void,
): Bounds {
  if (typeof expression === 'number') return [expression, expression];
  if ('variable' in expression) return variables[expression.variable];
  const operands = operandsOf(expression).map((operand) => boundsOf(operand, variables, visit));
  const bounds = RULES[expression.operator as keyof typeof RULES](operands);
  visit?.(bounds);
  return bounds;
}
