import type { Outcome, Stop } from '../search/outcome.js';

/** Identifies a run in a sweep. All four numbers count from 0, and the first two index the manifest's lists. */
export interface RunIndex {
  algorithm: number;
  problem: number;
  instance: number;
  run: number;
}

/**
 * A stored run. A run of a native program has 0 evaluations and one entry in its trace. Records of older formats may
 * lack `steps`, `stop` and the times.
 */
export interface RunRecord extends RunIndex, Omit<Outcome, 'best' | 'stop' | 'seconds'> {
  /** Whether the instance has a solution. It is undefined where the exact solver gave up. */
  soluble: boolean | undefined;
  stop?: Stop;
  /** A run that was cut from a longer one has no time. */
  cpuSeconds?: number;
  /**
   * The first run number of those that were timed together on this instance, and that share the time in proportion to
   * their evaluations. It is absent if `cpuSeconds` is the run's own, as under `maxSeconds`.
   */
  timedFrom?: number;
  /** A plug-in of the run read a file, the environment or `Math.random()`, so the run is never reused. */
  usedExternalInput?: boolean;
  /** The best assignment in the problem's own values, with null for a variable left unassigned. */
  values: (number | null)[];
}
