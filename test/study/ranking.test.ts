import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { rankingOf } from '../../shared/analysis/rank/ranking.js';
import { verdictOf } from '../../shared/analysis/rank/verdict.js';
import { chiSquaredTail, twoSidedStudent } from '../../shared/analysis/statistics/distributions.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';

const scipy = JSON.parse(readFileSync('test/fixtures/rank/scipy.json', 'utf8'));
const expectNear = (found, expected) => expect(found / expected).toBeCloseTo(1, 8);
const times = (length, make) => Array.from({ length }, (_, at) => make(at));
const pairsOf = (ranking) => [...ranking.algorithms.keys()].flatMap(ranking.pairsFrom);
const NAMES = ['a', 'b', 'c', 'd'];

test('the distributions agree with SciPy', () => {
  for (const [x, degrees, tail] of scipy.chiSquared) expectNear(chiSquaredTail(x, degrees), tail);
  for (const [t, degrees, tail] of scipy.student) expectNear(twoSidedStudent(t, degrees), tail);
});

test.each(scipy.cases)(
  'table %# with ties is ranked as SciPy ranks it',
  ({ scores, statistic, p, meanRanks, pairs }) => {
    const ranking = rankingOf(scores.map((row) => row.split(' ').map(Number)));
    expectNear(ranking.friedman.statistic, statistic);
    expectNear(ranking.friedman.p, p);
    expect(ranking.algorithms.map(({ meanRank }) => meanRank)).toEqual(meanRanks.toSorted((a, b) => a - b));
    for (const { algorithm, meanRank } of ranking.algorithms) expect(meanRank).toBe(meanRanks[algorithm]);
    expect(pairsOf(ranking)).toHaveLength(pairs.length);
    for (const [a, b, expected] of pairs) {
      expectNear(
        pairsOf(ranking).find((pair) => Math.min(pair.a, pair.b) === a && Math.max(pair.a, pair.b) === b).p,
        expected,
      );
    }
  },
);

test.each([
  [3, 12],
  [5, 20],
  [8, 60],
])('%i equal algorithms on %i instances are told apart in at most 5 percent of trials', (algorithms, instances) => {
  const random = new Xoshiro(seedFrom('equal', algorithms));
  const run = (mean) => Math.ceil(-mean * Math.log(1 - random.fraction()));
  const par10 = (evaluations) => (evaluations > 1000 ? 10_000 : evaluations);
  const outcomes = times(1000, () => {
    const difficulty = times(instances, () => 10 ** (1 + 2.5 * random.fraction()));
    return rankingOf(times(algorithms, () => difficulty.map((mean) => par10(run(mean)) + par10(run(mean))))).outcome;
  });
  const alarms = outcomes.filter((outcome) => outcome === 'differences').length;
  expect(alarms).toBeGreaterThan(0);
  expect(alarms).toBeLessThanOrEqual(50);
});

test('a bar joins those that no test tells apart, and Holm corrects for all pairs', () => {
  const ranking = rankingOf([times(10, () => 9), times(10, (at) => 1 + (at % 2)), times(10, (at) => 2 - (at % 2))]);
  expect(ranking.algorithms.map(({ algorithm }) => algorithm)).toEqual([1, 2, 0]);
  expect(pairsOf(ranking).map(({ pHolm }) => pHolm)).toEqual([1, 3 / 512, 3 / 512]);
  expect(ranking.groups).toEqual([[1, 2]]);
  expect(verdictOf(ranking, NAMES)).toBe(
    'b has the best mean rank. It does not differ significantly from c. Pairs that differ: 2 of 3.',
  );
});

test('the best mean rank is not called better where its few losses outweigh its many wins', () => {
  const ranking = rankingOf([times(400, (at) => (at % 5 < 3 ? 1 : 1000)), times(400, () => 2)]);
  expect(verdictOf(ranking, NAMES)).toContain('it is significantly worse than b');
});

test.each([
  ['all-tied', times(3, () => times(20, (at) => at)), 'All algorithms are tied on every instance'],
  ['too-few-instances', times(4, (own) => times(7, () => own)), 'with 7 instances, no pair of 4 algorithms can differ'],
  ['differences', times(4, (own) => times(8, () => own)), 'It is significantly better than every other'],
  ['no-difference', times(3, (own) => times(21, (at) => (at + own) % 3)), 'No significant difference'],
])('%s is said plainly', (outcome, scores, words) => {
  const ranking = rankingOf(scores);
  expect(ranking.outcome).toBe(outcome);
  expect(ranking.friedman.p).toBeLessThanOrEqual(1);
  expect(verdictOf(ranking, NAMES)).toContain(words);
});
