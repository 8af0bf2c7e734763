import {
  faultCount,
  faultList,
  lastAssignment,
  listFaults,
  resetWeights,
  score,
  weightsChanged,
} from '../../../search/evaluators/assembly/scorer';
import { weights } from '../../../search/evaluators/assembly/weights';
import { increment, variables } from '../settings';

// Any size and any kind of constraint, on the fast evaluator's scorer. That holds one set of weights, so runs go one
// at a time.

export { prepareScorer } from '../../../search/evaluators/assembly/scorer';
export { climb, hasImproved } from './climb';
export * from './genome';
export { cycle, order1, pmx } from './order-crossover';
export * from './random';

export const IS_NARROW = false;
export const MAX_LANES: u32 = 1;

/** The wide kernel has one lane. This is a constant, so that the loops over lanes compile to nothing. */
export function laneCount(_lanes: u32): u32 {
  return 1;
}

export function newWeights(): usize {
  resetWeights();
  return weights;
}

/** The wide kernel decodes an order while scoring it, so this does nothing. */
export function decodeAll(_start: usize, _end: usize): void {}

/** Gives the penalty, or any number above `bound`. A penalty is the bits of an f64, which rank as it does. */
export function penaltyOf(individual: usize, _weights: usize, bound: i64, _order: bool, _byConstraint: bool): i64 {
  return reinterpret<i64>(score(individual, reinterpret<f64>(min(bound, reinterpret<i64>(Infinity)))));
}

export function asCount(penalty: i64): u32 {
  return i32(reinterpret<f64>(penalty));
}

// These two are asked only about a child that was just scored and admitted.

export function countFaults(_child: usize): u32 {
  return faultCount();
}

export function writeAssignment(_child: usize, to: usize): void {
  memory.copy(to, lastAssignment(), variables << 1);
}

export function raiseWeights(best: usize, raised: usize): void {
  score(best, Infinity);
  for (let at = faultList, end = at + (listFaults() << 2); at < end; at += 4) {
    const weight = raised + (load<u32>(at) << 3);
    store<f64>(weight, load<f64>(weight) + f64(increment));
  }
  weightsChanged();
}
