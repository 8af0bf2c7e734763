import { type Algorithm, isNative } from '../ea/algorithm.js';
import { budgetOf, type Manifest, type ResolvedSpec, sweepId } from '../plan/manifest.js';
import { Plan } from '../plan/plan.js';
import type { BudgetKeys } from '../plan/problem.js';
import type { RunRecord } from '../plan/run-record.js';
import { isSolved } from '../search/outcome.js';
import { InputError } from '../support/errors.js';
import { formatCount } from '../support/numbers.js';
import { cutAt, fixedStepSize, type StepSize, seesBudget, stepsFor } from './reuse/budgets.js';

function refuseImpossible(spec: ResolvedSpec, maxEvaluations: number): void {
  const refuse = (reason: string): InputError =>
    new InputError(`There are no figures for a budget of ${formatCount(maxEvaluations)}: ${reason}.`);
  const largest = spec.problems.reduce((most, problem) => Math.max(most, budgetOf(spec, problem).maxEvaluations), 0);
  if (maxEvaluations > largest) {
    throw refuse(`the sweep's own is ${formatCount(largest)}. Run it with the larger budget and --reuse`);
  }
  const isLower = maxEvaluations < largest;
  for (const algorithm of spec.algorithms) {
    if (algorithm.solver === 'ea' && algorithm.population > maxEvaluations) {
      throw refuse(`${algorithm.name} starts by evaluating a population of ${formatCount(algorithm.population)}`);
    }
    if (isLower && seesBudget(algorithm)) throw refuse(`${algorithm.name} sees the budget, and would run differently`);
  }
}

function lowered(manifest: Manifest, most: number): Manifest {
  const lower = <T extends BudgetKeys>(each: T): T =>
    each.maxEvaluations === 'none' || (each.maxEvaluations ?? 0) > most ? { ...each, maxEvaluations: most } : each;
  const spec = { ...lower(manifest.spec), problems: manifest.spec.problems.map(lower) };
  return { ...manifest, id: sweepId(spec, manifest.engineVersion), spec };
}

/** Returns the size that every step of the run seems to have had, if its totals fit one. */
function evenStepSize(algorithm: Algorithm, { evaluations, steps }: RunRecord): StepSize | undefined {
  const isEa = algorithm.solver === 'ea';
  const size = isEa ? { initial: algorithm.population, perStep: algorithm.offspring } : { initial: 1, perStep: 1 };
  return steps === undefined || steps === stepsFor(size, evaluations) ? size : undefined;
}

/** A sweep as it would be if no problem had a budget above `maxEvaluations`. */
export class SmallerBudget {
  readonly plan: Plan;
  /** The algorithms with an unsolved run that may have been cut inside a step. Such a run counts as the whole budget. */
  readonly estimated = new Set<string>();

  constructor(
    stored: Manifest,
    private readonly maxEvaluations: number,
  ) {
    refuseImpossible(stored.spec, maxEvaluations);
    this.plan = new Plan(lowered(stored, maxEvaluations));
  }

  /** An unsolved run keeps the `values` of the longer run. No output holds them. */
  shorten(record: RunRecord): RunRecord {
    const algorithm = this.plan.manifest.spec.algorithms[record.algorithm];
    const size = evenStepSize(algorithm, record);
    const run = record.evaluations <= this.maxEvaluations ? record : cutAt(record, this.maxEvaluations);
    if (run !== record && !isSolved(run) && !fixedStepSize(algorithm)) this.estimated.add(algorithm.name);
    return size && !isNative(algorithm) ? { ...run, steps: stepsFor(size, run.evaluations) } : run;
  }
}
