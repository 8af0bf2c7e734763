import { type FriedmanTest, friedmanTest, type Scores } from '../statistics/friedman.js';
import { holm } from '../statistics/holm.js';
import { ALPHA } from '../statistics/intervals.js';
import { canBeSignificant, pairCount, pairedTest } from '../statistics/paired-test.js';

export interface PairTest {
  /** The algorithm with the better mean rank. */
  a: number;
  b: number;
  p: number;
  pHolm: number;
  /** From 1 if `a` is better on every instance where they differ, to -1 if `b` is. */
  effect: number;
  /** Whether both Friedman's test and this one find a difference. */
  differs: boolean;
}

/** Algorithms are given by their index in the scores. */
export interface Ranking {
  instances: number;
  /** The instances on which all algorithms have the same score. They can add nothing to any test. */
  tiedInstances: number;
  friedman: { statistic: number; p: number };
  /** Best first. */
  algorithms: { algorithm: number; meanRank: number }[];
  /** The tests of the algorithm at one place against those after it. They are built on demand, to save memory. */
  pairsFrom(place: number): PairTest[];
  differingPairs: number;
  /** Whether a slower machine could have changed any score. */
  dependsOnSpeed: boolean;
  /** The bars of a critical-difference diagram: the longest stretches of `algorithms` in which no pair differs. */
  groups: number[][];
  outcome: 'differences' | 'no-difference' | 'all-tied' | 'too-few-instances';
}

/** The fewest instances on which a pair among so many algorithms can pass Holm's correction. */
export function instancesNeeded(algorithms: number): number {
  let instances = 1;
  while (!canBeSignificant(instances, pairCount(algorithms))) instances++;
  return instances;
}

export const totalOf = (scores: ArrayLike<number>): number => Array.from(scores).reduce((sum, each) => sum + each, 0);

/** Orders the algorithms by mean rank, then by total score, and then as they were given. */
export function bestFirst(scores: Scores, { meanRanks }: FriedmanTest): number[] {
  const totals = scores.map(totalOf);
  return [...scores.keys()].sort((a, b) => meanRanks[a] - meanRanks[b] || totals[a] - totals[b]);
}

/** The difference on each instance, which is positive where `a` is better. */
export function leadsOf(scores: Scores, a: number, b: number): number[] {
  const leads: number[] = [];
  for (let instance = 0; instance < scores[a].length; instance++) leads.push(scores[b][instance] - scores[a][instance]);
  return leads;
}

/** Keeps three numbers for each pair, so that the two million pairs of 2,000 algorithms take under 100 MB. */
function testAllPairs(
  scores: Scores,
  slack: Scores | undefined,
  order: readonly number[],
  anyDiffer: boolean,
): Ranking['pairsFrom'] {
  const [pValues, effects, starts] = [[] as number[], [] as number[], [] as number[]];
  for (const [place, a] of order.entries()) {
    starts.push(pValues.length);
    for (const b of order.slice(place + 1)) {
      const { p, effect } = pairedTest(leadsOf(scores, a, b), slack && { a: slack[a], b: slack[b] });
      pValues.push(p);
      effects.push(effect);
    }
  }
  const adjusted = holm(pValues);
  return (place) =>
    order.slice(place + 1).map((b, offset) => {
      const at = starts[place] + offset;
      const pHolm = adjusted[at];
      return { a: order[place], b, p: pValues[at], pHolm, effect: effects[at], differs: anyDiffer && pHolm <= ALPHA };
    });
}

/** `ends` holds, for each place, the first later place that differs from it. */
function groupsOf(order: readonly number[], ends: number[]): number[][] {
  for (let place = order.length - 2; place >= 0; place--) ends[place] = Math.min(ends[place], ends[place + 1]);
  return ends.flatMap((end, start) => (end - start > 1 && end !== ends[start - 1] ? [order.slice(start, end)] : []));
}

function outcomeOf(algorithms: number, informative: number, differingPairs: number): Ranking['outcome'] {
  if (differingPairs > 0) return 'differences';
  if (informative === 0) return 'all-tied';
  return informative < instancesNeeded(algorithms) ? 'too-few-instances' : 'no-difference';
}

/** Friedman's test over the instances, then Wilcoxon's for every pair, with Holm's correction. */
export function rankingOf(scores: Scores, slack?: Scores): Ranking {
  const test = friedmanTest(scores);
  const instances = scores[0].length;
  const order = bestFirst(scores, test);
  const pairsFrom = testAllPairs(scores, slack, order, test.p <= ALPHA);
  let differingPairs = 0;
  const ends = order.map((_, place) => {
    const differing = pairsFrom(place).flatMap(({ differs }, offset) => (differs ? place + 1 + offset : []));
    differingPairs += differing.length;
    return differing[0] ?? order.length;
  });
  const tiedInstances = Array.from(scores[0]).filter((score, at) => scores.every((own) => own[at] === score)).length;
  return {
    instances,
    tiedInstances,
    friedman: { statistic: test.statistic, p: test.p },
    algorithms: order.map((algorithm) => ({ algorithm, meanRank: test.meanRanks[algorithm] })),
    pairsFrom,
    differingPairs,
    dependsOnSpeed: slack?.some((own) => totalOf(own) > 0) ?? false,
    groups: groupsOf(order, ends),
    outcome: outcomeOf(order.length, instances - tiedInstances, differingPairs),
  };
}
