import { budgetOf } from '../../plan/manifest.js';
import { comparableGroups } from '../comparable.js';
import { isEffort, MEASURES, type Measure } from '../measures.js';
import { hasScore, totalScore } from '../scores.js';
import { type Interval, sum, t95 } from '../statistics/intervals.js';
import type { Cell } from '../summary/cell.js';
import { missingRuns, type Summary } from '../summary/summary.js';
import { plannedInBlocks } from '../tally/blocks.js';
import { distinctBlocks } from '../tally/distinct.js';
import type { Contrast } from './contrasts.js';

const MOST_PLOTTED_PAIRS = 100;
/** PAR10 can be 0, which has no logarithm. A block then counts as one unit of effort, or as a microsecond. */
const [LEAST_COUNT, LEAST_SECONDS] = [1, 1e-6];

/** The change in a score between the algorithms of a contrast's pairs. For PAR10 it is the logarithm of a ratio. */
export interface Effect {
  /** The mean over the pairs, and over problems with the same weight each. */
  mean: number;
  /** Absent where a problem has a single run, and for CPU time, whose bias the instances of one job share. */
  interval?: Interval;
  pairCount: number;
  /** Some of the pairs, each with its own change. */
  sample: [from: number, to: number, change: number][];
}

/** An independent observation: a block and its copies, each with its weight in the mean over the problems. */
type WeightedBlocks = { problem: number; block: number; weight: number }[];

function observationsOf(summary: Summary): WeightedBlocks[] {
  const { spec } = summary.manifest;
  const weights = spec.problems.map((_, problem) => {
    const planned = plannedInBlocks(spec, problem);
    const total = sum(planned) * spec.problems.length;
    return planned.map((runs) => runs / total);
  });
  return distinctBlocks(summary, [...spec.problems.keys()]).map((copies) =>
    copies.map(({ problem, block }) => ({ problem, block, weight: weights[problem][block] })),
  );
}

function blockScore(
  { manifest: { spec } }: Summary,
  score: 'sr' | Measure,
  problem: number,
): (cell: Cell, block: number) => number {
  if (score === 'sr') return ({ blocks: { runs } }, block) => runs.solved[block] / runs.all[block];
  const budget = budgetOf(spec, spec.problems[problem]);
  const least = MEASURES[score].repeats ? LEAST_COUNT : LEAST_SECONDS;
  return ({ blocks }, block) => {
    const total = totalScore(blocks, block, score, budget);
    return isEffort(score) ? Math.log((total || least) / blocks.runs.all[block]) : total / blocks.runs.all[block];
  };
}

/**
 * A t interval for the sum of the observations' weighted changes. Each problem is a stratum, and the degrees of freedom
 * are Satterthwaite's.
 */
function intervalOf(
  changes: Float64Array,
  strata: readonly { members: number[]; weights: number[] }[],
): Interval | undefined {
  if (strata.some(({ members }) => members.length < 2)) return undefined;
  const variances = strata.map(({ members, weights }) => {
    const average = sum(members.map((at) => changes[at])) / sum(weights);
    const squares = sum(members.map((at, place) => (changes[at] - average * weights[place]) ** 2));
    return (squares * members.length) / (members.length - 1);
  });
  const degrees = sum(variances) ** 2 / sum(variances.map((each, at) => each ** 2 / (strata[at].members.length - 1)));
  const reach = degrees > 0 ? t95(degrees + 1e-9) * Math.sqrt(sum(variances)) : 0;
  const mean = changes.reduce((total, change) => total + change, 0);
  return { low: mean - reach, high: mean + reach };
}

/**
 * The effect of each contrast on SR or on a measure's score, or undefined if the measure has no score. An effect is null
 * if none of its pairs consists of two finished algorithms with comparable scores.
 */
export function effectsOf(
  summary: Summary,
  contrasts: readonly Contrast[],
  score: 'sr' | Measure,
): (Effect | null)[] | undefined {
  const { spec } = summary.manifest;
  if (score !== 'sr' && !spec.problems.every((problem) => hasScore(score, budgetOf(spec, problem)))) return undefined;
  if (contrasts.length === 0) return [];
  const observations = observationsOf(summary);
  const strata = spec.problems.map(() => ({ members: [] as number[], weights: [] as number[] }));
  for (const [at, copies] of observations.entries()) {
    strata[copies[0].problem].members.push(at);
    strata[copies[0].problem].weights.push(sum(copies.map(({ weight }) => weight)));
  }
  const scorers = spec.problems.map((_, problem) => blockScore(summary, score, problem));
  const groups = score === 'sr' ? [[...spec.algorithms.keys()]] : comparableGroups(spec, score);
  const scored = new Map<number, { group: number; mean: number; terms: number[] }>();
  for (const [group, algorithms] of groups.entries()) {
    for (const algorithm of algorithms) {
      const row = summary.cells[algorithm];
      const isWhole = row.every(
        (cell, at) => missingRuns(summary, algorithm, at) === 0 && (score === 'sr' || cell?.measures[score]),
      );
      if (!isWhole) continue;
      const terms = observations.map((copies) =>
        copies.reduce(
          (total, { problem, block, weight }) => total + weight * scorers[problem](row[problem] as Cell, block),
          0,
        ),
      );
      scored.set(algorithm, { group, mean: sum(terms), terms });
    }
  }

  return contrasts.map((contrast) => {
    const pairs = contrast.pairs.flatMap(([from, to]): Effect['sample'] => {
      const [a, b] = [scored.get(from), scored.get(to)];
      return a && b && a.group === b.group ? [[from, to, b.mean - a.mean]] : [];
    });
    if (pairs.length === 0) return null;
    // An algorithm can be in many pairs, so its terms are added once, times the number of its pairs.
    const counts = new Map<number, number>();
    for (const [from, to] of pairs) counts.set(from, (counts.get(from) ?? 0) - 1).set(to, (counts.get(to) ?? 0) + 1);
    const changes = new Float64Array(observations.length);
    for (const [algorithm, count] of counts) {
      scored.get(algorithm)?.terms.forEach((term, at) => {
        changes[at] += (count * term) / pairs.length;
      });
    }
    const every = Math.ceil(pairs.length / MOST_PLOTTED_PAIRS);
    return {
      mean: sum(pairs.map(([, , change]) => change)) / pairs.length,
      interval:
        score === 'sr' || MEASURES[score].repeats
          ? intervalOf(
              changes,
              strata.filter(({ members }) => members.length > 0),
            )
          : undefined,
      pairCount: pairs.length,
      sample: pairs.filter((_, at) => at % every === 0),
    };
  });
}
