import { instanceBytes, problemSize } from '../../../shared/plan/cost-model.js';
import { type Job, lengthOf, type Plan, runsIn, type Slice } from '../../../shared/plan/plan.js';
import { formatCount, formatDuration } from '../../../shared/support/numbers.js';
import type { Calibration } from '../../local/calibrate.js';
import { LEAST_PART_BYTES, PARTS_AT_ONCE } from '../layout.js';
import { cutIntoPartitions, type Partition } from '../partitions.js';
import { type Capacity, FULL_CPU_MEMORY_MB, type FunctionLimits } from '../settings.js';
import { joinCalls, pieceCalls } from './aggregation.js';
import { shareLeft, type Workload } from './forecast.js';
import { cellsOf, onLambda, type Pace, worstPace } from './pace.js';

// Whether each function has the time and the memory for its largest task in a sweep.

/** Node.js with the SDK, and room for the garbage collector. */
const BASE_MB = 130;
const CACHED_SLICES = 3;
const MOST_TALLIED_BLOCKS = 500_000;
/** S3 joins 10,000 parts, and a piece can give two. */
const MOST_PIECES = 5000;

const LOCALLY = 'or run the sweep locally.';

function sliceMb({ manifest: { spec } }: Plan, { problem, instances }: Slice): number {
  const { constraints } = problemSize(spec.problems[problem]);
  return (lengthOf(instances) * (10 * instanceBytes(spec.problems[problem]) + 300 * constraints)) / 2 ** 20;
}

function aggregatorMb(plan: Plan, pieces: readonly Partition[]): number {
  const heldRows = Math.min(6 * PARTS_AT_ONCE * LEAST_PART_BYTES, 4 * pieces.length * pieces[0].weight);
  const tallies = 20_000 * cellsOf(plan) + 400 * Math.min(plan.runCount, MOST_TALLIED_BLOCKS);
  return BASE_MB + (heldRows + tallies + 200 * plan.jobCount) / 2 ** 20;
}

function memoryFault(task: string, neededMb: number, { memoryMb }: FunctionLimits, way: string): string | undefined {
  if (neededMb <= memoryMb) return undefined;
  return `${task} could take ${formatCount(neededMb)} MB, and the lab's function has ${formatCount(memoryMb)} MB. ${way}, ${LOCALLY}`;
}

function workerFault(workload: Workload, worker: FunctionLimits, pace: Pace): string | undefined {
  const { plan, jobs } = workload;
  const secondsOf = (job: Job): number => onLambda(pace, worker.memoryMb, pace.jobSeconds(job));
  const job = jobs.find((each) => secondsOf(each) * shareLeft(workload, each) > worker.timeoutSeconds);
  if (!job) return undefined;
  const runsThatFit = Math.floor((worker.timeoutSeconds * runsIn(job)) / secondsOf(job));
  const change =
    runsThatFit > 0 ? `Set runsPerJob: ${runsThatFit} or less` : 'One run is too long: lower maxEvaluations';
  const options = `-c workerTimeout (up to 900)${worker.memoryMb < FULL_CPU_MEMORY_MB ? ' or -c workerMemory' : ''}`;
  return `A worker's timeout is ${worker.timeoutSeconds} s, and ${plan.describe(job)} could take ${formatDuration(secondsOf(job))}. ${change}, deploy the lab with a larger ${options}, ${LOCALLY}`;
}

function instancesFault({ plan, jobs }: Workload, { fanOut, worker }: Capacity, pace: Pace): string | undefined {
  const slices = [...new Set(jobs.map(({ slice }) => slice))];
  const nameOf = (slice: Slice): string => plan.manifest.spec.problems[slice.problem].name;
  // The model's bound for a slice is wide enough to cover a whole vCPU of Lambda.
  const slowdown = Math.max(1, FULL_CPU_MEMORY_MB / fanOut.memoryMb);
  const slow = slices.find((slice) => slowdown * pace.sliceSeconds(slice) > fanOut.timeoutSeconds);
  if (slow) {
    const more = slowdown > 1 ? ' set a smaller runsPerJob, deploy the lab with a larger -c maxMemory,' : '';
    return `Making instances of ${nameOf(slow)} could take longer than a lab's limit of ${fanOut.timeoutSeconds} s. Drop solubleOnly, set checkSolubility: false,${more} ${LOCALLY}`;
  }
  const largest = slices.sort((a, b) => sliceMb(plan, b) - sliceMb(plan, a)).slice(0, CACHED_SLICES);
  if (largest.length === 0) return undefined;
  const [first, ...cached] = largest.map((slice) => sliceMb(plan, slice));
  // Reading a slice takes about twice what keeping it does.
  const workerMb = BASE_MB + cached.reduce((total, mb) => total + mb / 2, first);
  const name = nameOf(largest[0]);
  const fanOutWay =
    fanOut.memoryMb < FULL_CPU_MEMORY_MB ? 'Deploy it with a larger -c maxMemory' : 'Use smaller instances';
  return (
    memoryFault(`Making instances of ${name}`, BASE_MB + first, fanOut, fanOutWay) ??
    memoryFault(`A job on ${name}`, workerMb, worker, 'Deploy it with a larger -c workerMemory')
  );
}

function aggregatorFault(plan: Plan, aggregator: FunctionLimits, pace: Pace): string | undefined {
  const pieces = cutIntoPartitions(plan);
  const way = 'Split the sweep, or raise -c maxMemory if the lab has one';
  if (pieces.length > MOST_PIECES) {
    return `Its runs.csv would be written in ${formatCount(pieces.length)} pieces, and a lab joins ${formatCount(MOST_PIECES)}. Split the sweep, ${LOCALLY}`;
  }
  const inBucket = (): { isInBucket: boolean; readUnits: number } => ({ isInBucket: true, readUnits: 1 });
  const pieceSeconds = Math.max(...pieces.map((piece) => pieceCalls(piece, inBucket, aggregator, pace).seconds));
  const joinSeconds = joinCalls(pieces, { ...aggregator, concurrency: 1 }, pace).seconds;
  const seconds = pieces.length > 1 ? Math.max(pieceSeconds, joinSeconds) : pieceSeconds + joinSeconds;
  if (seconds > aggregator.timeoutSeconds) {
    return `Writing the tables could take ${formatDuration(seconds)}, and Lambda allows ${formatDuration(aggregator.timeoutSeconds)}. ${way}, ${LOCALLY}`;
  }
  return memoryFault('Writing the tables', aggregatorMb(plan, pieces), aggregator, way);
}

/** Why the sweep might not fit a function; undefined if it fits all. */
export function fitFault(workload: Workload, capacity: Capacity, calibration?: Calibration): string | undefined {
  const { plan } = workload;
  // The model knows nothing of a plug-in's speed. Without one, the verdict must not depend on this machine.
  const pace = worstPace(plan, plan.manifest.spec.plugins.length > 0 ? calibration : undefined);
  return (
    workerFault(workload, capacity.worker, pace) ??
    instancesFault(workload, capacity, pace) ??
    aggregatorFault(plan, capacity.aggregator, pace)
  );
}
