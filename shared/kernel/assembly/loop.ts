import { allocate, copyVectors } from '../../search/evaluators/assembly/memory';
import { LANE_BYTES, Lane, laneAt, Report } from './lane';
import { Mutation } from './operator-codes';
import { individualAt, insert, penaltyAt, prepareRanking, rankAgain, ringMask, setPenaltyAt } from './ranking';
import {
  byConstraint,
  constraints,
  isOrder,
  mutation,
  offspring,
  parents,
  period,
  populationSize,
  rescore,
  variables,
} from './settings';
import { breed, mutate, randomize } from './variation';
import {
  asCount,
  climb,
  countFaults,
  decodeAll,
  hasImproved,
  IS_NARROW,
  individualBytes,
  laneCount,
  moveState,
  newWeights,
  penaltyOf,
  raiseWeights,
  setStateWord,
  storeInPopulation,
  writeAssignment,
} from './width';

// This is the loop of shared/ea/evolution.ts. It takes each step for all lanes, which are runs that advance together.

/** A row for each child of a generation, with that child of every active lane. */
let childRows: usize = 0;
/** The penalties of the row that was scored last. */
const PENALTIES: usize = memory.data(16 * 8, 64);
/** The evaluations that each active lane has used. */
let evaluations: u64 = 0;
let budget: u64 = 0;
let activeLanes: u32 = 0;
let someLaneIsSolved = false;

export function startBatch(lanes: u32, maxEvaluations: f64): void {
  budget = u64(i64(maxEvaluations));
  activeLanes = lanes;
  evaluations = 0;
  prepareRanking();
  childRows = allocate((offspring + parents) * lanes * individualBytes());
}

/** Starts a run from its seed, and returns the address at which its results will be. */
export function seedLane(index: u32, s0: u32, s1: u32, s2: u32, s3: u32): Report {
  setStateWord(index, 0, s0);
  setStateWord(index, 1, s1);
  setStateWord(index, 2, s2);
  setStateWord(index, 3, s3);
  const report = changetype<Report>(allocate(offsetof<Report>()));
  report.traceLength = 0;
  report.trace = allocate(12 * u32(min<u64>(budget, 1 + (byConstraint ? constraints : variables))));
  report.assignment = allocate(2 * max<u32>(variables, 16));
  const lane = laneAt(index);
  lane.worst = i64.MAX_VALUE;
  lane.ring = allocate(ringMask + 1);
  lane.head = 0;
  lane.individuals = allocate(populationSize * individualBytes());
  lane.weights = newWeights();
  lane.lowestFaults = u32.MAX_VALUE;
  lane.report = report;
  return report;
}

function recordImprovement(lane: Lane, child: usize, faults: u32, evaluation: u64): void {
  const report = lane.report;
  const entry = report.trace + 12 * report.traceLength++;
  store<u64>(entry, evaluation);
  store<u32>(entry, faults, 8);
  writeAssignment(child, report.assignment);
  lane.lowestFaults = faults;
  if (faults === 0) someLaneIsSolved = true;
}

/** Scores one row of decoded children, and gives the set of lanes whose child is not worse than their worst. */
function scoreRow(row: usize, lanes: u32): u32 {
  const order = isOrder;
  const weighsConstraints = byConstraint;
  let admitted: u32 = 0;
  for (let index: u32 = 0, child = row; index < laneCount(lanes); index++, child += individualBytes()) {
    const lane = laneAt(index);
    const penalty = penaltyOf(child, lane.weights, lane.worst, order, weighsConstraints);
    store<i64>(index << 3, penalty, PENALTIES);
    admitted |= u32(penalty <= lane.worst) << index;
  }
  return admitted;
}

