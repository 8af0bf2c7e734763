import { sum } from './intervals.js';
import { twoSidedNormal } from './normal.js';

const MOST_FOR_EXACT = 50;

export interface SignedRankTest {
  /** How many differences are not zero. Only they take part. */
  differing: number;
  /** The lesser of the two rank sums. */
  statistic: number;
  /** The two-sided p-value. */
  p: number;
  /** The matched-pairs rank-biserial correlation: 1 if every difference is positive, -1 if every one is negative. */
  effect: number;
}

/** Ranks sorted values from 1. Equal values share the mean of their ranks. */
function ranksOf(ascending: ArrayLike<number>): number[] {
  const ranks: number[] = [];
  for (let end = 1; end <= ascending.length; end++) {
    if (ascending[end] === ascending[end - 1]) continue;
    const shared = (ranks.length + 1 + end) / 2;
    while (ranks.length < end) ranks.push(shared);
  }
  return ranks;
}

/** Counts the subsets of the ranks for each doubled sum up to `most`. Doubling makes shared ranks whole. */
function waysToSum(ranks: readonly number[], most: number): Float64Array {
  const ways = new Float64Array(most + 1);
  ways[0] = 1;
  let reach = 0;
  for (const rank of ranks) {
    const step = (2 * rank) | 0;
    reach = Math.min(most, reach + step);
    for (let total = reach; total >= step; total--) ways[total] += ways[total - step];
  }
  return ways;
}

/** Caches `waysToSum` by the number of untied ranks, because a ranking asks for the same counts thousands of times. */
const waysWithoutTies: Float64Array[] = [];

/** The p-value over all ways to give the ranks signs, which is exact with ties too. */
function exactP(ranks: readonly number[], statistic: number): number {
  const count = ranks.length;
  const hasTies = ranks.some((rank, index) => rank !== index + 1);
  if (!hasTies) waysWithoutTies[count] ??= waysToSum(ranks, count * (count + 1));
  const ways = hasTies ? waysToSum(ranks, 2 * statistic) : waysWithoutTies[count];
  let atMost = 0;
  for (let total = 0; total <= 2 * statistic; total++) atMost += ways[total];
  return Math.min(1, (2 * atMost) / 2 ** count);
}

/** The normal approximation. Taking the variance from the ranks themselves corrects it for ties. */
function approximateP(ranks: readonly number[], statistic: number): number {
  const deviation = Math.sqrt(sum(ranks.map((rank) => rank * rank))) / 2;
  return twoSidedNormal((statistic - sum(ranks) / 2) / deviation);
}

/** Wilcoxon's signed-rank test of paired differences. */
export function signedRankTest(differences: readonly number[]): SignedRankTest {
  // Typed arrays sort many times faster, so the positive differences are sorted apart and then found among all.
  const sorted = new Float64Array(differences.filter((difference) => difference !== 0).map(Math.abs)).sort();
  const gains = new Float64Array(differences.filter((difference) => difference > 0)).sort();
  const ranks = ranksOf(sorted);
  const total = sum(ranks);
  let [positive, place] = [0, 0];
  for (const gain of gains) {
    while (sorted[place] < gain) place++;
    positive += ranks[place];
  }
  const statistic = Math.min(positive, total - positive);
  return {
    differing: sorted.length,
    statistic,
    p: (sorted.length <= MOST_FOR_EXACT ? exactP : approximateP)(ranks, statistic),
    effect: total === 0 ? 0 : (2 * positive - total) / total,
  };
}

/** The p-value that the test gives when all the differences have the same sign. */
export const lowestPossibleP = (pairs: number): number => Math.min(1, 2 ** (1 - pairs));
