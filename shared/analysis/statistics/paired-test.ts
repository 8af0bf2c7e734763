import { ALPHA } from './intervals.js';
import { lowestPossibleP, type SignedRankTest, signedRankTest } from './wilcoxon.js';

/** For each of two algorithms and each observation, how much a bias in the measurement may have favoured it. */
export type Slack = Record<'a' | 'b', ArrayLike<number>>;

/**
 * Wilcoxon's signed-rank test of the `leads` of A over B. With `slack`, the test is repeated after taking the leader's
 * slack off each of its leads, and the larger p counts.
 */
export function pairedTest(leads: readonly number[], slack?: Slack): SignedRankTest {
  const test = signedRankTest(leads);
  const [sign, own] = test.effect > 0 ? [1, slack?.a] : [-1, slack?.b];
  if (!own || leads.every((_, at) => own[at] === 0)) return test;
  const shifted = signedRankTest(leads.map((lead, at) => (lead === 0 ? 0 : sign * lead - own[at])));
  return { ...test, p: shifted.effect > 0 ? Math.max(test.p, shifted.p) : 1 };
}

/** Whether a test of so many observations can be significant at all, when it is corrected for so many tests. */
export const canBeSignificant = (observations: number, tests = 1): boolean =>
  lowestPossibleP(observations) * Math.max(1, tests) <= ALPHA;

export const pairCount = (algorithms: number): number => (algorithms * (algorithms - 1)) / 2;
