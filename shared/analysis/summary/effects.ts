import { budgetOf } from '../../plan/manifest.js';
import type { Budget } from '../../search/effort.js';
import type { Factor } from '../design/factors.js';
import type { Measure } from '../measures.js';
import { defaultMeasure, totalScore } from '../scores.js';
import { type Interval, mean, ratioError, sum, t95 } from '../statistics/intervals.js';
import { plannedInBlocks } from '../tally/blocks.js';
import { addInto, type Totals } from '../tally/totals.js';
import { missingRuns, type Summary } from './summary.js';

/** A factor with more values is a curve, not a list. */
export const MOST_LEVELS = 30;

/** What an algorithm scores on one block. */
const SCORES = {
  sr: ({ runs }: Totals, block: number): number => runs.solved[block] / runs.all[block],
  logPar10: (totals: Totals, block: number, measure: Measure, budget: Budget): number =>
    totals[measure] ? Math.log(totalScore(totals, block, measure, budget) / totals.runs.all[block]) : 0,
};

export type Score = keyof typeof SCORES;

export interface LevelEffect {
  /** Over its algorithms, and over problems with the same weight each. */
  mean: number;
  /** How far that is above the mean of all the algorithms that have the factor. */
  effect: number;
  /** For the effect. Absent where a problem has a single run. */
  interval?: Interval;
}

export interface Effects {
  /** For each algorithm; null while it lacks runs, and then it takes no part. */
  scores: (number | null)[];
  /** By factor, then level; null for a level without a finished algorithm. */
  levels: (LevelEffect | null)[][];
}

/** By problem, then block. */
type Profile = number[][];

function meanProfile(profiles: readonly Profile[]): Profile {
  const sums = profiles[0].map((blocks) => blocks.map(() => 0));
  for (const profile of profiles) for (const [problem, blocks] of profile.entries()) addInto(sums[problem], blocks);
  return sums.map((blocks) => blocks.map((total) => total / profiles.length));
}

const weighted = (values: number[], weights: number[]): number[] => values.map((value, at) => value * weights[at]);

function meanOf(profile: Profile, weights: Profile): number {
  return mean(profile.map((blocks, problem) => sum(weighted(blocks, weights[problem])) / sum(weights[problem])));
}

/** A t interval from differences on the same blocks, with Satterthwaite's degrees of freedom across problems. */
function effectOf(own: Profile, all: Profile, weights: Profile): LevelEffect {
  const gains = own.map((blocks, problem) => blocks.map((score, block) => score - all[problem][block]));
  const level = { mean: meanOf(own, weights), effect: meanOf(gains, weights) };
  if (weights.some(({ length }) => length < 2)) return level;
  const variances = gains.map((blocks, at) => ratioError(weighted(blocks, weights[at]), weights[at]) ** 2);
  const degrees = sum(variances) ** 2 / sum(variances.map((variance, at) => variance ** 2 / (weights[at].length - 1)));
  const reach = degrees > 0 ? (t95(degrees + 1e-9) * Math.sqrt(sum(variances))) / variances.length : 0;
  return { ...level, interval: { low: level.effect - reach, high: level.effect + reach } };
}

export function effectsOf(summary: Summary, factors: readonly Factor[], score: Score): Effects {
  const { spec } = summary.manifest;
  const weights = spec.problems.map((_, problem) => plannedInBlocks(spec, problem));
  const budgets = spec.problems.map((problem) => budgetOf(spec, problem));
  const measure = defaultMeasure(spec);
  const profiles = summary.cells.map((row, algorithm): Profile | undefined => {
    if (row.some((_, problem) => missingRuns(summary, algorithm, problem) > 0)) return undefined;
    return row.map((cell, at) =>
      weights[at].map((_, block) => (cell ? SCORES[score](cell.blocks, block, measure, budgets[at]) : 0)),
    );
  });
  const levels = factors.map(({ levels: names, levelOf }) => {
    const having = (accepts: (level: number) => boolean): Profile[] =>
      profiles.filter((profile, algorithm): profile is Profile => profile !== undefined && accepts(levelOf[algorithm]));
    const finished = having((level) => level >= 0);
    if (names.length > MOST_LEVELS || finished.length === 0) return [];
    const all = meanProfile(finished);
    return names.map((_, level) => {
      const own = having((each) => each === level);
      return own.length > 0 ? effectOf(meanProfile(own), all, weights) : null;
    });
  });
  return { scores: profiles.map((profile) => (profile ? meanOf(profile, weights) : null)), levels };
}
