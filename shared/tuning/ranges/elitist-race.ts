import { halvingCount } from '../budget.js';
import { Race, type TrialResult } from '../race.js';

/** The race decides each time that its instances have grown by this factor, so that its blocks are of similar size. */
const BLOCK_GROWTH = 1.4;
const nextDecision = (instances: number): number => Math.ceil(BLOCK_GROWTH * instances);

/** A setting in a race, with its trials so far by their place in the instance schedule. */
export interface Entrant {
  trials: Map<number, TrialResult>;
}

export interface TrialRequest {
  candidate: number;
  /** A place in the instance schedule. */
  place: number;
}

export interface ElitistRaceRules {
  /** The places in the instance schedule, in the order of this race. */
  order: readonly number[];
  /** Every entrant runs on this many instances. */
  firstBlock: number;
  /** The race plans for `budget` trials, and never makes more than `limit`. Trials that an entrant has cost nothing. */
  budget: number;
  limit: number;
  /** A block with fewer trials is filled up with later instances, to keep many workers busy. */
  blockTrials?: number;
  run(requests: readonly TrialRequest[]): Promise<TrialResult[]>;
  /** Called after each decision, with the trials that it has added to the race. */
  onBlock?(race: Race, made: readonly TrialResult[]): void;
}

/**
 * One race of iterated racing, in which the elites keep their results (López-Ibáñez and others, 2016). Where it
 * decides does not depend on `blockTrials`. A trial that was computed ahead counts only once the race reaches it.
 */
export async function elitistRace(entrants: readonly Entrant[], rules: ElitistRaceRules): Promise<Race> {
  const { order, budget, limit } = rules;
  const race = new Race(entrants.length);
  // An elite cannot be dropped before the race has done more instances than the elite has already run on.
  const earlierTrials = entrants.map(({ trials }) => trials.size);
  const isSpared = (candidate: number): boolean => race.instances <= earlierTrials[candidate];
  const missingUpTo = (end: number): TrialRequest[] =>
    order
      .slice(race.instances, end)
      .flatMap((place) => race.alive.map((candidate) => ({ candidate, place })))
      .filter(({ candidate, place }) => !entrants[candidate].trials.has(place));

  const computed = entrants.map(() => new Map<number, TrialResult>());
  const isComputed = ({ candidate, place }: TrialRequest): boolean => computed[candidate].has(place);
  async function computeUpTo(end: number): Promise<void> {
    const block = missingUpTo(end).filter((request) => !isComputed(request));
    if (end < order.length && block.length < (rules.blockTrials ?? 0)) return computeUpTo(nextDecision(end));
    for (const [at, trial] of (await rules.run(block)).entries())
      computed[block[at].candidate].set(block[at].place, trial);
  }

  let spent = 0;
  for (let planned = rules.firstBlock; race.instances < order.length; ) {
    let end = Math.min(planned, order.length);
    while (missingUpTo(end).length > limit - spent) end--;
    if (end === race.instances) break;
    const requests = missingUpTo(end);
    if (!requests.every(isComputed)) await computeUpTo(end);
    const made = requests.map(({ candidate, place }) => computed[candidate].get(place) as TrialResult);
    for (const [at, { candidate, place }] of requests.entries()) entrants[candidate].trials.set(place, made[at]);
    spent += requests.length;
    for (const place of order.slice(race.instances, end)) {
      race.add((candidate) => entrants[candidate].trials.get(place) as TrialResult);
    }

    // The tests go by ranks, but the aim is the lowest total score, so they may not drop the setting that has it.
    race.dropLosers((candidate) => isSpared(candidate) || candidate === race.alive[0]);
    const paying = race.alive.filter((candidate) => !isSpared(candidate));
    const progress = { budget, spent, instances: race.instances, available: order.length };
    const costs = paying.map(() => 1);
    if (race.instances < order.length) race.drop(paying.slice(halvingCount(costs, progress)), 'budget');
    rules.onBlock?.(race, made);
    if (race.alive.length < 2) break;
    planned = nextDecision(race.instances);
  }
  return race;
}
