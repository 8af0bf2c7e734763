import { chiSquaredTail, twoSidedStudent } from './distributions.js';

/** A table of scores by algorithm, then by instance. Lower is better. */
export type Scores = readonly ArrayLike<number>[];

export interface FriedmanTest {
  /** Friedman's chi-squared statistic, corrected for ties. */
  statistic: number;
  p: number;
  /** Each algorithm's mean rank. On an instance the best has rank 1, and equal scores share their mean rank. */
  meanRanks: number[];
  /** The sum of all ranks' squared distances from the middle rank: 0 if every instance is one tie. */
  spread: number;
}

export function friedmanTest(scores: Scores): FriedmanTest {
  const [algorithms, instances] = [scores.length, scores[0]?.length ?? 0];
  const middle = (algorithms + 1) / 2;
  // Ranks are multiples of a half, which add without rounding, so equal sums of ranks stay equal.
  const excess = scores.map(() => 0);
  const order = [...scores.keys()];
  let spread = 0;
  for (let instance = 0; instance < instances; instance++) {
    order.sort((a, b) => scores[a][instance] - scores[b][instance]);
    for (let start = 0, end = 1; start < algorithms; end++) {
      if (end < algorithms && scores[order[end]][instance] === scores[order[start]][instance]) continue;
      const distance = (start + 1 + end) / 2 - middle;
      spread += (end - start) * distance * distance;
      while (start < end) excess[order[start++]] += distance;
    }
  }
  const squares = excess.reduce((total, each) => total + each * each, 0);
  const statistic = spread === 0 ? 0 : ((algorithms - 1) * squares) / spread;
  const meanRanks = excess.map((each) => (instances === 0 ? middle : (each + middle * instances) / instances));
  return { statistic, p: chiSquaredTail(statistic, algorithms - 1), meanRanks, spread };
}

/** Conover's two-sided test of one difference in mean rank, which follows Friedman's test in F-Race. */
export function conoverP({ statistic, meanRanks, spread }: FriedmanTest, instances: number, gap: number): number {
  if (gap === 0) return 1;
  const degrees = (instances - 1) * (meanRanks.length - 1);
  const disagreement = Math.max(0, 1 - statistic / (instances * (meanRanks.length - 1)));
  return twoSidedStudent((gap * instances) / Math.sqrt((2 * instances * spread * disagreement) / degrees), degrees);
}
