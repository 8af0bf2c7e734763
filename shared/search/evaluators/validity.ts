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

/** For each variable, the latest order that it was seen in. A plug-in's every child passes here, so it is reused. */
let seenIn = new Int32Array(0);
let orders = 0;

function repetitionIn(order: readonly number[]): string | undefined {
  if (seenIn.length < order.length || orders === 2 ** 30) [seenIn, orders] = [new Int32Array(order.length), 0];
  const seen = seenIn;
  const stamp = ++orders;
  for (let position = 0; position < order.length; position++) {
    if (seen[order[position]] === stamp) return `variable ${order[position]} appears twice, so it is no permutation`;
    seen[order[position]] = stamp;
  }
  return undefined;
}

/** Why this is not a genome of the instance, if it is not. */
export function genomeError(genome: unknown, representation: Representation, { domains }: Csp): string | undefined {
  if (representation === 'integer') return listError(genome, 'gene', domains, 0);
  return listError(genome, 'gene', domains, 0, domains.length) ?? repetitionIn(genome as number[]);
}

/** Why this is not a value number or UNASSIGNED for each variable, if it is not. */
export function assignmentError(assignment: unknown, { domains }: Csp): string | undefined {
  return listError(assignment, 'value', domains, UNASSIGNED);
}
