import { InputError } from '../../support/errors.js';
import type { Constraint, Csp } from '../csp.js';
import { MAX_FILE_BYTES, megabytes } from '../limits.js';
import { allRelations, bodyOf } from '../relations/relation.js';
import { forbids } from '../table.js';
import { elementLines, relationLines } from './write-relations.js';

function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** XCSP3 has no empty domain, so one is written as 0, which `emptyDomainLines` then forbids. */
function domainText(values: readonly number[]): string {
  const runs: number[][] = [];
  for (const value of values) {
    const run = runs.at(-1);
    if (run?.[1] === value - 1) run[1] = value;
    else runs.push([value, value]);
  }
  return runs.map(([low, high]) => (low === high ? low : `${low}..${high}`)).join(' ') || '0';
}

function arrayLines(domainTexts: string[]): string[] {
  const array = `<array id="x" size="[${domainTexts.length}]">`;
  const alike = groupBy(domainTexts.keys(), (variable) => domainTexts[variable]);
  if (alike.length === 1) return [`${array} ${domainTexts[0]} </array>`];
  const domains = alike.map((variables) => {
    const cells = variables.map((variable) => `x[${variable}]`).join(' ');
    return `  <domain for="${cells}"> ${domainTexts[variables[0]]} </domain>`;
  });
  return [array, ...domains, '</array>'];
}

const extensionLines = (list: string, table: string): string[] =>
  elementLines('extension', [`<list> ${list} </list>`, table]);

const emptyDomainLines = ({ domains }: Csp): string[] =>
  domains.flatMap((values, variable) => (values.length > 0 ? [] : extensionLines(`x[${variable}]`, '<supports/>')));

/** Writes the shorter of the conflicts and the supports, but never an empty table, which some solvers misread. */
function tableText({ domains }: Csp, constraint: Constraint): string {
  const [conflicts, supports]: string[][] = [[], []];
  domains[constraint.first].forEach((first, a) => {
    domains[constraint.second].forEach((second, b) => {
      (forbids(constraint, a, b) ? conflicts : supports).push(`(${first},${second})`);
    });
  });
  return supports.length > 0 && supports.length < conflicts.length
    ? `<supports> ${supports.join('')} </supports>`
    : `<conflicts> ${conflicts.join('')} </conflicts>`;
}

/** Writes a template as a single constraint if it has one scope, and otherwise as a <group>. */
function* groupLines(template: string[], scopes: (readonly number[])[]): Generator<string> {
  if (scopes.length === 1) {
    for (const line of template) yield line.replace(/%(\d+)/g, (_, place) => `x[${scopes[0][place]}]`);
    return;
  }
  yield* ['<group>', ...template.map((line) => `  ${line}`)];
  for (const scope of scopes) yield `  <args> ${scope.map((variable) => `x[${variable}]`).join(' ')} </args>`;
  yield '</group>';
}

/** Constraints with the same relation on the same domains become one <group>. */
function* constraintLines(csp: Csp, domainTexts: string[]): Generator<string> {
  yield* emptyDomainLines(csp);
  const kindByText = new Map(domainTexts.map((text, variable) => [text, variable]));
  const kindsOf = (scope: readonly number[]): string =>
    scope.map((variable) => kindByText.get(domainTexts[variable])).join();
  const pairOf = ({ first, second }: Constraint): number[] => [first, second];
  for (const sharing of groupBy(csp.constraints, ({ conflicts }) => conflicts)) {
    for (const group of groupBy(sharing, (constraint) => kindsOf(pairOf(constraint)))) {
      yield* groupLines(extensionLines('%0 %1', tableText(csp, group[0])), group.map(pairOf));
    }
  }
  for (const sharing of groupBy(allRelations(csp), bodyOf)) {
    for (const group of groupBy(sharing, (each) => 'tuples' in each && `${each.supports} ${kindsOf(each.scope)}`)) {
      yield* groupLines(
        relationLines(csp, group[0]),
        group.map(({ scope }) => scope),
      );
    }
  }
}

/** The instance as an XCSP3 file, in its own values. Variable number `i` is `x[i]`. */
export function formatXcsp3(csp: Csp): string {
  const domainTexts = csp.domains.map(domainText);
  let text = '<instance format="XCSP3" type="CSP">\n  <variables>\n';
  for (const line of arrayLines(domainTexts)) text += `    ${line}\n`;
  text += '  </variables>\n  <constraints>\n';
  const ending = '  </constraints>\n</instance>\n';
  for (const line of constraintLines(csp, domainTexts)) {
    text += `    ${line}\n`;
    if (text.length + ending.length <= MAX_FILE_BYTES) continue;
    throw new InputError(
      `The instance takes more than the limit of ${megabytes(MAX_FILE_BYTES)} as XCSP3. Export a sweep with smaller instances.`,
    );
  }
  return text + ending;
}
