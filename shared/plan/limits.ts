/** The limits of one sweep. docs/performance.md says what sets each. */
export const LIMITS = {
  specBytes: 2 ** 20,
  /** The values in a spec, with its aliases followed or its ranges written out. */
  specValues: 600_000,
  algorithms: 2_000,
  problems: 2_000,
  /** A cell is a pair of an algorithm and a problem. */
  cells: 20_000,
  runs: 250_000_000,
  jobs: 500_000,
  instanceBatches: 20_000,
  /** The largest `maxSeconds`, which is a year. */
  seconds: 31_536_000,
} as const;
