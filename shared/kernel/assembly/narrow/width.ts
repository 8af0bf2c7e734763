import { Lane } from '../lane';
import { byConstraint, increment, isOrder, variables } from '../settings';
import { geneAt } from './genome';
import { constraintPenalty, raiseIntegerWeights } from './integer-penalty';
import { decodedValue, orderPenalty, prepareDecoder, unassignedSet } from './order-penalty';
import { preparePairedRows, variablePenalty } from './variable-penalty';
import { prepareWeights, raiseAround, UNIT_WEIGHTS } from './weights';

// The narrow kernel takes up to 16 variables of up to 16 values, so that a genome is one vector.

export * from './genome';
export { cycle, order1, pmx } from './order-crossover';
export { decodeAll } from './order-penalty';
export * from './random';
export { newWeights } from './weights';

export const IS_NARROW = true;
export const MAX_LANES: u32 = 16;

export function laneCount(lanes: u32): u32 {
  return lanes;
}

export const hasImproved = false;

/** The narrow kernel has no special (1+1) loop, since runs side by side are quicker. This is never called. */
export function climb(_lane: Lane, _parent: usize, used: u64, _stop: u64): u64 {
  return used;
}

export function prepareScorer(): void {
  prepareWeights();
  if (isOrder) prepareDecoder();
  else if (!byConstraint) preparePairedRows();
}

/** Gives the penalty if it is at most `bound`, and otherwise some number above `bound`. */
export function penaltyOf(individual: usize, weights: usize, bound: i64, order: bool, weighsConstraints: bool): i64 {
  if (order) return orderPenalty(individual, weights, bound);
  return weighsConstraints ? constraintPenalty(individual, weights) : variablePenalty(individual, weights);
}

export function asCount(penalty: i64): u32 {
  return u32(penalty);
}

export function countFaults(child: usize): u32 {
  return u32(penaltyOf(child, UNIT_WEIGHTS, i64.MAX_VALUE, isOrder, byConstraint));
}

export function writeAssignment(child: usize, to: usize): void {
  for (let i: u32 = 0; i < variables; i++)
    store<i16>(to + (i << 1), isOrder ? decodedValue(child, i) : geneAt(child, i));
}

export function raiseWeights(best: usize, weights: usize): void {
  if (isOrder) raiseAround(weights, unassignedSet(best), increment);
  else raiseIntegerWeights(best, weights, byConstraint, increment);
}
