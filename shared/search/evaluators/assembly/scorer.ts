import { writeMembers } from './bit-set';
import { prepareBound } from './bound';
import { findChanges, prepareChanges } from './changes';
import { cursor, moveCursor, prepareCursor, replaceCursor, reweighCursor, Source, stamp } from './cursor';
import { branchCursor, chooseNearestCursor, prepareCursorPool } from './cursor-pool';
import { decodeDensely, denseAssignment } from './dense-decoder';
import {
  densePenalty,
  lanesAreExact,
  prepareDensePenalty,
  reweighLanes,
  scale,
  spreadGenes,
  unitLanes,
  weightLanes,
} from './dense-penalty';
import { prepareRows } from './dense-rows';
import { faultSet, faultTotal } from './faults';
import { decoded } from './lowest-value';
import { allocateZeros } from './memory';
import { branchDistance, cursors, farDistance, isOrder, laneBytes, variables } from './settings';
import { decodeSparsely, dropDecoding, keepDecoding, prepareSparseDecoder } from './sparse-decoder';
import { prepareCosts, reweighCosts, unassignedPenalty, unitCosts } from './unassigned-penalty';
import { checkWeights, heaviest, prepareWeights, SLACK, sumsAreExact, weightCount, weights } from './weights';

// Picks the quickest exact way to score a genome. The cursor can score anything. Dense rows, where an instance has
// them, reject most genomes first, and settle the rest too if the weights are whole.

/** Says which data structure holds the genome that was scored last. */
enum Holder {
  Cursor,
  DenseDecoder,
  DenseGenes,
}

let holder = Holder.Cursor;
let denseGenome: usize = 0;
let keptAwayFromCursor: u32 = 0;
export let faultList: usize = 0;

/** Allocates the scorer's memory. The host must have loaded the instance and the settings. */
export function prepareScorer(): void {
  prepareWeights();
  prepareChanges();
  prepareBound();
  prepareCursor();
  prepareCursorPool();
  faultList = allocateZeros(max(weightCount(), variables) << 2);
  if (laneBytes) prepareRows();
  if (isOrder && laneBytes) prepareCosts();
  else if (isOrder) prepareSparseDecoder();
  else if (laneBytes) prepareDensePenalty();
}

/** Takes in new weights. Gives false if a weight is negative or not finite. */
export function weightsChanged(): bool {
  if (!checkWeights()) return false;
  reweighCursor();
  if (laneBytes && isOrder) reweighCosts();
  else if (laneBytes) reweighLanes();
  return true;
}

export function resetWeights(): void {
  for (let fault: u32 = 0, count = weightCount(); fault < count; fault++) store<f64>(weights + (fault << 3), 1);
  weightsChanged();
}

export function scoreByCursor(assignment: usize, source: Source, limit: f64): f64 {
  holder = Holder.Cursor;
  return moveCursor(assignment, findChanges(assignment, cursor, u32.MAX_VALUE), source, limit);
}

function scoreOrder(order: usize, limit: f64): f64 {
  if (!laneBytes) {
    const penalty = decodeSparsely(order, limit) ? scoreByCursor(decoded, Source.Decoder, limit) : Infinity;
    if (penalty <= limit) keepDecoding(order);
    else dropDecoding();
    return penalty;
  }
  holder = Holder.DenseDecoder;
  // A sum that may overflow gives no bound, so decoding must not stop early then.
  const safeLimit = sumsAreExact ? limit : heaviest < 1e290 ? limit + SLACK * limit : Infinity;
  const sum = decodeDensely(order, safeLimit);
  if (sumsAreExact || sum > safeLimit) return sum;
  return scoreByCursor(denseAssignment(), Source.Decoder, limit);
}

/** Chooses a cursor for the genome and lists their differences. Gives the list's end, or 0 if the genome is far. */
function findNearChanges(genome: usize, limit: f64): usize {
  if (farDistance === 0) return 0;
  // A genome that may be rejected would seldom repay the search and the copy.
  if (cursors === 1 || limit < Infinity) return findChanges(genome, cursor, farDistance);
  const end = findChanges(genome, cursor, branchDistance);
  return end || !chooseNearestCursor(genome) ? end : findChanges(genome, cursor, u32.MAX_VALUE);
}

/** Scores a genome that is far from every cursor, and gives it a cursor if it is within its limit. */
function scoreFarGenes(genome: usize, limit: f64): f64 {
  holder = Holder.Cursor;
  if (cursors > 1 && limit === Infinity) branchCursor();
  else if (laneBytes) return scoreByCursor(genome, Source.Genome, limit);
  return replaceCursor(genome, limit);
}

function scoreGenes(genome: usize, limit: f64): f64 {
  holder = Holder.Cursor;
  const end = findNearChanges(genome, limit);
  if (end) return moveCursor(genome, end, Source.Genome, limit);
  if (!laneBytes) return scoreFarGenes(genome, limit);
  spreadGenes(genome);
  const bound = f64(densePenalty(weightLanes));
  if (bound > limit * scale * (1 + SLACK)) return Infinity;
  // Now and then the cursor catches up, so that it is near again once a population has converged.
  if (!lanesAreExact || (farDistance > 0 && (++keptAwayFromCursor & 15) === 0)) return scoreFarGenes(genome, limit);
  holder = Holder.DenseGenes;
  denseGenome = genome;
  return bound;
}

/** Gives a genome's penalty if it is at most `limit`, and otherwise some number above `limit`. */
export function score(genome: usize, limit: f64): f64 {
  return isOrder ? scoreOrder(genome, limit) : scoreGenes(genome, limit);
}

// These describe the genome that was scored last. It was within its limit, and is still in its place.

export function faultCount(): u32 {
  if (holder === Holder.Cursor) return faultTotal;
  return holder === Holder.DenseGenes ? densePenalty(unitLanes) : i32(unassignedPenalty(unitCosts, Infinity));
}

export function lastAssignment(): usize {
  if (holder === Holder.Cursor) return cursor;
  return holder === Holder.DenseGenes ? denseGenome : denseAssignment();
}

/** Gives the stamp of the cursor if that holds the genome, and otherwise 0. */
export function lastStamp(): f64 {
  return holder === Holder.Cursor ? f64(i64(stamp)) : 0;
}

/** Moves a cursor to the genome, unless one holds it already. */
export function holdLast(): void {
  if (holder === Holder.DenseGenes) scoreFarGenes(denseGenome, Infinity);
  else if (holder === Holder.DenseDecoder) scoreByCursor(denseAssignment(), Source.Decoder, Infinity);
}

/** Declares the cursor's assignment to be the one that was scored last. */
export function describeCursor(): void {
  holder = Holder.Cursor;
}

/** Writes the faults to `faultList`, and gives their number. */
export function listFaults(): u32 {
  holdLast();
  writeMembers(faultSet, faultTotal, faultList);
  return faultTotal;
}
