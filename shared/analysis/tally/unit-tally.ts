import { budgetOf, type ResolvedSpec } from '../../plan/manifest.js';
import type { RunRecord } from '../../plan/run-record.js';
import type { Budget } from '../../search/effort.js';
import { MEASURES, type Measure } from '../measures.js';
import { unitCount, unitOf } from './blocks.js';
import { addToTotals, emptyTotals, type Totals } from './totals.js';
import { mayLackEffort, missesWork } from './uncounted.js';

/** One cell's totals in one measure, with a block for every unit. `compare` and `rank` never pool instances. */
export class UnitTally {
  readonly totals: Totals;
  /** A stored run that did not record the measure is not in the totals. */
  readonly runs = { stored: 0, measured: 0, markingSteps: 0 };
  /** Whether a plug-in did work that the measure leaves out. */
  missesWork = false;
  /** In a problem with one instance, the runs that share their CPU time with the run before them. */
  readonly timedWithPrevious = new Set<number>();
  private readonly budget: Budget;

  constructor(
    private readonly spec: ResolvedSpec,
    readonly algorithm: number,
    readonly problem: number,
    private readonly measure: Measure,
  ) {
    this.budget = budgetOf(spec, spec.problems[problem]);
    this.totals = emptyTotals(unitCount(spec, problem), [measure], this.budget);
  }

  /** Takes the cell's runs in any order. */
  add(record: RunRecord): void {
    const { spec, measure, budget, runs } = this;
    const [algorithm, unit] = [spec.algorithms[this.algorithm], unitOf(spec, this.problem)];
    runs.stored++;
    if (MEASURES[measure].of(record, budget) === undefined && !mayLackEffort(algorithm, record)) return;
    runs.measured++;
    if (record.marksSteps) runs.markingSteps++;
    addToTotals(this.totals, record[unit], record, budget);
    this.missesWork ||= missesWork(measure, algorithm, record);
    if (unit === 'run' && (record.timedFrom ?? record.run) !== record.run) this.timedWithPrevious.add(record.run);
  }
}
