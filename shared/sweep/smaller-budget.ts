import { usesPlugin } from '../ea/algorithm.js';
import { budgetOf, type Manifest, type ResolvedSpec, sweepId } from '../plan/manifest.js';
import { Plan } from '../plan/plan.js';
import type { RunRecord } from '../plan/run-record.js';
import { InputError } from '../support/errors.js';
import { formatCount } from '../support/numbers.js';
import { cutAt, figuresUnder, type Spending, seesBudget, spendingOf } from './reuse/budgets.js';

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
  const lower = <T extends { maxEvaluations?: number | 'none' }>(each: T): T =>
    each.maxEvaluations === 'none' || (each.maxEvaluations ?? 0) > most ? { ...each, maxEvaluations: most } : each;
  const spec = { ...lower(manifest.spec), problems: manifest.spec.problems.map(lower) };
  return { ...manifest, id: sweepId(spec, manifest.engineVersion), spec };
}

/** A sweep as it would be if no problem had a budget above `maxEvaluations`. */
export class SmallerBudget {
  readonly plan: Plan;
  /** The algorithms with a run that was cut inside a step of unknown length. It counts as the whole budget. */
  readonly estimated = new Set<string>();
  private readonly spending: Spending[];

  /** `pluginCode` has all of the sweep's bundles, or is undefined if one is lost. */
  constructor(
    private readonly stored: Manifest,
    private readonly maxEvaluations: number,
    pluginCode: readonly string[] | undefined,
  ) {
    refuseImpossible(stored.spec, maxEvaluations);
    this.plan = new Plan(lowered(stored, maxEvaluations));
    this.spending = stored.spec.algorithms.map((each) =>
      !usesPlugin(each) ? spendingOf(each, []) : pluginCode ? spendingOf(each, pluginCode) : 'moves',
    );
  }

  /** An unsolved run's `values` are those of the longer run. No output holds them. */
  shorten(record: RunRecord): RunRecord {
    const [from, to] = [this.stored, this.plan.manifest].map(({ spec }) =>
      budgetOf(spec, spec.problems[record.problem]),
    );
    const algorithm = this.stored.spec.algorithms[record.algorithm];
    const figures = figuresUnder(record, algorithm, this.spending[record.algorithm], from, to);
    if (figures) return figures;
    if (record.evaluations <= this.maxEvaluations) return record;
    this.estimated.add(algorithm.name);
    return cutAt(record, this.maxEvaluations);
  }
}
