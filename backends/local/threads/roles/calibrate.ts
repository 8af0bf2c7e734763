import { usesPlugin } from '../../../../shared/ea/algorithm.js';
import { worstInstanceSeconds, worstRunBytes, worstRunSeconds } from '../../../../shared/plan/cost-model.js';
import { budgetOf, type ResolvedSpec } from '../../../../shared/plan/manifest.js';
import type { Job } from '../../../../shared/plan/plan.js';
import { importPlugins } from '../../../../shared/plan/plugins/load.js';
import type { RunRecord } from '../../../../shared/plan/run-record.js';
import { isSolved } from '../../../../shared/search/outcome.js';
import { encodeJobResult } from '../../../../shared/sweep/job-result.js';
import type { Heartbeat } from '../protocol.js';
import { type Cell, type TrialSetup, Trials, trialJob, warmUpEvaluations, withBudget } from './trials.js';

const LONGEST_SAMPLE_SECONDS = 1.25;
const SAMPLE_SECONDS = 0.08;
const FIRST_BUDGET = 100;
const MOST_GROWTH = 30;
const SET_UP_EVALUATIONS = 1000;

export type Quantity = 'runTime' | 'budgetUsed' | 'resultSize' | 'instanceTime';

/** `key` is the algorithm for `runTime`, and the problem for the others. */
export type Reading = [quantity: Quantity, key: number, measured: number, modelled: number];

/** Other programs stretch the clock's time and the compiler's threads add to the CPU's, so the lesser is nearer. */
function timed<T>(action: () => T): { value: T; seconds: number } {
  const [clock, cpu] = [performance.now(), process.cpuUsage()];
  const value = action();
  const { user, system } = process.cpuUsage(cpu);
  return { value, seconds: Math.max(1e-6, Math.min((performance.now() - clock) / 1e3, (user + system) / 1e6 || 1)) };
}

/** Raises the budget step by step, since nothing is known beforehand of a plug-in's speed. The first step warms up. */
function sample(
  trials: Trials,
  job: Job,
  first: number,
  whole: number,
): { records: RunRecord[]; seconds: number; budget: number } {
  let budget = Math.min(whole, first);
  let last = timed(() => trials.run(job, budget));
  while (last.seconds < LONGEST_SAMPLE_SECONDS) {
    const growth = Math.max(1, Math.min(MOST_GROWTH, SAMPLE_SECONDS / last.seconds));
    budget = Math.min(whole, Math.floor(budget * growth));
    last = timed(() => trials.run(job, budget));
    if (budget === whole || last.seconds > SAMPLE_SECONDS / 2 || last.value.every(isSolved)) break;
  }
  return { records: last.value, seconds: last.seconds, budget };
}

/** A plug-in may do much and evaluate little. Scaling such a run up by its evaluations would refuse a quick sweep. */
function evaluationsStoodFor(spec: ResolvedSpec, record: RunRecord, budget: number, whole: number): number {
  const algorithm = spec.algorithms[record.algorithm];
  if (!usesPlugin(algorithm)) return record.evaluations;
  if (isSolved(record)) return Math.max(record.evaluations, Math.min(SET_UP_EVALUATIONS, whole));
  const gaveUp = algorithm.solver !== 'ea' && record.evaluations < budget;
  return gaveUp ? whole : record.evaluations;
}

function* readingsOf(spec: ResolvedSpec, trials: Trials, cell: Cell, runs: number): Generator<Reading> {
  const problem = spec.problems[cell.problem];
  if (!trials.has(cell.problem)) {
    const { seconds } = timed(() => trials.instance(cell.problem));
    yield ['instanceTime', cell.problem, seconds, worstInstanceSeconds(problem)];
  }
  const job = trialJob(cell, { start: 0, end: runs });
  const whole = budgetOf(spec, problem).maxEvaluations;
  const { records, seconds, budget } = sample(trials, job, FIRST_BUDGET + warmUpEvaluations(spec, cell), whole);

  function modelled(evaluations: number): number {
    const cut = withBudget({ ...spec, problems: [problem] }, evaluations);
    return worstRunSeconds(cut, spec.algorithms[cell.algorithm], cut.problems[0]);
  }
  for (const record of records) {
    yield ['runTime', cell.algorithm, seconds / runs, modelled(evaluationsStoodFor(spec, record, budget, whole))];
    yield ['budgetUsed', cell.problem, isSolved(record) ? modelled(record.evaluations) / modelled(whole) : 1, 1];
  }
  yield [
    'resultSize',
    cell.problem,
    encodeJobResult(job, records, spec.name).length,
    runs * worstRunBytes(spec, problem),
  ];
}

/** Times some runs of a cell. */
export default async function calibrateCells(
  setup: TrialSetup,
  heartbeat: Heartbeat,
): Promise<(task: Cell & { runs: number }) => Reading[]> {
  const trials = new Trials(setup, await importPlugins(setup.pluginCode), heartbeat);
  return (task) => [...readingsOf(setup.spec, trials, task, task.runs)];
}
