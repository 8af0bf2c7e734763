import { getOrCreate } from '../../../shared/csp/get-or-create.js';
import { isNative, usesPlugin } from '../../../shared/ea/algorithm.js';
import {
  latestStop,
  worstInstanceBatchSeconds,
  worstResultBytes,
  worstSearchSeconds,
} from '../../../shared/plan/cost-model.js';
import { budgetOf } from '../../../shared/plan/manifest.js';
import { type InstanceBatch, type Job, type Plan, runsIn } from '../../../shared/plan/plan.js';
import type { Calibration } from '../calibrate.js';
import type { CellRatios } from '../threads/roles/calibrate.js';

/** How long the tasks of a sweep take on one core of this machine, and how much they store. */
export interface Timings {
  /** The CPU seconds of a job, on a core that is `slowdown` times slower. A time limit does not grow with that. */
  jobSeconds(job: Job, slowdown?: number): number;
  resultBytes(job: Job): number;
  instanceBatchSeconds(instanceBatch: InstanceBatch): number;
  /** The seconds of reading the results and writing runs.csv, for each unit of `runWeight`. */
  secondsPerWeight: number;
  /** The seconds of the statistics, tables and report, which grow with the cells and not with the runs. */
  tablesSeconds: number;
}

export const cellsOf = ({ manifest: { spec } }: Plan): number => spec.algorithms.length * spec.problems.length;

export function sumBy<Item>(items: Iterable<Item>, figure: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += figure(item);
  return total;
}

/** All jobs of a cell are alike, and a sweep can have half a million jobs. */
function byCell<Value>(plan: Plan, figure: (algorithm: number, problem: number) => Value): (job: Job) => Value {
  const known = new Map<number, Value>();
  const problems = plan.manifest.spec.problems.length;
  return ({ algorithm, instanceBatch: { problem } }) =>
    getOrCreate(known, algorithm * problems + problem, () => figure(algorithm, problem));
}

type Quantity = Exclude<keyof CellRatios, 'wasBrief'>;
type Filter = (sample: Calibration[number]) => boolean;

/** The measured ratios of the samples that pass the first filter which any sample passes. */
function measured(calibration: Calibration, quantity: Quantity, ...filters: Filter[]): number[] {
  const found = filters.map((filter) => calibration.filter(filter).flatMap((sample) => sample[quantity] ?? []));
  return found.find((ratios) => ratios.length > 0) ?? [];
}

const meanOrOne = (ratios: number[]): number => (ratios.length > 0 ? sumBy(ratios, Number) / ratios.length : 1);
const any: Filter = () => true;
const isRepresentative: Filter = ({ wasBrief }) => !wasBrief;

interface RunBound {
  /** The speed of the cell's runs, as a ratio to the cost model's bound. */
  runTime: number;
  /** The share of their budget that the runs use. */
  used: number;
  timeLimit: number;
}

function jobTimer(plan: Plan, boundOf: (algorithm: number, problem: number) => RunBound): Timings['jobSeconds'] {
  const { spec } = plan.manifest;
  const runOf = byCell(plan, (algorithm, problem) => {
    const bound = boundOf(algorithm, problem);
    return {
      ...bound,
      search: bound.runTime * worstSearchSeconds(spec, spec.algorithms[algorithm], spec.problems[problem]),
    };
  });
  return (job, slowdown = 1) => {
    const { search, timeLimit, used } = runOf(job);
    return runsIn(job) * used * Math.min(timeLimit, slowdown * search);
  };
}

/** The likeliest figures. An untimed cell takes its speed from its algorithm, and the rest from its problem. */
export function expectedTimings(plan: Plan, calibration: Calibration): Timings {
  const { spec } = plan.manifest;
  const { algorithms, problems } = spec;
  const ofProblem = (quantity: Quantity, problem: number): number =>
    Math.min(1, meanOrOne(measured(calibration, quantity, (each) => each.problem === problem, any)));
  const [resultSize, instanceTime] = (['resultSize', 'instanceTime'] as const).map((quantity) =>
    problems.map((_, problem) => ofProblem(quantity, problem)),
  );
  return {
    jobSeconds: jobTimer(plan, (algorithm, problem) => {
      const timeLimit = budgetOf(spec, problems[problem]).maxSeconds ?? Number.POSITIVE_INFINITY;
      if (isNative(algorithms[algorithm])) return { runTime: 1, used: 1, timeLimit };
      const isCell: Filter = (each) => each.algorithm === algorithm && each.problem === problem;
      const isOwn: Filter = (each) => each.algorithm === algorithm;
      const runTime = measured(
        calibration,
        'runTime',
        isCell,
        (each) => isOwn(each) && isRepresentative(each),
        isRepresentative,
        isOwn,
        any,
      );
      const used = measured(calibration, 'budgetUsed', isCell, (each) => each.problem === problem, any);
      return { runTime: meanOrOne(runTime), used: meanOrOne(used), timeLimit };
    }),
    resultBytes: (job) => worstResultBytes(plan, job) * resultSize[job.instanceBatch.problem],
    instanceBatchSeconds: (instanceBatch) =>
      worstInstanceBatchSeconds(plan, instanceBatch) * instanceTime[instanceBatch.problem],
    secondsPerWeight: 60e-9,
    tablesSeconds: cellsOf(plan) * 1e-3,
  };
}

/**
 * Every run uses its whole budget, and every result has its largest size. An algorithm that was timed takes `margin`
 * times its slowest sample. The model is an upper bound for the built-in algorithms, but knows nothing of a plug-in.
 */
export function worstTimings(plan: Plan, calibration: Calibration = [], margin = 3): Timings {
  const { spec } = plan.manifest;
  const ofUntimedPlugin = Math.max(1, meanOrOne(measured(calibration, 'runTime', any)));
  return {
    jobSeconds: jobTimer(plan, (algorithm, problem) => {
      const isOwn: Filter = (each) => each.algorithm === algorithm;
      const own = measured(
        calibration,
        'runTime',
        (each) => isOwn(each) && isRepresentative(each) && each.problem === problem,
        (each) => isOwn(each) && isRepresentative(each),
        isOwn,
      );
      const timed = own.length > 0 ? margin * Math.max(...own) : undefined;
      const runTime = usesPlugin(spec.algorithms[algorithm]) ? (timed ?? ofUntimedPlugin) : Math.min(1, timed ?? 1);
      return { runTime, used: 1, timeLimit: latestStop(spec, spec.problems[problem]) };
    }),
    resultBytes: (job) => worstResultBytes(plan, job),
    instanceBatchSeconds: (instanceBatch) => worstInstanceBatchSeconds(plan, instanceBatch),
    secondsPerWeight: 300e-9,
    tablesSeconds: 10 + cellsOf(plan) * 3e-3,
  };
}
