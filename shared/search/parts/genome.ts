import type { Csp } from '../../csp/csp.js';
import type { Random } from '../../support/random.js';

export const REPRESENTATIONS = ['integer', 'order'] as const;
export type Representation = (typeof REPRESENTATIONS)[number];

/** The paper's f1 and f2. */
export const PENALTIES = ['constraint', 'variable'] as const;
export type Penalty = (typeof PENALTIES)[number];

/** An integer genome has a value index for each variable. An order is a permutation of the variables. */
export type Genome = number[];

/** The inside-out Fisher-Yates shuffle. */
function randomPermutation(length: number, random: Random): Genome {
  const genome: Genome = [];
  for (let next = 0; next < length; next++) {
    const position = random.below(next + 1);
    genome.push(next);
    genome[next] = genome[position];
    genome[position] = next;
  }
  return genome;
}

export function randomGenome(representation: Representation, { domains }: Csp, random: Random): Genome {
  if (representation === 'order') return randomPermutation(domains.length, random);
  const genome: Genome = [];
  for (let variable = 0; variable < domains.length; variable++) genome.push(random.below(domains[variable].length));
  return genome;
}