function admit(row: usize, admitted: u32, evaluation: u64): void {
  const size = populationSize;
  const mask = ringMask;
  const staying = u32(min<u64>(evaluation, size)) - 1;
  for (let rest: u32 = IS_NARROW ? admitted : 1; rest; rest &= rest - 1) {
    const lane = laneAt(ctz(rest));
    const child = row + ctz(rest) * individualBytes();
    const penalty = load<i64>(ctz(rest) << 3, PENALTIES);
    const place =
      evaluation > size ? individualAt(lane, staying, mask) : lane.individuals + staying * individualBytes();
    storeInPopulation(place, child);
    insert(lane, staying, place, penalty, mask);
    if (evaluation >= size) lane.worst = penaltyAt(lane, staying, mask);
    const faults = period ? countFaults(child) : asCount(penalty);
    if (faults < lane.lowestFaults) recordImprovement(lane, child, faults, evaluation);
  }
}

function adaptWeights(lane: Lane): void {
  raiseWeights(individualAt(lane, 0, ringMask), lane.weights);
  if (!rescore) return;
  for (let rank: u32 = 0; rank < populationSize; rank++) {
    const individual = individualAt(lane, rank, ringMask);
    setPenaltyAt(lane, rank, penaltyOf(individual, lane.weights, i64.MAX_VALUE, isOrder, byConstraint));
  }
  rankAgain(lane);
  lane.worst = penaltyAt(lane, populationSize - 1, ringMask);
}

/** Ends the runs that are solved or out of budget. The last active lane takes the place of one that has ended. */
function retireLanes(used: u64): void {
  for (let index = activeLanes; index-- > 0; ) {
    const lane = laneAt(index);
    if (lane.lowestFaults > 0 && used < budget) continue;
    lane.report.evaluations = used;
    activeLanes--;
    copyVectors(changetype<usize>(lane), changetype<usize>(laneAt(activeLanes)), LANE_BYTES);
    moveState(index, activeLanes);
  }
  someLaneIsSolved = false;
}

/** Makes a generation, or one individual of the initial population. Gives the evaluations used by its end. */
// @inline
function runGeneration(used: u64, isInitial: bool): u64 {
  const lanes = laneCount(activeLanes);
  const rowBytes = lanes * individualBytes();
  const children: u32 = isInitial ? 1 : u32(min<u64>(offspring, budget - used));
  if (isInitial) {
    randomize(childRows, lanes);
  } else {
    for (let child: u32 = 0; child < offspring; child += parents) breed(childRows + child * rowBytes, lanes);
    // Evaluating takes no random numbers, so all mutations can come first.
    for (let child: u32 = 0; child < children; child++) mutate(childRows + child * rowBytes, lanes);
  }
  decodeAll(childRows, childRows + children * rowBytes);
  for (let child: u32 = 0; child < children; child++) {
    const row = childRows + child * rowBytes;
    const admitted = scoreRow(row, lanes);
    used++;
    if (admitted) admit(row, admitted, used);
  }
  return used;
}

function climbUntil(used: u64, stop: u64): u64 {
  const lane = laneAt(0);
  const parent = individualAt(lane, 0, ringMask);
  used = climb(lane, parent, used, stop);
  if (hasImproved) recordImprovement(lane, parent, countFaults(parent), used);
  return used;
}

/** Goes on for at least `chunk` evaluations of each lane, or to the end. Gives false at the end. */
export function runBatch(chunk: u32): bool {
  let used = evaluations;
  const pause = used + chunk;
  const climbs = !IS_NARROW && populationSize === 1 && offspring === 1 && mutation < u32(Mutation.Resample);
  // Weights are first raised after a generation, so a pause before that must not pass over an update.
  let nextUpdate = !period ? u64.MAX_VALUE : used <= populationSize ? u64(period) : (used / period + 1) * period;
  while (activeLanes > 0 && used < pause) {
    const isInitial = used < populationSize;
    if (climbs && !isInitial) used = climbUntil(used, min(min(pause, budget), max(nextUpdate, used + 1)));
    else used = runGeneration(used, isInitial);
    if (used >= populationSize && (someLaneIsSolved || used === budget)) retireLanes(used);
    if (!isInitial && used >= nextUpdate) {
      nextUpdate = (used / period + 1) * period;
      for (let index: u32 = 0; index < activeLanes; index++) adaptWeights(laneAt(index));
    }
  }
  evaluations = used;
  return activeLanes > 0;
}

/** Ends every run where it is, for a time limit. */
export function stopBatch(): void {
  budget = evaluations;
  retireLanes(evaluations);
}
