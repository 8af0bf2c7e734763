import { FEWEST_SIZES, FEWEST_SOLVED, type Growth } from '../statistics/growth.js';
import type { Estimate } from '../statistics/intervals.js';
import { formatFixed, formatInterval, NONE } from './format.js';

// The tables and the report both describe a fit of growth in these words.

export const GROWTH_HEADINGS = ['Fitted n', 'Exponent b', 'Base c', 'Better fit'];

export const GROWTH_METHOD =
  'A power law, ERT = a·nᵇ, and an exponential, ERT = a·cⁿ, fitted to ln ERT by least squares, with 95% bootstrap intervals. ' +
  'One fits better if the interval for the difference of their squared residuals leaves out 0. ' +
  `A fit takes ${FEWEST_SIZES} sizes with at least ${FEWEST_SOLVED} solved runs each, and says nothing about larger n.`;

function withInterval(estimate: Estimate, decimals: number): string {
  const format = (value: number): string => formatFixed(value, decimals);
  return `${format(estimate.value)} (${formatInterval(estimate, format)})`;
}

function verdictOn({ better, power, exponential }: Growth): string {
  if (!better) return power.misfits && exponential.misfits ? 'neither fits' : 'the data cannot tell';
  const [name, law] = better === 'power' ? ['power law', power] : ['exponential', exponential];
  return law.misfits ? `${name}, but not closely` : name;
}

/** Returns one entry for each of GROWTH_HEADINGS. */
export function growthEntries(growth: Growth | undefined): string[] {
  if (!growth) return [NONE, NONE, NONE, 'too few solved runs'];
  const { sizes, power, exponential } = growth;
  const largest = sizes[sizes.length - 1];
  // The base of the exponential is nearer to 1 for larger n, so it needs more decimals.
  const decimals = Math.max(3, String(largest).length + 1);
  return [
    `${sizes[0]} to ${largest}`,
    withInterval(power.rate, 2),
    withInterval(exponential.rate, decimals),
    verdictOn(growth),
  ];
}
