import { usesPlugin } from '../../../shared/ea/algorithm.js';
import { instanceBytes, problemSize } from '../../../shared/plan/cost-model.js';
import { budgetOf } from '../../../shared/plan/manifest.js';
import { type InstanceBatch, type Job, lengthOf, type Plan, runsIn } from '../../../shared/plan/plan.js';
import { formatCount, formatDuration } from '../../../shared/support/numbers.js';
import type { Calibration } from '../../local/calibrate.js';
import { cellsOf } from '../../local/estimate/timings.js';
import { shareLeft, type Workload } from '../../local/estimate/workload.js';
import { LEAST_PART_BYTES, PARTS_AT_ONCE } from '../layout.js';
import { largestJobs } from '../long-cells.js';
import { cutIntoPartitions } from '../partitions.js';
import { type Capacity, FULL_CPU_MEMORY_MB, type FunctionLimits, redeployWith } from '../settings.js';
import { cpuStretch, type LabTimings, worstLabTimings } from './lab-timings.js';

// These checks decide whether each function has the time and the memory for its largest task in a sweep.

/** The memory of Node.js with the SDK, and room for the garbage collector. */
const BASE_MB = 130;
const CACHED_INSTANCE_BATCHES = 3;
const MOST_TALLIED_BLOCKS = 500_000;
/** S3 joins 10,000 parts, and a partition can give two. */
const MOST_PARTITIONS = 5000;
/** The join copies each partition inside S3, several at a time. */
const JOIN_SECONDS_PER_PARTITION = 0.12;
/** A job needs this much of its function's timeout to load its instances and to store its result. */
const JOB_OVERHEAD_SECONDS = 2;

const ELSEWHERE = 'or run the sweep locally or on a cluster (--slurm).';

const secondsOn = (limits: FunctionLimits, timings: LabTimings, job: Job): number =>
  cpuStretch(limits) * timings.jobSeconds(job, timings.slowdown);

/** The jobs that could pass the worker's timeout. A job that ends early on the long worker costs no more there. */
export function longJobs(
  { plan, jobs }: Pick<Workload, 'plan' | 'jobs'>,
  { worker }: Capacity,
  calibration?: Calibration,
): Job[] {
  const timings = worstLabTimings(plan, calibration);
  return jobs.filter((job) => secondsOn(worker, timings, job) > worker.timeoutSeconds - JOB_OVERHEAD_SECONDS);
}

/** Whether these checks need a calibration. The cost model knows no plug-in, and overestimates long runs. */
export function needsCalibration(plan: Plan, capacity: Capacity): boolean {
  return (
    plan.manifest.spec.algorithms.some(usesPlugin) || longJobs({ plan, jobs: largestJobs(plan) }, capacity).length > 0
  );
}

function jobRefusal(workload: Workload, { longWorker }: Capacity, timings: LabTimings): string | undefined {
  const { plan, jobs } = workload;
  const available = longWorker.timeoutSeconds - JOB_OVERHEAD_SECONDS;
  const job = jobs.find((each) => secondsOn(longWorker, timings, each) * shareLeft(workload, each) > available);
  if (!job) return undefined;
  const seconds = secondsOn(longWorker, timings, job);
  const runsThatFit = Math.floor((available * runsIn(job)) / seconds);
  const { spec } = plan.manifest;
  const { maxSeconds } = budgetOf(spec, spec.problems[job.instanceBatch.problem]);
  const mostSeconds = Math.floor(available / cpuStretch(longWorker) / 1.05);
  const shorter = `${maxSeconds ? 'Lower' : 'Lower maxEvaluations or maxSteps, set'} maxSeconds to ${mostSeconds} or less`;
  const change = runsThatFit > 0 ? `Set runsPerJob: ${runsThatFit} or less` : `One run is too long. ${shorter}`;
  const memory =
    cpuStretch(longWorker) > 1
      ? ` Its workers have only part of a vCPU, because workerMemory is below ${FULL_CPU_MEMORY_MB}.`
      : '';
  return `Lambda ends a job after 15 minutes, and ${plan.describe(job)} could take ${formatDuration(seconds)} on this lab.${memory} ${change}, ${ELSEWHERE}`;
}

function instanceBatchMb({ manifest: { spec } }: Plan, { problem, instances }: InstanceBatch): number {
  const { constraints } = problemSize(spec.problems[problem]);
  return (lengthOf(instances) * (10 * instanceBytes(spec.problems[problem]) + 300 * constraints)) / 2 ** 20;
}

