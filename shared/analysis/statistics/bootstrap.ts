import { seedFrom, Xoshiro } from '../../support/random.js';
import { type Interval, middle95 } from './intervals.js';

const RESAMPLES = 2000;
/** A random number of this many bits, times a count of units, fits in a 32-bit integer. */
const DRAW_BITS = 22;

/** Callers must pool a larger sample into this many groups, which bounds the time that a cell takes. */
export const MOST_UNITS = 500;

/** Resamples every cell with the same random numbers, so an interval depends only on its runs and the sweep's seed. */
export class Bootstrap {
  private readonly draws = new Int32Array(RESAMPLES * MOST_UNITS);
  private readonly random: Xoshiro;
  private drawn = 0;

  constructor(sweepSeed: number) {
    this.random = new Xoshiro(seedFrom('bootstrap', sweepSeed));
  }

  /** A 95% percentile interval for a ratio of sums over independent units. A denominator of 0 gives infinity. */
  ratioInterval(numerators: readonly number[], denominators: readonly number[]): Interval {
    const [above, below] = [Float64Array.from(numerators), Float64Array.from(denominators)];
    const { draws } = this;
    const count = above.length;
    for (; this.drawn < RESAMPLES * count; this.drawn++) draws[this.drawn] = this.random.uint32() >>> (32 - DRAW_BITS);
    const ratios = new Float64Array(RESAMPLES);
    for (let resample = 0; resample < RESAMPLES; resample++) {
      let numerator = 0;
      let denominator = 0;
      for (let draw = resample * count; draw < (resample + 1) * count; draw++) {
        const unit = Math.imul(draws[draw], count) >> DRAW_BITS;
        numerator += above[unit];
        denominator += below[unit];
      }
      ratios[resample] = denominator === 0 ? Number.POSITIVE_INFINITY : numerator / denominator;
    }
    return middle95(ratios, count);
  }
}
