/** Receives the series of one run under `inspect`. A sweep has no recorder. */
export interface Recorder {
  /** Adds a point to the named series. Within one series, `evaluations` never falls. */
  record(evaluations: number, name: string, value: number): void;
  /**
   * The number of evaluations at which the built-in series are next sampled, after a sample at `evaluations`. Without
   * this function they are sampled after every generation.
   */
  nextSample?(evaluations: number): number;
}
