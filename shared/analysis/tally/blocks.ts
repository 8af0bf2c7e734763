import type { ResolvedSpec } from '../../plan/manifest.js';
import { graphKeyOf } from '../../plan/problem.js';

// Algorithms are paired on units: a problem's instances, or the runs of a problem that has one instance. A block is
// normally one unit. A very large sweep pools several units in each block, which bounds the analysis's time and memory.

const BLOCKS_IN_A_SWEEP = 500_000;
const [FEWEST_POOLED_BLOCKS, MOST_BLOCKS] = [25, 5000];

export type Unit = 'instance' | 'run';

export const unitOf = ({ problems }: ResolvedSpec, problem: number): Unit =>
  problems[problem].instances === 1 ? 'run' : 'instance';

export const unitCount = (spec: ResolvedSpec, problem: number): number =>
  unitOf(spec, problem) === 'run' ? spec.runs : spec.problems[problem].instances;

export function blockCount(spec: ResolvedSpec, problem: number): number {
  const units = unitCount(spec, problem);
  // colours.csv needs each graph's own totals.
  if (unitOf(spec, problem) === 'instance' && graphKeyOf(spec.problems[problem]) !== undefined) return units;
  const share = Math.floor(BLOCKS_IN_A_SWEEP / (spec.algorithms.length * spec.problems.length));
  return Math.min(units, Math.max(FEWEST_POOLED_BLOCKS, Math.min(share, MOST_BLOCKS)));
}

export const isPooled = (spec: ResolvedSpec, problem: number): boolean =>
  blockCount(spec, problem) < unitCount(spec, problem);

/** How many runs each block of a finished cell has. */
export function plannedInBlocks(spec: ResolvedSpec, problem: number, blocks = blockCount(spec, problem)): number[] {
  const units = unitCount(spec, problem);
  const runsInUnit = unitOf(spec, problem) === 'run' ? 1 : spec.runs;
  return Array.from({ length: blocks }, (_, block) => Math.ceil((units - block) / blocks) * runsInUnit);
}
