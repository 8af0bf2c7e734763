// `sawsweep`. All that is exported here must keep working in every later release.

export type { Csp } from '../shared/csp/csp.js';
export type { Model } from '../shared/csp/models.js';
export { readInstance } from '../shared/csp/read.js';
export type { NumericSpec as Spec } from '../shared/plan/spec/schema.js';
export { InputError } from '../shared/support/errors.js';
export { type CompareOptions, type Comparison, compareSweep } from './compare.js';
export { type ExportOptions, exportSweep } from './export.js';
export { generateInstance } from './generate-instance.js';
export { type InspectOptions, inspectSweep } from './inspect.js';
export { type PlanOptions, planSweep, type SweepPlan } from './plan-sweep.js';
export { type RankOptions, rankSweep, type SweepRanking } from './rank.js';
export { type ReportOptions, reportSweep } from './report.js';
export { type RunOptions, type RunResult, runAlgorithm } from './run-algorithm.js';
export { runSweep, type SweepOptions } from './run-sweep.js';
export { type TuneOptions, type TuneSpec, type Tuning, tuneSweep } from './tune.js';
