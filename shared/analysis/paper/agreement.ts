import { type Cell, ENOUGH_INSTANCES } from '../summary/cell.js';
import { PUBLISHED_SETUP } from './published.js';

/** The distance, in standard errors, that marks a figure. Chance alone goes this far for about one figure in 2,000. */
export const DISAGREEMENT = 3.5;
const FEWEST_SOLVED = 25;
/** Where every run takes the same number of evaluations, AES has no error, and any difference would count. */
const LEAST_AES_RATIO = 1.05;

const PUBLISHED_RUNS = PUBLISHED_SETUP.instances * PUBLISHED_SETUP.runs;

// The paper drew other instances and gives no spread between them, so ours stands in for it.

export function srDisagrees({ sr, runs, solved, instances, srError }: Cell, published: number): boolean {
  if (srError === undefined) return false;
  const pooled = (solved + published * PUBLISHED_RUNS) / (runs + PUBLISHED_RUNS);
  const variance = (sampleInstances: number, sampleRuns: number): number =>
    Math.max((srError ** 2 * instances) / sampleInstances, (pooled * (1 - pooled)) / sampleRuns);
  const error = Math.sqrt(variance(instances, runs) + variance(PUBLISHED_SETUP.instances, PUBLISHED_RUNS));
  return Math.abs(sr - published) > DISAGREEMENT * error;
}

/** AES is compared on a log scale, because run lengths are skewed. */
export function aesDisagrees({ measures, solved, instances }: Cell, published: { sr: number; aes?: number }): boolean {
  const { mean: aes, error: aesError = 0 } = measures.evaluations ?? {};
  const publishedSolved = published.sr * PUBLISHED_RUNS;
  if (instances < ENOUGH_INSTANCES) return false;
  if (!aes || !published.aes || Math.min(solved, publishedSolved) < FEWEST_SOLVED) return false;
  const varianceRatio = Math.max(instances / PUBLISHED_SETUP.instances, solved / publishedSolved);
  const error = (aesError / aes) * Math.sqrt(1 + varianceRatio);
  return Math.abs(Math.log(aes / published.aes)) > Math.max(DISAGREEMENT * error, Math.log(LEAST_AES_RATIO));
}
