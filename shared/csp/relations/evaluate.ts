import { type Call, type Expression, isCall, type Operator } from './expression.js';

/**
 * An expression's value, given its variables' values. NaN stands for undefined: a division by zero, or an index out of
 * range. It spreads upwards, unless `and`, `or`, `imp`, `in` or `if` is decided by its other operands.
 */
export type Evaluate = (values: Float64Array) => number;

/** Whether a constraint with this value holds. An undefined one does not. */
export const holds = (value: number): boolean => value > 0 || value < 0;

const truth = (value: number): number => Math.abs(Math.sign(value));

/** Raises to a power by multiplication, which all platforms do alike. A negative exponent rounds towards zero. */
export function power(base: number, exponent: number): number {
  if (Number.isNaN(base + exponent) || (base === 0 && exponent < 0)) return Number.NaN;
  let result = 1;
  for (let left = Math.abs(exponent), square = base; left > 0; left = Math.floor(left / 2), square *= square) {
    if (left % 2 === 1) result *= square;
  }
  return exponent < 0 ? Math.trunc(1 / result) : result;
}

const fold =
  (combine: (a: number, b: number) => number) =>
  (operands: Evaluate[]): Evaluate =>
  (values) => {
    let result = operands[0](values);
    for (let at = 1; at < operands.length; at++) result = combine(result, operands[at](values));
    return result;
  };

/** Compiles `or`, which one true operand decides, or `and`, which one false operand decides. */
const decidedBy =
  (decisive: number) =>
  (operands: Evaluate[]): Evaluate =>
  (values) => {
    let result = 1 - decisive;
    for (let at = 0; at < operands.length; at++) {
      const value = truth(operands[at](values));
      if (value === decisive) return decisive;
      if (Number.isNaN(value)) result = value;
    }
    return result;
  };

function not(operand: Evaluate): Evaluate {
  return (values) => 1 - truth(operand(values));
}

function allEqual([first, ...others]: Evaluate[]): Evaluate {
  return (values) => {
    const value = first(values);
    let differences = 0;
    for (let at = 0; at < others.length; at++) differences += truth(others[at](values) - value);
    return 1 - truth(differences);
  };
}

function allDifferent(operands: Evaluate[]): Evaluate {
  const seen = new Float64Array(operands.length);
  return (values) => {
    let result = 1;
    for (let at = 0; at < operands.length; at++) {
      seen[at] = operands[at](values);
      for (let earlier = 0; earlier < at; earlier++) result *= truth(seen[at] - seen[earlier]);
    }
    return result;
  };
}

function member([sought, ...members]: Evaluate[]): Evaluate {
  return (values) => {
    const value = sought(values);
    let result = 0 * value;
    for (let at = 0; at < members.length; at++) {
      const difference = members[at](values) - value;
      if (difference === 0) return 1;
      if (Number.isNaN(difference)) result = difference;
    }
    return result;
  };
}

// A comparison is written with the sign of a difference, which keeps NaN where `<` would lose it.
// biome-ignore format: an operator on each line reads as a table
const COMPILERS: Record<Exclude<Operator, 'set'>, (operands: Evaluate[]) => Evaluate> = {
  neg: ([a]) => (values) => -a(values),
  abs: ([a]) => (values) => Math.abs(a(values)),
  sqr: ([a]) => (values) => power(a(values), 2),
  sub: ([a, b]) => (values) => a(values) - b(values),
  dist: ([a, b]) => (values) => Math.abs(a(values) - b(values)),
  mod: ([a, b]) => (values) => a(values) % b(values),
  div: fold((a, b) => (a - (a % b)) / b),
  pow: fold(power),
  mul: fold((a, b) => a * b),
  min: fold(Math.min),
  max: fold(Math.max),
  add: (operands) => (values) => {
    let sum = 0;
    for (let at = 0; at < operands.length; at++) sum += operands[at](values);
    return sum;
  },
  lt: ([a, b]) => (values) => Math.max(0, Math.sign(b(values) - a(values))),
  gt: ([a, b]) => (values) => Math.max(0, Math.sign(a(values) - b(values))),
  le: ([a, b]) => (values) => Math.min(1, 1 + Math.sign(b(values) - a(values))),
  ge: ([a, b]) => (values) => Math.min(1, 1 + Math.sign(a(values) - b(values))),
  eq: ([a, b, ...more]) => (more.length > 0 ? allEqual([a, b, ...more]) : (values) => 1 - truth(a(values) - b(values))),
  ne: ([a, b, ...more]) => (more.length > 0 ? allDifferent([a, b, ...more]) : (values) => truth(a(values) - b(values))),
  in: member,
  notin: (operands) => not(member(operands)),
  not: ([a]) => not(a),
  and: decidedBy(0),
  or: decidedBy(1),
  imp: ([a, b]) => decidedBy(1)([not(a), b]),
  iff: (operands) => allEqual(operands.map(not)),
  xor: (operands) => fold((a, b) => Math.abs(a - truth(b)))([() => 0, ...operands]),
  if: ([test, a, b]) => (values) => {
    const choice = truth(test(values));
    return choice === 1 ? a(values) : choice === 0 ? b(values) : choice;
  },
  element: ([index, ...items]) => (values) => {
    const at = index(values);
    return at >= 0 && at < items.length ? items[at](values) : Number.NaN;
  },
  lex: (operands) => (values) => {
    let order = 0;
    for (let at = 0; order === 0 && at < operands.length; at += 2) order = operands[at](values) - operands[at + 1](values);
    return Math.sign(order);
  },
};

/** A call's operands, with the members of a `set` in place of the set, which has no numeric value. */
export const operandsOf = ({ operator, operands }: Call): readonly Expression[] =>
  operator === 'in' || operator === 'notin'
    ? operands.flatMap((each) => (isCall(each, 'set') ? each.operands : [each]))
    : operands;

/** Compiles an expression to closures. No text is ever run as code. */
export function compile(expression: Expression): Evaluate {
  if (typeof expression === 'number') return () => expression;
  if ('variable' in expression) {
    const { variable } = expression;
    return (values) => values[variable];
  }
  return COMPILERS[expression.operator as keyof typeof COMPILERS](operandsOf(expression).map(compile));
}
