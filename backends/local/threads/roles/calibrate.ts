import { usesPlugin } from '../../../../shared/ea/algorithm.js';
import { worstInstanceSeconds, worstRunBytes, worstSearchSeconds } from '../../../../shared/plan/cost-model.js';
import { budgetOf, type ResolvedSpec } from '../../../../shared/plan/manifest.js';
import { importPlugins } from '../../../../shared/plan/plugins/load.js';
import type { RunRecord } from '../../../../shared/plan/run-record.js';
import type { Budget } from '../../../../shared/search/effort.js';
import { isSolved } from '../../../../shared/search/outcome.js';
import { startCpuTimer } from '../../../../shared/support/cpu-time.js';
import { encodeJobResult } from '../../../../shared/sweep/job-result.js';
import type { Heartbeat } from '../protocol.js';
import { type Cell, firstGenerationEvaluations, type TrialSetup, Trials, trialJob } from './trials.js';

/** A sample's budget grows until it takes this long. A search changes as it goes, so long runs get more. */
const SAMPLE_SECONDS = { usual: 0.08, longRuns: 0.5 };
const LONG_RUN_SECONDS = 10;
const LONGEST_SAMPLE_SECONDS = 1.25;
const SIZING_SECONDS = 0.01;
const FIRST_BUDGET = 100;
const MOST_GROWTH = 30;
/** A plug-in may do much before its first evaluation, so a run that it solves at once counts as this many. */
const SET_UP_EVALUATIONS = 1000;

/** A cell, how many runs to time, and how many runs one of its jobs holds. */
type CellTask = Cell & { runs: number; runsInJob: number };

/** What a sample of one cell found, each as a ratio to the cost model's bound. */
export interface CellRatios {
  /** The time of a run that uses all its evaluations and steps. Absent if only a time limit ends the run. */
  runTime?: number;
  /** The runs were solved so soon that `runTime` is mostly their set-up, and says little of other cells. */
  wasBrief: boolean;
  /** The mean share of its budget that a run uses. A run that the sample left unsolved counts as using all. */
  budgetUsed: number;
  resultSize: number;
  /** Present for the first sample of each problem. */
  instanceTime?: number;
}

function timed<T>(action: () => T): { value: T; seconds: number } {
  const elapsed = startCpuTimer();
  const value = action();
  return { value, seconds: Math.max(1e-6, elapsed()) };
}

/** The share of the budget of evaluations or steps that a run has used, whichever is larger. */
function shareUsed(spec: ResolvedSpec, record: RunRecord, { maxEvaluations, maxSteps }: Budget): number {
  if (record.stop === 'gave-up' || record.stop === 'steps') return 1;
  const least = isSolved(record) && usesPlugin(spec.algorithms[record.algorithm]) ? SET_UP_EVALUATIONS : 1;
  const ofSteps = maxSteps ? Math.max(1, record.steps ?? 0) / maxSteps : 0;
  return Math.min(1, Math.max(Math.max(least, record.evaluations) / maxEvaluations, ofSteps));
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function timeCell(spec: ResolvedSpec, trials: Trials, cell: CellTask): CellRatios {
  const { runs, runsInJob } = cell;
  const problem = spec.problems[cell.problem];
  const drawing = trials.has(cell.problem) ? undefined : timed(() => trials.instance(cell.problem));
  const [job, budget] = [trialJob(cell, { start: 0, end: runs }), budgetOf(spec, problem)];

  // The budget grows step by step, since nothing is known beforehand of a plug-in's speed. The first step warms up.
  let evaluations = Math.min(budget.maxEvaluations, FIRST_BUDGET + firstGenerationEvaluations(spec, cell));
  let sample = timed(() => trials.run(job, evaluations));
  const wholeRunSeconds = (): number =>
    sample.seconds / runs / mean(sample.value.map((record) => shareUsed(spec, record, budget)));
  for (let target = SAMPLE_SECONDS.usual; sample.seconds < LONGEST_SAMPLE_SECONDS; ) {
    const growth = Math.max(1, Math.min(MOST_GROWTH, target / sample.seconds));
    evaluations = Math.min(budget.maxEvaluations, Math.floor(evaluations * growth));
    sample = timed(() => trials.run(job, evaluations));
    if (wholeRunSeconds() > LONG_RUN_SECONDS) target = SAMPLE_SECONDS.longRuns;
    const canGrow = sample.value.some(
      (record) => !isSolved(record) && (record.stop ?? 'evaluations') === 'evaluations',
    );
    if (!canGrow || evaluations >= Math.min(budget.maxEvaluations, 2 ** 53) || sample.seconds > target / 2) break;
  }

  // A job's header is shared by its runs, and many runs compress better than few. So quick runs get a larger sample.
  const many = trialJob(cell, {
    start: 0,
    end: Math.min(runsInJob, runs * Math.ceil(SIZING_SECONDS / sample.seconds)),
  });
  const sized =
    many.runs.end > runs ? { job: many, records: trials.run(many, evaluations) } : { job, records: sample.value };
  const bytes = encodeJobResult(sized.job, sized.records, spec.name).length / sized.records.length;

  const bound = worstSearchSeconds(spec, spec.algorithms[cell.algorithm], problem);
  const ofTime = sample.seconds / runs / (budget.maxSeconds ?? Number.POSITIVE_INFINITY);
  const used = (record: RunRecord): number => {
    if (record.stop === 'gave-up' && budget.maxSeconds) return Math.min(1, ofTime);
    return isSolved(record) ? Math.min(1, Math.max(shareUsed(spec, record, budget), ofTime)) : 1;
  };
  return {
    ...(Number.isFinite(bound) && { runTime: wholeRunSeconds() / bound }),
    wasBrief: sample.seconds < SAMPLE_SECONDS.usual / 4 && sample.value.some(isSolved),
    budgetUsed: mean(sample.value.map(used)),
    resultSize: bytes / worstRunBytes(spec, problem),
    ...(drawing && { instanceTime: drawing.seconds / worstInstanceSeconds(problem) }),
  };
}

/** The thread's role: it times a few runs of each cell that it is given. */
export default async function calibrateCells(
  setup: TrialSetup,
  heartbeat: Heartbeat,
): Promise<(task: CellTask) => CellRatios> {
  const trials = new Trials(setup, await importPlugins(setup.pluginCode), heartbeat);
  return (task) => timeCell(setup.spec, trials, task);
}
