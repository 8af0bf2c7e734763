import { budgetOf } from '../../plan/manifest.js';
import { counted } from '../../support/numbers.js';
import { comparableGroups, penaltyKind } from '../comparable.js';
import { isEffort, type Measure } from '../measures.js';
import { cellScoresOf, scoreTableOf } from '../rank/instance-scores.js';
import { bestFirst, type Ranking, rankingOf } from '../rank/ranking.js';
import { verdictOf } from '../rank/verdict.js';
import { describeScore, hasScore } from '../scores.js';
import { friedmanTest } from '../statistics/friedman.js';
import { pairCount } from '../statistics/paired-test.js';
import { formatFixed, formatP } from '../tables/format.js';
import { blockCount, isPooled, unitOf } from '../tally/blocks.js';
import { distinctInstances } from '../tally/distinct.js';
import type { Summary } from './summary.js';

/** These limits keep the tests of all pairs to a few seconds. */
const MOST_ALGORITHMS = 300;
const MOST_DIFFERENCES = 10_000_000;

/** What `sawsweep rank` finds, as far as a report has room for it. Algorithms are given by their index in the spec. */
export interface MeanRanks extends Pick<Ranking, 'algorithms' | 'groups'> {
  measure: Measure;
  /** `untested` means that there were too many pairs to test. */
  outcome: Ranking['outcome'] | 'untested';
  /** The algorithms that are not significantly worse than the first. It is empty if no test could have said so. */
  close: number[];
  /** Says what was ranked, and gives Friedman's test. */
  method: string;
  verdict: string;
}

type Labelled = Summary & { labels: { algorithms: readonly string[] } };

function rankGroup(summary: Labelled, measure: Measure, group: readonly number[]): MeanRanks[] {
  const { spec } = summary.manifest;
  const entered = group.filter((algorithm) => summary.cells[algorithm].some((cell) => cell?.measures[measure]));
  if (entered.length < 2) return [];
  const cells = entered.map((algorithm) =>
    summary.cells[algorithm].map(
      (cell, problem) => cell?.blocks[measure] && cellScoresOf(spec, problem, cell.blocks, measure),
    ),
  );
  const problems = [...spec.problems.keys()];
  const { scores, slack } = scoreTableOf(
    cells,
    distinctInstances(summary, problems, (at) => blockCount(spec, at)),
  );
  const [count, blocks] = [scores.length, scores[0].length];
  if (blocks < 2) return [];

  const pooled = problems.some((problem) => unitOf(spec, problem) === 'instance' && isPooled(spec, problem));
  const over = pooled ? `${counted(blocks, 'group')} of instances` : counted(blocks, 'instance');
  const kind = isEffort(measure) ? '' : ` (${penaltyKind(spec.algorithms[group[0]])})`;
  const describe = ({ statistic, p }: Ranking['friedman']): string =>
    `Ranks by ${describeScore(measure)}${kind} over ${over}; 1 is best. Friedman's statistic is ${formatFixed(statistic, 2)} (p ${p < 0.001 ? 'below 0.001' : `= ${formatP(p)}`}).`;

  if (count > MOST_ALGORITHMS || pairCount(count) * blocks > MOST_DIFFERENCES) {
    const test = friedmanTest(scores);
    const algorithms = bestFirst(scores, test).map((at) => ({ algorithm: entered[at], meanRank: test.meanRanks[at] }));
    const verdict = 'There are too many pairs to test here, so none is joined or marked: "sawsweep rank" tests them.';
    return [{ measure, outcome: 'untested', algorithms, groups: [], close: [], method: describe(test), verdict }];
  }
  const ranking = rankingOf(scores, slack);
  const { outcome, algorithms, groups, friedman } = ranking;
  const close = ranking.pairsFrom(0).filter(({ differs, effect }) => !(differs && effect > 0));
  const labels = entered.map((algorithm) => summary.labels.algorithms[algorithm]);
  return [
    {
      measure,
      outcome,
      algorithms: algorithms.map(({ algorithm, meanRank }) => ({ algorithm: entered[algorithm], meanRank })),
      groups: groups.map((members) => members.map((at) => entered[at])),
      close: outcome === 'too-few-instances' ? [] : close.map(({ b }) => entered[b]),
      method: describe(friedman),
      verdict: verdictOf(ranking, labels, measure),
    },
  ];
}

/** One ranking for each group of comparable algorithms. A ranking needs two algorithms, two instances and a score. */
export function meanRanksOf(summary: Labelled, measure: Measure): MeanRanks[] {
  const { spec } = summary.manifest;
  if (!spec.problems.every((problem) => hasScore(measure, budgetOf(spec, problem)))) return [];
  return comparableGroups(spec, measure).flatMap((group) => rankGroup(summary, measure, group));
}