function memoryRefusal(
  task: string,
  neededMb: number,
  { memoryMb }: FunctionLimits,
  advice: string,
): string | undefined {
  if (neededMb <= memoryMb) return undefined;
  return `${task} could take ${formatCount(neededMb)} MB, and the lab's function has ${formatCount(memoryMb)} MB. ${advice}, ${ELSEWHERE}`;
}

function instancesRefusal(
  { plan, jobs }: Workload,
  { fanOut, worker }: Capacity,
  timings: LabTimings,
): string | undefined {
  const instanceBatches = [...new Set(jobs.map(({ instanceBatch }) => instanceBatch))];
  const nameOf = (instanceBatch: InstanceBatch): string => plan.manifest.spec.problems[instanceBatch.problem].name;
  // The model's bound for an instance batch is wide enough to cover a whole vCPU of Lambda.
  const slow = instanceBatches.find(
    (instanceBatch) => cpuStretch(fanOut) * timings.instanceBatchSeconds(instanceBatch) > fanOut.timeoutSeconds,
  );
  if (slow) {
    const more = cpuStretch(fanOut) > 1 ? " set a smaller runsPerJob, raise the lab's maxMemory," : '';
    return `Making instances of ${nameOf(slow)} could take longer than a lab's limit of ${fanOut.timeoutSeconds} s. Drop solubleOnly, set checkSolubility: false,${more} ${ELSEWHERE}`;
  }
  const largest = instanceBatches
    .sort((a, b) => instanceBatchMb(plan, b) - instanceBatchMb(plan, a))
    .slice(0, CACHED_INSTANCE_BATCHES);
  if (largest.length === 0) return undefined;
  const [first, ...cached] = largest.map((instanceBatch) => instanceBatchMb(plan, instanceBatch));
  // Reading an instance batch takes about twice the memory that keeping it does.
  const workerMb = BASE_MB + cached.reduce((total, mb) => total + mb / 2, first);
  const name = nameOf(largest[0]);
  const fanOutAdvice = cpuStretch(fanOut) > 1 ? redeployWith('a larger maxMemory') : 'Use smaller instances';
  return (
    memoryRefusal(`Making instances of ${name}`, BASE_MB + first, fanOut, fanOutAdvice) ??
    memoryRefusal(`A job on ${name}`, workerMb, worker, redeployWith('a larger workerMemory'))
  );
}

function aggregatorRefusal(plan: Plan, aggregator: FunctionLimits, timings: LabTimings): string | undefined {
  const partitions = cutIntoPartitions(plan);
  if (partitions.length > MOST_PARTITIONS) {
    return `The sweep's runs.csv would be written in ${formatCount(partitions.length)} partitions, and a lab joins ${formatCount(MOST_PARTITIONS)}. Split the sweep, ${ELSEWHERE}`;
  }
  const advice = 'Split the sweep, raise maxMemory if the lab sets it';
  const heaviest = Math.max(...partitions.map(({ weight }) => weight));
  const cpuSeconds = heaviest * timings.secondsPerWeight + timings.tablesSeconds;
  const seconds =
    cpuStretch(aggregator) * timings.slowdown * cpuSeconds + partitions.length * JOIN_SECONDS_PER_PARTITION;
  if (seconds > aggregator.timeoutSeconds) {
    return `Writing the tables could take ${formatDuration(seconds)}, and Lambda allows ${formatDuration(aggregator.timeoutSeconds)}. ${advice}, ${ELSEWHERE}`;
  }
  const heldRows = Math.min(6 * PARTS_AT_ONCE * LEAST_PART_BYTES, 4 * partitions.length * heaviest);
  const tallies = 20_000 * cellsOf(plan) + 400 * Math.min(plan.runCount, MOST_TALLIED_BLOCKS);
  const neededMb = BASE_MB + (heldRows + tallies + 200 * plan.jobCount) / 2 ** 20;
  return memoryRefusal('Writing the tables', neededMb, aggregator, advice);
}

/** Returns why the sweep might not fit one of the lab's functions, or undefined if it fits them all. */
export function fitRefusal(workload: Workload, capacity: Capacity, calibration?: Calibration): string | undefined {
  // A refusal rests on the measured speed itself. The assumed slowdown of Lambda is its only margin.
  const timings = worstLabTimings(workload.plan, calibration, 1);
  return (
    jobRefusal(workload, capacity, timings) ??
    instancesRefusal(workload, capacity, timings) ??
    (workload.partial ? undefined : aggregatorRefusal(workload.plan, capacity.aggregator, timings))
  );
}
