/** One run of a batch. Runs advance side by side only to fill the processor's waits: they share nothing. */
@unmanaged
export class Lane {
  /** The worst individual's penalty. A newcomer with a higher one is rejected. */
  worst: i64;
  /** The ranking is a ring of Entry, and `head` is the offset of the best in it. */
  ring: usize;
  head: usize;
  individuals: usize;
  weights: usize;
  lowestFaults: u32;
  report: Report;
}

/** A run's results, which the JavaScript host reads. */
@unmanaged
export class Report {
  evaluations: u64;
  traceLength: u32;
  /** For each improvement, a u64 for its evaluation and a u32 for its penalty. */
  trace: usize;
  /** The best individual: an i16 for each variable. */
  assignment: usize;
}

export const LANE_BYTES: usize = 32;
const LANES: usize = memory.data(16 * 32, 64);

export function laneAt(index: u32): Lane {
  return changetype<Lane>(LANES + index * LANE_BYTES);
}
