import { budgetOf, type ResolvedSpec } from '../plan/manifest.js';
import type { RunRecord } from '../plan/run-record.js';
import type { Budget } from '../search/effort.js';
import { InputError } from '../support/errors.js';
import { checkComparable } from './comparable.js';
import { canMeasure } from './design/counted-measures.js';
import { isEffort, limitOf, MEASURE_KEYS, MEASURES, type Measure, resolutionOf } from './measures.js';
import { addToTotals, emptyTotals, sumsOf, type Totals } from './tally/totals.js';

// A score is the one number by which `rank`, `tune` and the tables order algorithms. Lower is better.

const BUDGETS_FOR_A_FAILURE = 10;

/**
 * The total score of one block's runs. For effort that is PAR10, in which an unsolved run counts as ten budgets. For
 * quality it is the measure itself. Tests use totals because whole numbers tie exactly, where means may not.
 */
export function totalScore(totals: Totals, block: number, measure: Measure, budget: Budget): number {
  const { all, solved } = sumsOf(totals, measure);
  if (!isEffort(measure)) return all[block] / resolutionOf(measure, budget);
  const unsolved = totals.runs.all[block] - totals.runs.solved[block];
  const penalised = unsolved * BUDGETS_FOR_A_FAILURE * Number(limitOf(measure, budget));
  return solved[block] / resolutionOf(measure, budget) + penalised;
}

function totalsOfRuns(records: readonly RunRecord[], measure: Measure, budget: Budget): Totals {
  const totals = emptyTotals(1, [measure]);
  for (const record of records) addToTotals(totals, 0, record, budget);
  return totals;
}

/** The total score of some runs. Divide it by their number for the mean. */
export function scoreRuns(records: readonly RunRecord[], measure: Measure, budget: Budget): number {
  return totalScore(totalsOfRuns(records, measure, budget), 0, measure, budget);
}

export interface RunFigures {
  runs: number;
  solved: number;
  sr: number;
  /** The effort of all runs. */
  total: number;
  /** The mean effort of the solved runs. Like `ert`, it is absent if there are none. */
  aes?: number;
  ert?: number;
}

/** The one definition of SR, AES and ERT. `inSolved` is the part of `total` that the solved runs spent. */
export function figuresFromSums(runs: number, solved: number, total: number, inSolved: number): RunFigures {
  return { runs, solved, sr: solved / runs, total, ...(solved > 0 && { aes: inSolved / solved, ert: total / solved }) };
}

export function runFigures(records: readonly RunRecord[], measure: Measure, budget: Budget): RunFigures {
  const totals = totalsOfRuns(records, measure, budget);
  const [{ all, solved }, resolution] = [sumsOf(totals, measure), resolutionOf(measure, budget)];
  return figuresFromSums(records.length, totals.runs.solved[0], all[0] / resolution, solved[0] / resolution);
}

export function scoreName(measure: Measure): string {
  if (!isEffort(measure)) return MEASURES[measure].name;
  return measure === 'evaluations' ? 'PAR10' : `PAR10 in ${MEASURES[measure].name}`;
}

/** A phrase that defines the score. */
export function describeScore(measure: Measure): string {
  const { name } = MEASURES[measure];
  return isEffort(measure) ? `PAR10 (${name}, an unsolved run counting as ten budgets)` : `the mean ${name}`;
}

/** Whether runs with this budget have a score. PAR10 needs a limit in its measure. */
export function hasScore(measure: Measure, budget: Budget): boolean {
  return isEffort(measure) ? limitOf(measure, budget) !== undefined : Number.isFinite(resolutionOf(measure, budget));
}

/** The first measure of effort that all algorithms have and that every problem limits, or else the penalty. */
export function defaultMeasure(spec: ResolvedSpec, problems = [...spec.problems.keys()]): Measure {
  const budgets = problems.map((problem) => budgetOf(spec, spec.problems[problem]));
  const limited = MEASURE_KEYS.filter((each) => isEffort(each) && budgets.every((budget) => hasScore(each, budget)));
  return limited.find((each) => spec.algorithms.every((one) => canMeasure(one, each))) ?? limited[0] ?? 'penalty';
}

/** Throws an InputError unless these algorithms can be scored against each other on these problems. */
export function checkScorable(
  spec: ResolvedSpec,
  measure: Measure,
  algorithms: readonly number[] = [...spec.algorithms.keys()],
  problems: readonly number[] = [...spec.problems.keys()],
): void {
  checkComparable(spec, measure, algorithms);
  const unlimited = problems.map((at) => spec.problems[at]).find((each) => !hasScore(measure, budgetOf(spec, each)));
  if (!unlimited) return;
  const { name, budgetKey, howToGet } = MEASURES[measure];
  if (!isEffort(measure)) throw new InputError(`${unlimited.name} has no ${name}. ${howToGet}`);
  const cause = budgetKey ? `${unlimited.name} has no ${budgetKey}` : `no budget can be set in ${name}`;
  throw new InputError(
    `PAR10 counts an unsolved run as ten budgets, but ${cause}. Choose another measure, or use "sawsweep compare", which needs no budget.`,
  );
}
