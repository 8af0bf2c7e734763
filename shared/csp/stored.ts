import { createHash } from 'node:crypto';
import type { Csp, Relation } from './csp.js';
import { expressionFromText } from './formats/expression-parser.js';
import { formatExpression } from './relations/expression.js';
import { bodyOf } from './relations/relation.js';

/** An instance as JSON, in one canonical form. Equal domains and equal tables are listed once. */
export interface StoredCsp {
  domains: (readonly number[])[];
  domainOf: number[];
  /** Conflict tables in base64. */
  tables: string[];
  /** Three numbers for each binary constraint: its two variables and the index of its table. */
  constraints: number[];
  /** Both arrays of the clauses, in base64. This member and the next two are absent if they would be empty. */
  clauses?: { starts: string; literals: string };
  /** Each distinct relation: an expression, or tuples in base64 after `+` for supports or `-` for conflicts. */
  bodies?: string[];
  /** For each relation: the index of its body, the length of its scope, and the scope. */
  relations?: number[];
}

const toBase64 = ({ buffer, byteOffset, byteLength }: ArrayBufferView): string =>
  Buffer.from(buffer, byteOffset, byteLength).toString('base64');

/** Decodes into a copy, since a Buffer need not be aligned for a typed array of wider numbers. */
const fromBase64 = (text: string): ArrayBuffer => new Uint8Array(Buffer.from(text, 'base64')).buffer;

/** Numbers distinct things in order of first appearance. */
function numberDistinct<T>(
  things: readonly T[],
  textOf: (thing: T) => string,
  identityOf: (thing: T) => unknown = (thing) => thing,
): [string[], number[]] {
  const byText = new Map<string, number>();
  const byIdentity = new Map<unknown, number>();
  const numbers = things.map((thing) => {
    let number = byIdentity.get(identityOf(thing));
    if (number === undefined) {
      const text = textOf(thing);
      number = byText.get(text) ?? byText.size;
      byText.set(text, number);
      byIdentity.set(identityOf(thing), number);
    }
    return number;
  });
  return [[...byText.keys()], numbers];
}

function storeRelations(relations: readonly Relation[]): Pick<StoredCsp, 'bodies' | 'relations'> {
  const [bodies, numberOf] = numberDistinct(
    relations,
    (each) =>
      'tuples' in each ? `${each.supports ? '+' : '-'}${toBase64(each.tuples)}` : formatExpression(each.expression),
    bodyOf,
  );
  const numbers = new Array<number>(relations.reduce((sum, { scope }) => sum + 2 + scope.length, 0));
  let at = 0;
  relations.forEach(({ scope }, index) => {
    numbers[at++] = numberOf[index];
    numbers[at++] = scope.length;
    for (const variable of scope) numbers[at++] = variable;
  });
  return { bodies, relations: numbers };
}

function restoreRelations(texts: string[], numbers: number[]): Relation[] {
  const makers = texts.map((text): ((scope: number[]) => Relation) => {
    if (!/^[+-]/.test(text)) {
      const expression = expressionFromText(text);
      return (scope) => ({ scope, expression });
    }
    const tuples = new Int16Array(fromBase64(text.slice(1)));
    return (scope) => ({ scope, supports: text[0] === '+', tuples });
  });
  const relations: Relation[] = [];
  for (let at = 0; at < numbers.length; at += 2 + numbers[at + 1]) {
    relations.push(makers[numbers[at]](numbers.slice(at + 2, at + 2 + numbers[at + 1])));
  }
  return relations;
}

export function toStored(csp: Csp): StoredCsp {
  const { clauses, relations } = csp;
  const [domains, domainOf] = numberDistinct(csp.domains, (domain) => JSON.stringify(domain));
  const [tables, tableOf] = numberDistinct(
    csp.constraints,
    ({ conflicts }) => toBase64(conflicts),
    ({ conflicts }) => conflicts,
  );
  const constraints = new Array<number>(3 * csp.constraints.length);
  csp.constraints.forEach(({ first, second }, index) => {
    constraints[3 * index] = first;
    constraints[3 * index + 1] = second;
    constraints[3 * index + 2] = tableOf[index];
  });
  return {
    domains: domains.map((text) => JSON.parse(text)),
    domainOf,
    tables,
    constraints,
    ...(clauses && { clauses: { literals: toBase64(clauses.literals), starts: toBase64(clauses.starts) } }),
    ...(relations && storeRelations(relations)),
  };
}

export function fromStored(stored: StoredCsp): Csp {
  const { clauses, bodies = [], relations } = stored;
  const domains = stored.domainOf.map((index) => stored.domains[index]);
  const tables = stored.tables.map((text) => Buffer.from(text, 'base64'));
  const constraints = Array.from({ length: stored.constraints.length / 3 }, (_, index) => {
    const second = stored.constraints[3 * index + 1];
    const conflicts = tables[stored.constraints[3 * index + 2]];
    return { first: stored.constraints[3 * index], second, columns: domains[second].length, conflicts };
  });
  const integers = (text: string): Int32Array => new Int32Array(fromBase64(text));
  return {
    domains,
    constraints,
    ...(clauses && { clauses: { starts: integers(clauses.starts), literals: integers(clauses.literals) } }),
    ...(relations && { relations: restoreRelations(bodies, relations) }),
  };
}

/** Equals `digest` for a value whose keys are sorted, and needs a third of the memory on millions of numbers. */
const digestInOrder = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');

/** The hash of the stored form, which includes the file's own values. */
export function sourceDigest(csp: Csp): string {
  const { bodies, clauses, constraints, domainOf, domains, relations, tables } = toStored(csp);
  return digestInOrder({ bodies, clauses, constraints, domainOf, domains, relations, tables });
}

/** The hash of all that a search can see. It leaves out the file's own values, unless a predicate uses them. */
export function contentDigest(csp: Csp): string {
  const { domains, domainOf, tables, constraints, clauses, bodies, relations } = toStored(csp);
  const content: unknown[] = [csp.domains.map((domain) => domain.length), tables, constraints];
  if (clauses || relations) content.push({ bodies, clauses, relations });
  if (csp.relations?.some((relation) => 'expression' in relation)) content.push(domains, domainOf);
  return digestInOrder(content);
}
