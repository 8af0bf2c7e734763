import { type Algorithm, isLocalSearch, nameOf, pluginsUsedBy } from '../../ea/algorithm.js';
import type { RunRecord } from '../../plan/run-record.js';
import type { Budget } from '../../search/effort.js';
import { isSolved } from '../../search/outcome.js';

// A run under a smaller budget is the beginning of the run under a larger. docs/reuse.md says what follows from that.

/** What an algorithm may spend evaluations on, beside an EA's children. */
export type Spending = 'nothing' | 'genomes' | 'moves';

/** `codes` are the bundles of its plug-ins. They are only read, and a word that merely looks like a call counts. */
export function spendingOf(algorithm: Algorithm, codes: readonly string[]): Spending {
  const mention = (words: RegExp): boolean => codes.some((code) => words.test(code));
  if (isLocalSearch(algorithm) || mention(/(?<![-\w])(search|contextFor)(?![-\w])/)) return 'moves';
  return algorithm.solver !== 'ea' || mention(/\b(evaluate|assess)\b/) ? 'genomes' : 'nothing';
}

export const seesBudget = (algorithm: Algorithm): boolean => pluginsUsedBy(algorithm).some((use) => use.seesBudget);

/** A run that starts with `first` evaluations, and makes `perStep` in every step that the budget does not cut. */
interface Rhythm {
  first: number;
  perStep: number;
}

const stepsFor = ({ first, perStep }: Rhythm, evaluations: number): number =>
  Math.ceil(Math.max(0, evaluations - first) / perStep);

const stepLimit = ({ maxSteps }: Budget): number => maxSteps ?? Number.POSITIVE_INFINITY;

const lastImprovement = ({ trace }: RunRecord): number => trace[trace.length - 1].evaluation;

/** At most one in a step, so that as many steps as evaluations prove one in each. */
const looksAtOneMove = (algorithm: Algorithm): boolean =>
  isLocalSearch(algorithm) && nameOf(algorithm.solver) === 'annealing';

function rhythmOf(algorithm: Algorithm, spending: Spending, record: RunRecord): Rhythm | undefined {
  const isEa = algorithm.solver === 'ea';
  // Runs without steps are of format 1, when no solver could look at moves.
  const stepsVary = spending === 'moves' && record.steps !== undefined && !looksAtOneMove(algorithm);
  if (isEa ? spending !== 'nothing' : stepsVary) return undefined;
  const rhythm = isEa ? { first: algorithm.population, perStep: algorithm.offspring } : { first: 1, perStep: 1 };
  return [undefined, stepsFor(rhythm, record.evaluations)].includes(record.steps) ? rhythm : undefined;
}

/** Where a run with a rhythm ends under `to`, if that can be told. */
function endInRhythm(record: RunRecord, rhythm: Rhythm, from: Budget, to: Budget): number | undefined {
  const { first, perStep } = rhythm;
  const limit = (budget: Budget): number => Math.min(budget.maxEvaluations, first + perStep * stepLimit(budget));
  // A solution's brood is evaluated to its end, even where the stored run's budget cut it short.
  if (isSolved(record)) return Math.min(limit(to), first + perStep * stepsFor(rhythm, lastImprovement(record)));
  const gaveUp = record.evaluations < limit(from);
  return gaveUp || limit(to) <= record.evaluations ? Math.min(limit(to), record.evaluations) : undefined;
}

/** Whether a run without a rhythm fits in `to`, and whatever ended it would end it there too. */
function endsAlike(record: RunRecord, algorithm: Algorithm, spending: Spending, from: Budget, to: Budget): boolean {
  if (to.maxEvaluations === from.maxEvaluations && to.maxSteps === from.maxSteps) return true;
  const { evaluations, steps } = record;
  if (evaluations > to.maxEvaluations || (steps ?? Number.POSITIVE_INFINITY) > stepLimit(to)) return false;
  const isSpent = evaluations >= from.maxEvaluations;
  const noMoreEvaluations = to.maxEvaluations <= from.maxEvaluations;
  if (isSolved(record)) {
    const endsAtOnce = algorithm.solver !== 'ea' || (algorithm.offspring === 1 && (steps ?? 1) > 0);
    return noMoreEvaluations || !isSpent || (endsAtOnce && evaluations > populationOf(algorithm));
  }
  // A step may cost no evaluation, and a plug-in may go on after its last. Both show only at the very limit.
  if (evaluations === to.maxEvaluations && !isSpent) return false;
  if (steps === to.maxSteps && to.maxSteps !== from.maxSteps && !isLocalSearch(algorithm)) return false;
  const isOutOfSteps = !isSpent && (steps ?? 0) >= stepLimit(from);
  const mayLackEvaluations = isSpent || (spending === 'moves' && !(isOutOfSteps && isLocalSearch(algorithm)));
  return (!mayLackEvaluations || noMoreEvaluations) && (!isOutOfSteps || stepLimit(to) <= stepLimit(from));
}

const populationOf = (algorithm: Algorithm): number => (algorithm.solver === 'ea' ? algorithm.population : 0);

/** The run's figures under the budget `to`, if they can be told. Its `values` are still those of the stored run. */
export function figuresUnder(
  record: RunRecord,
  algorithm: Algorithm,
  spending: Spending,
  from: Budget,
  to: Budget,
): RunRecord | undefined {
  const rhythm = rhythmOf(algorithm, spending, record);
  let [evaluations, steps]: (number | undefined)[] = [record.evaluations, record.steps];
  if (rhythm) {
    evaluations = endInRhythm(record, rhythm, from, to);
    steps = evaluations && stepsFor(rhythm, evaluations);
  } else if (!endsAlike(record, algorithm, spending, from, to)) {
    const isCutExactly = spending !== 'moves' && to.maxEvaluations < record.evaluations;
    const hasTheSteps = (steps ?? Number.POSITIVE_INFINITY) <= stepLimit(to);
    [evaluations, steps] = [isCutExactly && hasTheSteps ? to.maxEvaluations : undefined, undefined];
  }
  if (evaluations === undefined) return undefined;
  const figures = evaluations === record.evaluations ? { ...record } : cutAt(record, evaluations);
  if (steps !== undefined) figures.steps = steps;
  return figures;
}

/** Without the measures that were taken over the whole of the stored run. */
export function cutAt(record: RunRecord, evaluations: number): RunRecord {
  const { steps: _steps, checks: _checks, cpuSeconds: _cpuSeconds, timedFrom: _timedFrom, ...rest } = record;
  return { ...rest, evaluations, trace: record.trace.filter((step) => step.evaluation <= evaluations) };
}

/** The run exactly as it would be computed under `to`, if the stored one proves it. */
export function runUnder(
  record: RunRecord,
  algorithm: Algorithm,
  spending: Spending,
  from: Budget,
  to: Budget,
): RunRecord | undefined {
  const run = figuresUnder(record, algorithm, spending, from, to);
  // Only the last best individual is stored.
  if (run?.trace.length !== record.trace.length) return undefined;
  if (to.countChecks) return run.checks === undefined ? undefined : run;
  if (run.checks !== undefined) delete run.checks;
  return run;
}
