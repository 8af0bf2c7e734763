const MANY = Number.POSITIVE_INFINITY;

/** The integer operators of XCSP3-core, with their fewest and most operands. */
export const CORE_OPERATORS = {
  neg: [1, 1],
  abs: [1, 1],
  sqr: [1, 1],
  add: [1, MANY],
  sub: [2, 2],
  mul: [1, MANY],
  div: [2, 2],
  mod: [2, 2],
  pow: [2, 2],
  min: [1, MANY],
  max: [1, MANY],
  dist: [2, 2],
  lt: [2, 2],
  le: [2, 2],
  ge: [2, 2],
  gt: [2, 2],
  eq: [2, MANY],
  ne: [2, MANY],
  in: [2, 2],
  notin: [2, 2],
  set: [0, MANY],
  not: [1, 1],
  and: [1, MANY],
  or: [1, MANY],
  xor: [1, MANY],
  iff: [2, MANY],
  imp: [2, 2],
  if: [3, 3],
} as const;

/**
 * Two more stand for global constraints. `element(i, a, b, …)` is item number i, from 0. `lex(a1, b1, a2, b2, …)` is
 * -1, 0 or 1 as the list of the a comes before that of the b, equals it, or comes after it.
 */
export type Operator = keyof typeof CORE_OPERATORS | 'element' | 'lex';

export interface Variable {
  readonly variable: number;
}

export interface Call {
  readonly operator: Operator;
  readonly operands: readonly Expression[];
}

/** An expression over integers. A comparison gives 1 or 0, and any number but 0 is true. */
export type Expression = number | Variable | Call;

export const isVariable = (expression: Expression): expression is Variable =>
  typeof expression !== 'number' && 'variable' in expression;

export const isCall = (expression: Expression, operator?: Operator): expression is Call =>
  typeof expression !== 'number' && 'operator' in expression && (!operator || expression.operator === operator);

export const call = (operator: Operator, ...operands: Expression[]): Call => ({ operator, operands });

const variables: Variable[] = [];

/** Returns one shared object for each variable, since a large instance mentions variables millions of times. */
export function variableAt(variable: number): Variable {
  while (variables.length <= variable) variables.push({ variable: variables.length });
  return variables[variable];
}

/** Counts numbers, variables and operators, but stops soon after `most`. */
export function termsIn(expression: Expression, most = MANY): number {
  let count = 1;
  for (const operand of isCall(expression) ? expression.operands : []) {
    if (count > most) break;
    count += termsIn(operand, most - count);
  }
  return count;
}

export function substitute(expression: Expression, replace: (variable: number) => Expression): Expression {
  if (typeof expression === 'number') return expression;
  if ('variable' in expression) return replace(expression.variable);
  return { operator: expression.operator, operands: expression.operands.map((each) => substitute(each, replace)) };
}

/** The variables in order of first appearance, and the expression that names them by their place in that scope. */
export function withOwnScope(original: Expression): { scope: number[]; expression: Expression } {
  const places = new Map<number, number>();
  const expression = substitute(original, (variable) => {
    if (!places.has(variable)) places.set(variable, places.size);
    return variableAt(places.get(variable) as number);
  });
  // The copy has no spare capacity, which saves memory in a million constraints.
  return { scope: [...places.keys()].slice(), expression };
}

/** Writes an expression in XCSP3's notation, with `%0` for variable 0. */
export function formatExpression(expression: Expression): string {
  if (typeof expression === 'number') return String(expression);
  if ('variable' in expression) return `%${expression.variable}`;
  return `${expression.operator}(${expression.operands.map(formatExpression).join()})`;
}
