import type { Random } from '../../support/random.js';
import { type Estimate, mean, middle95, sum } from './intervals.js';

const RESAMPLES = 1000;
/** Either law fits two sizes exactly, so a fit needs three. */
export const FEWEST_SIZES = 3;
/** A size with fewer solved runs is left out, because many of its resamples would have no ERT. */
export const FEWEST_SOLVED = 5;
/** A law does not fit if its squared residuals exceed this quantile of those that sampling noise gives. */
const MISFIT_LEVEL = 0.99;

/** What one algorithm spent and solved at one size, in each of its independent units. */
export interface SizeSample {
  n: number;
  spent: readonly number[];
  solved: readonly number[];
}

/** ERT = `factor` n^`rate` for the power law, and `factor` `rate`^n for the exponential. */
export interface Law {
  factor: number;
  rate: Estimate;
  /** Whether the ERTs lie further from the fitted law than sampling explains. */
  misfits: boolean;
}

export interface Growth {
  /** The sizes that were fitted, in rising order. */
  sizes: number[];
  power: Law;
  exponential: Law;
  /** The law that fits significantly better, if one does. */
  better?: 'power' | 'exponential';
}

/** Fits a straight line by least squares. `squares` is the sum of the squared residuals. */
function lineThrough(xs: readonly number[], ys: readonly number[]): Record<'slope' | 'intercept' | 'squares', number> {
  const [x, y] = [mean(xs), mean(ys)];
  let [xx, xy, yy] = [0, 0, 0];
  for (let point = 0; point < xs.length; point++) {
    xx += (xs[point] - x) * (xs[point] - x);
    xy += (xs[point] - x) * (ys[point] - y);
    yy += (ys[point] - y) * (ys[point] - y);
  }
  return { slope: xy / xx, intercept: y - (xy / xx) * x, squares: Math.max(0, yy - (xy * xy) / xx) };
}

function resampledLogErt({ spent, solved }: SizeSample, random: Random): number {
  let total = 0;
  let successes = 0;
  for (let draw = 0; draw < spent.length; draw++) {
    const unit = random.below(spent.length);
    total += spent[unit];
    successes += solved[unit];
  }
  // A count of 0 has no logarithm, so it is replaced by 0.5.
  return Math.log((total || 0.5) / (successes || 0.5));
}

/**
 * Fits straight lines to ln ERT against ln n and against n. The bootstrap resamples the units of each size, and one law
 * is better if the 95% interval for the difference of their squared residuals leaves out 0.
 */
export function fitGrowth(all: readonly SizeSample[], random: Random): Growth | undefined {
  const sizes = all.filter(({ spent, solved }) => spent.length > 1 && sum(solved) >= FEWEST_SOLVED && sum(spent) > 0);
  if (sizes.length < FEWEST_SIZES) return undefined;
  const observed = sizes.map(({ spent, solved }) => Math.log(sum(spent) / sum(solved)));
  const resamples = Array.from({ length: RESAMPLES }, () => sizes.map((size) => resampledLogErt(size, random)));
  const units = Math.min(...sizes.map(({ spent }) => spent.length));
  const noise = resamples.map((logs) => logs.map((log, size) => log - observed[size]));

  function fit(xs: number[], rateOf: (slope: number) => number): { law: Law; squares: number[] } {
    const { slope, intercept, squares } = lineThrough(xs, observed);
    const lines = resamples.map((logs) => lineThrough(xs, logs));
    const slopes = Float64Array.from(lines, (line) => line.slope);
    const { low, high } = middle95(slopes, units);
    const scatter = Float64Array.from(noise, (errors) => lineThrough(xs, errors).squares).sort();
    // A bootstrap's variance is too small by (units - 1) / units, and is itself uncertain by about as much again.
    const explained = scatter[Math.floor(MISFIT_LEVEL * RESAMPLES)] * (units / (units - 1)) ** 4;
    const rate = { value: rateOf(slope), low: rateOf(low), high: rateOf(high) };
    return {
      law: { factor: Math.exp(intercept), rate, misfits: squares > explained + 1e-9 },
      squares: lines.map((line) => line.squares),
    };
  }

  const ns = sizes.map(({ n }) => n);
  const [power, exponential] = [fit(ns.map(Math.log), (slope) => slope), fit(ns, Math.exp)];
  const differences = Float64Array.from(power.squares, (squares, index) => squares - exponential.squares[index]);
  const { low, high } = middle95(differences, units);
  const better = high < -1e-9 ? 'power' : low > 1e-9 ? 'exponential' : undefined;
  return { sizes: ns, power: power.law, exponential: exponential.law, better };
}
