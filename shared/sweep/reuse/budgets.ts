import { type Algorithm, isMemetic, pluginsUsedBy, usesPlugin } from '../../ea/algorithm.js';
import type { RunRecord } from '../../plan/run-record.js';
import type { Budget } from '../../search/effort.js';
import { isSolved } from '../../search/outcome.js';

// A run under a smaller budget is the beginning of the run under a larger one, unless a part can see the budget.

export const seesBudget = (algorithm: Algorithm): boolean => pluginsUsedBy(algorithm).some((use) => use.seesBudget);

const stepLimit = ({ maxSteps }: Budget): number => maxSteps ?? Number.POSITIVE_INFINITY;

const isEqual = (from: Budget, to: Budget): boolean =>
  from.maxEvaluations === to.maxEvaluations && from.maxSteps === to.maxSteps;

/** Whether the run ended by itself, and never reached a limit in which the two budgets differ. */
function endedWithin({ stop, evaluations, steps }: RunRecord, from: Budget, to: Budget): boolean {
  const isBelow = (count: number | undefined, old: number, wanted: number): boolean =>
    old === wanted || (count !== undefined && count < Math.min(old, wanted));
  return (
    (stop === 'solved' || stop === 'gave-up') &&
    isBelow(evaluations, from.maxEvaluations, to.maxEvaluations) &&
    isBelow(steps, stepLimit(from), stepLimit(to))
  );
}

/** The evaluations before an algorithm's first step, and in each step. */
export interface StepSize {
  initial: number;
  perStep: number;
}

export const stepsFor = ({ initial, perStep }: StepSize, evaluations: number): number =>
  Math.ceil(Math.max(0, evaluations - initial) / perStep);

/** Only an EA of built-in parts without a local search is known to evaluate nothing but its individuals. */
export function fixedStepSize(algorithm: Algorithm): StepSize | undefined {
  if (algorithm.solver !== 'ea' || usesPlugin(algorithm) || isMemetic(algorithm)) return undefined;
  return { initial: algorithm.population, perStep: algorithm.offspring };
}

/** Returns the first `evaluations` of a run, without what was measured over all of it. The `values` stay. */
export function cutAt(record: RunRecord, evaluations: number): RunRecord {
  const { steps: _steps, checks: _checks, cpuSeconds: _cpuSeconds, timedFrom: _timedFrom, ...rest } = record;
  const trace = record.trace.filter((entry) => entry.evaluation <= evaluations);
  return { ...rest, evaluations, trace, stop: isSolved({ trace }) ? 'solved' : 'evaluations' };
}

/** Returns the run up to where `to` ends it, if the stored run goes that far and holds the best individual of then. */
function cutToBudget(record: RunRecord, size: StepSize, to: Budget): RunRecord | undefined {
  const steps = isSolved(record) ? Math.min(stepLimit(to), stepsFor(size, record.evaluations)) : stepLimit(to);
  const end = Math.min(to.maxEvaluations, size.initial + steps * size.perStep);
  if (end > record.evaluations) return undefined;
  const run = end === record.evaluations ? record : cutAt(record, end);
  if (run.trace.length < record.trace.length) return undefined;
  const stop = isSolved(run) ? 'solved' : end === to.maxEvaluations ? 'evaluations' : 'steps';
  return { ...run, steps: stepsFor(size, end), stop };
}

function withoutChecks({ checks: _checks, ...rest }: RunRecord): RunRecord {
  return rest;
}

/**
 * Returns the run as it would be computed under `to`, if the stored run proves it. A run is the same if the budgets are
 * equal, or if it ended by itself within both. A run with steps of a fixed size can also be cut to a smaller budget.
 */
export function runUnder(record: RunRecord, algorithm: Algorithm, from: Budget, to: Budget): RunRecord | undefined {
  if (from.maxSeconds !== to.maxSeconds) return undefined;
  if (seesBudget(algorithm) && from.maxEvaluations !== to.maxEvaluations) return undefined;
  const size = to.maxSeconds === undefined ? fixedStepSize(algorithm) : undefined;
  // For an older record, the cut also works out the steps and the stop that it lacks.
  const run =
    (size && cutToBudget(record, size, to)) ??
    (isEqual(from, to) || endedWithin(record, from, to) ? record : undefined);
  if (!run) return undefined;
  if (to.countChecks) return run.checks === undefined ? undefined : run;
  return run.checks === undefined ? run : withoutChecks(run);
}
