import type { SignedRankTest } from '../statistics/wilcoxon.js';
import type { Unit } from '../tally/blocks.js';
import type { Side } from './pairs.js';

/** The effect is positive where A does better. */
export interface MeasureTest extends SignedRankTest {
  /** Each algorithm's mean over its runs, or null if there are none. */
  a: number | null;
  b: number | null;
  pHolm: number;
  /** Null unless the difference is significant. */
  better: Side | null;
}

/** The comparison of two algorithms, A and B, on one set of instances. */
export interface ComparisonRow {
  /** How many distinct instances there are. */
  instances: number;
  /** What the tests pair: instances, or the runs of one instance. */
  unit: Unit;
  pairs: number;
  sr: MeasureTest;
  /** The test of the chosen measure over all runs, solved or not. */
  measured: MeasureTest;
  outcome: Side | 'mixed' | 'no-difference' | 'too-few-instances';
  verdict: string;
}
