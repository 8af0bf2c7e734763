import { cursor, Source, tryValue } from '../../../search/evaluators/assembly/cursor';
import { faultTotal } from '../../../search/evaluators/assembly/faults';
import { faultCount, score, scoreByCursor } from '../../../search/evaluators/assembly/scorer';
import { below } from '../below';
import { Lane } from '../lane';
import { Mutation } from '../operator-codes';
import { DOMAIN_SIZES, mutation, period, variables } from '../settings';
import { geneAt, setGene, swapGenes } from './genome';
import { draw, drawn } from './random';

// This is the (1+1) loop, which needs no buffer of offspring and no ranking. Weights only rise, so a copy of the parent
// is admitted only with the parent's own penalty. It then changes nothing, and need not be scored.

/** True if the latest `climb` ended with a parent that has fewer faults than any before it. */
export let hasImproved = false;

/** Runs the (1+1) EA on integers. It changes the scorer's cursor in place, so a step takes no time for the other genes. */
function climbByValues(lane: Lane, parent: usize, used: u64, stop: u64): u64 {
  scoreByCursor(parent, Source.Genome, Infinity);
  let limit = reinterpret<f64>(lane.worst);
  while (used < stop) {
    used++;
    draw(2, 1);
    const variable = below(drawn(0, 0), variables);
    const value = below(drawn(0, 1), load<u16>(variable << 1, DOMAIN_SIZES));
    if (value === geneAt(cursor, variable)) continue;
    const penalty = tryValue(variable, value, limit);
    if (penalty > limit) {
      // Where sums are rounded, the cursor may have moved to a child that is only just too bad.
      if (penalty < Infinity) tryValue(variable, geneAt(parent, variable), Infinity);
      continue;
    }
    setGene(parent, variable, value);
    limit = penalty;
    if (faultTotal < lane.lowestFaults) break;
  }
  lane.worst = reinterpret<i64>(limit);
  hasImproved = faultTotal < lane.lowestFaults;
  return used;
}

function admits(lane: Lane, child: usize): bool {
  const limit = reinterpret<f64>(lane.worst);
  const penalty = score(child, limit);
  if (penalty > limit) return false;
  lane.worst = reinterpret<i64>(penalty);
  hasImproved = (period ? faultCount() : u32(i32(penalty))) < lane.lowestFaults;
  return true;
}

function climbBySwaps(lane: Lane, parent: usize, used: u64, stop: u64): u64 {
  for (; used < stop && !hasImproved; used++) {
    draw(2, 1);
    const i = below(drawn(0, 0), variables);
    const j = below(drawn(0, 1), variables);
    if (i === j) continue;
    swapGenes(parent, i, j);
    if (!admits(lane, parent)) swapGenes(parent, i, j);
  }
  return used;
}

/** Runs the (1+1) EA until `stop` evaluations or a new lowest unweighted penalty, and gives the evaluations used. */
export function climb(lane: Lane, parent: usize, used: u64, stop: u64): u64 {
  hasImproved = false;
  return mutation === Mutation.Swap ? climbBySwaps(lane, parent, used, stop) : climbByValues(lane, parent, used, stop);
}
