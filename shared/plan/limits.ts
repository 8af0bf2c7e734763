/** The largest sweep. docs/performance.md says what sets each limit. */
export const LIMITS = {
  specBytes: 2 ** 20,
  /** In a spec, with its aliases followed or its ranges written out. */
  specValues: 600_000,
  algorithms: 2_000,
  problems: 2_000,
  /** Algorithms times problems. */
  cells: 20_000,
  runs: 250_000_000,
  jobs: 500_000,
  slices: 20_000,
  /** A year. */
  seconds: 31_536_000,
} as const;
