import { type Csp, UNASSIGNED } from '../../csp/csp.js';
import type { Representation } from '../parts/genome.js';

/** `lowest` is the lowest entry allowed. The others are below their domain's size, or below `count` if that is given. */
function listError(
  list: unknown,
  item: string,
  domains: Csp['domains'],
  lowest: number,
  count = 0,
): string | undefined {
  if (!Array.isArray(list)) return `it is ${list === null ? 'null' : `of type ${typeof list}`}, not an array`;
  if (list.length !== domains.length) return `it has ${list.length} ${item}s, not ${domains.length}`;
  for (let position = 0; position < list.length; position++) {
    const entry = list[position];
    const end = count || domains[position].length;
    if (typeof entry !== 'number' || (entry | 0) !== entry || entry < lowest || entry >= end) {
      return `${item} ${position} is ${String(entry)}, not a whole number from ${lowest} to ${end - 1}`;
    }
  }
  return undefined;
}

function repetitionIn(order: readonly number[]): string | undefined {
  const isSeen = order.map(() => false);
  for (const variable of order) {
    if (isSeen[variable]) return `variable ${variable} appears twice, so it is no permutation`;
    isSeen[variable] = true;
  }
  return undefined;
}

/** Says why the value is not a genome of the instance, or gives undefined if it is one. */
export function genomeError(genome: unknown, representation: Representation, { domains }: Csp): string | undefined {
  if (representation === 'integer') return listError(genome, 'gene', domains, 0);
  return listError(genome, 'gene', domains, 0, domains.length) ?? repetitionIn(genome as number[]);
}

/** Does the same for an assignment, which has a value index or UNASSIGNED for each variable. */
export function assignmentError(assignment: unknown, { domains }: Csp): string | undefined {
  return listError(assignment, 'value', domains, UNASSIGNED);
}
