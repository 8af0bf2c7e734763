import { expect } from 'vitest';
import { isSolution } from '../../shared/csp/constraints.js';
import { decideSolubility } from '../../shared/csp/exact/solubility.js';
import { solve } from '../../shared/csp/exact/solve.js';
import { formatXcsp3 } from '../../shared/csp/formats/write-xcsp3.js';
import { parseXcsp } from '../../shared/csp/formats/xcsp.js';
import { contentDigest, fromStored, toStored } from '../../shared/csp/stored.js';
import { XcspFile } from './oracle/xcsp.js';

const product = (domains: readonly (readonly number[])[]): number[][] =>
  domains.reduce((tuples, domain) => tuples.flatMap((tuple) => domain.map((value) => [...tuple, value])), [[]]);

/** Holds the solvers, the stored form and the export against the instance's own tests. Returns the count. */
export function expectSolversAgree(text: string): number {
  const csp = parseXcsp(text);
  const count = product(csp.domains.map((domain) => [...domain.keys()])).filter((each) => isSolution(csp, each)).length;
  const stored = fromStored(JSON.parse(JSON.stringify(toStored(csp))));
  expect(contentDigest(stored), text).toBe(contentDigest(csp));
  for (const form of [stored, parseXcsp(formatXcsp3(csp))])
    expect(solve(form, { count: true }).solutions, text).toBe(BigInt(count));
  const { solution } = solve(csp);
  const values = solution?.map((value, variable) => csp.domains[variable][value]);
  expect(values && new XcspFile(text).holds(values), text).toBe(count > 0 ? true : undefined);
  expect(decideSolubility(csp), text).toBe(count > 0);
  return count;
}

/** Tries every assignment of the variables that the text names, on the text itself. */
export function countInText(text: string): number {
  const file = new XcspFile(text);
  const constraints = text.slice(text.indexOf('<constraints'));
  const domains = [...file.variables].map(([name, values]) => ({ values, isNamed: constraints.includes(name) }));
  const tried = product(domains.map(({ values, isNamed }) => (isNamed ? values : values.slice(0, 1))));
  return domains.reduce(
    (count, { values, isNamed }) => count * (isNamed ? 1 : values.length),
    tried.filter((each) => file.holds(each)).length,
  );
}
