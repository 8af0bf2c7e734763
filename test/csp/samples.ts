import { join } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { CspBuilder } from '../../shared/csp/builder.js';
import { isSolution } from '../../shared/csp/constraints.js';
import type { Csp } from '../../shared/csp/csp.js';
import { readInstance } from '../../shared/csp/read.js';
import { forbids } from '../../shared/csp/table.js';
import { InputError } from '../../shared/support/errors.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { scratch } from '../support/scratch.js';

export const randomFrom = (seed: number) => new Xoshiro(seedFrom(seed));

export const saved = (name: string, content: string | Uint8Array) => join(scratch({ [name]: content }), name);

export const read = (name: string, content: string | Uint8Array, colours = 3) =>
  readInstance(saved(name, content), { colours });

/** The message that refuses a file, from the file's name on. */
export async function refusal(name: string, content: string | Uint8Array) {
  const error = await read(name, content).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message.slice(error.message.indexOf(name));
}

export async function warningsOf(name: string, content: string | Uint8Array) {
  const warnings: string[] = [];
  await readInstance(saved(name, content), { colours: 3, warn: (warning) => warnings.push(warning) });
  return warnings;
}

/** Each pair of variables with its conflicts, in the file's own values: `{ '0 1': '1,2 3,3' }`. */
export function conflictsOf({ domains, constraints }: Csp) {
  return Object.fromEntries(
    constraints.map((each) => [
      `${each.first} ${each.second}`,
      domains[each.first]
        .flatMap((x, a) => domains[each.second].flatMap((y, b) => (forbids(each, a, b) ? `${x},${y}` : [])))
        .join(' '),
    ]),
  );
}

export const conflictCounts = (csp: Csp) => Object.values(conflictsOf(csp)).map((list) => list.split(' ').length);

export function bruteForceCount(csp: Csp, assignment: number[] = []): number {
  if (assignment.length === csp.domains.length) return Number(isSolution(csp, assignment));
  return csp.domains[assignment.length].reduce((sum, _, a) => sum + bruteForceCount(csp, [...assignment, a]), 0);
}

export function cspWhere(domains: number[][], conflict: (i: number, a: number, j: number, b: number) => boolean) {
  const builder = new CspBuilder(domains);
  for (let i = 0; i < domains.length; i++) {
    for (let j = i + 1; j < domains.length; j++) {
      for (const a of domains[i].keys()) {
        for (const b of domains[j].keys()) if (conflict(i, a, j, b)) builder.forbid(i, a, j, b);
      }
    }
  }
  return builder.build();
}

export const uniformDomains = (variables: number, values: number) => Array(variables).fill([...Array(values).keys()]);

/** Few enough assignments for brute force: several small domains, or three about the width of a word. */
export const smallCsps = fc
  .tuple(
    fc.oneof(
      fc.tuple(
        fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 6 }),
        fc.constantFrom(0, 0.1, 0.3, 0.5),
      ),
      fc.tuple(
        fc.shuffledSubarray([1, 2, 31, 32, 33, 65], { minLength: 2, maxLength: 2 }).map((sizes) => [3, ...sizes]),
        fc.constantFrom(0.5, 0.85, 0.95),
      ),
    ),
    fc.nat(),
  )
  .map(([[sizes, tightness], seed]) => {
    const random = randomFrom(seed);
    const domains = sizes.map((size) => {
      let value = random.below(5) - 4;
      return Array.from({ length: size }, () => (value += 1 + random.below(2)));
    });
    return cspWhere(domains, () => random.fraction() < tightness);
  });

/** The variables are on line 2, and the constraints start on line 4. */
export const xcsp3 = (constraints: string, variables = '<array id="x" size="[3]"> 1..3 </array>') =>
  `<instance format="XCSP3" type="CSP">\n<variables>${variables}</variables>\n<constraints>\n${constraints}\n</constraints>\n</instance>\n`;

export const extension = (list: string, semantics: string, tuples: string) =>
  `<extension><list> ${list} </list><${semantics}> ${tuples} </${semantics}></extension>`;

export const XCSP2 = `<instance>
<presentation name="sample" format="XCSP 2.1"> Three variables </presentation>
<domains nbDomains="2"><domain name="D" nbValues="3">1..3</domain><domain name="E" nbValues="2">7 -1</domain></domains>
<variables nbVariables="3"><variable name="a" domain="D"/><variable name="b" domain="D"/><variable name="c" domain="E"/></variables>
<relations nbRelations="3">
<relation name="R" arity="2" nbTuples="2" semantics="conflicts">1 2|3 3</relation>
<relation name="S" arity="2" nbTuples="3" semantics="supports">-1 1 | 7 1 | 7 3</relation>
<relation name="U" arity="1" nbTuples="2" semantics="supports">1|3</relation>
</relations>
<constraints nbConstraints="3">
<constraint name="C0" arity="2" scope="a b" reference="R"/>
<constraint name="C1" arity="2" scope="c a" reference="S"/>
<constraint name="C2" arity="1" scope="a" reference="U"/>
</constraints>
</instance>
`;

export const MODEL_RB = ' 0  1: (0 1) (2 2) \n 2  1: (0 1) (1 1) \n 1  0: (0 1) (2 2) \n';

export const CNF = 'p cnf 4 3\n1 -2 3 0\n-1 2 0\n-1 2 0\n';

export const GRAPH = 'c a path\np edge 3 2\ne 1 2\ne 3 2\n';
