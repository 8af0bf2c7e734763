// The fast evaluator, in AssemblyScript. ../reference.ts defines the results, and each shortcut here says why it
// cannot change them. The wide kernel is built on the same scorer.

import { Source } from './cursor';
import { assignmentBytes } from './instance';
import { score, scoreByCursor } from './scorer';
import { domainSizes, isOrder } from './settings';
import { isPermutation, isWithinDomains } from './validity';

export { allocate, releaseFrom } from './memory';
export {
  faultCount,
  faultList,
  lastAssignment,
  listFaults,
  prepareScorer,
  resetWeights,
  weightsChanged,
} from './scorer';
export * from './settings';
export { weights } from './weights';

/** Where the host writes a genome or an assignment. */
export const INPUT: usize = memory.data(2 * 32768 + 64, 64);

export function clearInput(): void {
  memory.fill(INPUT, 0, assignmentBytes() + 64);
}

export function scoreInput(limit: f64): f64 {
  return (isOrder ? isPermutation(INPUT) : isWithinDomains(INPUT, domainSizes, 0)) ? score(INPUT, limit) : NaN;
}

export function scoreInputAssignment(limit: f64): f64 {
  return isWithinDomains(INPUT, domainSizes, -1) ? scoreByCursor(INPUT, Source.Any, limit) : NaN;
}
