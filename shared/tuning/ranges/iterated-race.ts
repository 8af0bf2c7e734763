import type { Random } from '../../support/random.js';
import { sortedRandomly } from '../order.js';
import { FIRST_TEST, hasFailed, type Race, type TrialResult } from '../race.js';
import { elitistRace, type TrialRequest } from './elitist-race.js';
import { type Resolver, type Setting, SettingPool } from './setting-pool.js';
import type { Dimension } from './space.js';

/** The default budget for each parameter. */
export const TRIALS_PER_PARAMETER = 300;
/** An iteration has at least this many trials, unless the whole budget is smaller. */
const SMALLEST_ITERATION = 60;
/** A new setting gets this many times the trials of the first block, on average. */
const TRIALS_PER_FIRST_BLOCK = 2.5;
/** The leaders of an iteration run on one instance for every so many of its trials. */
const TRIALS_PER_INSTANCE = 10;
const MOST_INSTANCES = 300;
/** Each iteration adds an instance even beyond that, and no race has a hundred iterations. */
export const MOST_PLACES = MOST_INSTANCES + 100;
/** This share of a race's settings guides the next sample. */
const GOOD_SHARE = 0.3;

/** The base-2 logarithm, rounded down, and 0 below 1. */
const doublings = (ratio: number): number => Math.floor(ratio).toString(2).length - 1;

type Run = (requests: readonly TrialRequest[]) => Promise<TrialResult[]>;

/** What iterated racing optimises. `Value` is what a valid setting resolves to, such as an algorithm. */
export interface Target<Value> {
  dimensions: readonly Dimension[];
  resolve: Resolver<Value>;
  /** How many problems the first instances of the schedule take turns among. */
  problems: number;
  /** The most settings that one race can hold. */
  mostEntrants: number;
  /** Lets `action` run trials of these settings on the first `places` instances of the schedule. */
  open<T>(
    settings: readonly Setting<Value>[],
    places: number,
    action: (run: Run, blockTrials?: number) => Promise<T>,
  ): Promise<T>;
}

export interface IterationProgress {
  iteration: number;
  trials: number;
  evaluations: number;
  instances: number;
  totalInstances: number;
  survivors: number;
}

export interface IteratedRace<Value> {
  pool: SettingPool<Value>;
  /** The settings of the last race that did not fail, the best first. The elites lead. */
  ranking: Setting<Value>[];
  elites: Setting<Value>[];
  iterations: number;
  trials: number;
  evaluations: number;
  /** How many instances of the schedule were used. */
  places: number;
}

/**
 * Iterated racing (López-Ibáñez, Dubois-Lacoste, Pérez Cáceres, Birattari and Stützle, 2016): sample settings, race
 * them against the elites, and sample again near the new elites. It makes at most `budget` trials.
 */
export async function iteratedRace<Value>(
  target: Target<Value>,
  budget: number,
  random: Random,
  onProgress?: (progress: IterationProgress) => void,
): Promise<IteratedRace<Value>> {
  const { length } = target.dimensions;
  const eliteCount = 2 + doublings(length);
  // irace has as many iterations as elites. A large budget gets more, since each iteration narrows the search.
  const iterations = eliteCount + doublings(budget / (TRIALS_PER_PARAMETER * Math.max(1, length)));
  const planned = Math.max(1, Math.min(iterations, Math.floor(budget / SMALLEST_ITERATION)));
  const firstBlock = Math.min(FIRST_TEST, Math.max(2, target.problems));
  const pool = new SettingPool(target.dimensions, target.resolve, random);
  const state: IteratedRace<Value> = {
    pool,
    ranking: [],
    elites: [],
    iterations: 0,
    trials: 0,
    evaluations: 0,
    places: 0,
  };

  let survivors = 0;
  // Tests can end a race early. Further iterations then use the trials that are left.
  while (state.iterations < 2 * planned) {
    const { elites, places } = state;
    const limit = budget - state.trials;
    const share = limit / Math.max(1, planned - state.iterations);
    const isExtra = state.iterations >= planned;
    if (isExtra && elites.length > 0 && limit < Math.max(SMALLEST_ITERATION, 4 * places)) break;
    const affordable = Math.floor(share / (TRIALS_PER_FIRST_BLOCK * firstBlock));
    const wanted = Math.min(target.mostEntrants - elites.length, Math.max(2, affordable));
    if (firstBlock * wanted > limit) break;
    const fresh = pool.sample(wanted, state.iterations + 1);
    if (fresh.length === 0 && (isExtra || survivors < 2)) break;
    if (state.iterations === 0 && fresh.length === 1) return { ...state, ranking: fresh, elites: fresh };
    // A small space runs out of new settings, so those that were dropped get another chance.
    const entrants = [
      ...elites,
      ...fresh,
      ...state.ranking.slice(elites.length, elites.length + wanted - fresh.length),
    ];

    // A new instance comes first and the old ones are shuffled, so that no instance decides every first block.
    const depth = Math.max(places + 1, FIRST_TEST, Math.min(MOST_INSTANCES, Math.round(share / TRIALS_PER_INSTANCE)));
    const all = Array.from({ length: depth }, (_, place) => place);
    const order = [places, ...sortedRandomly(all.slice(0, places), random), ...all.slice(places + 1)];
    const iteration = ++state.iterations;
    const onBlock = ({ instances, alive }: Pick<Race, 'instances' | 'alive'>, made: readonly TrialResult[]): void => {
      state.trials += made.length;
      for (const trial of made) if (!hasFailed(trial)) state.evaluations += trial.evaluations;
      const spent = { trials: state.trials, evaluations: state.evaluations };
      onProgress?.({ iteration, ...spent, instances, totalInstances: depth, survivors: alive.length });
    };
    onBlock({ instances: 0, alive: [...entrants.keys()] }, []);
    const rules = { order, firstBlock, budget: share, limit, onBlock };
    const race = await target.open(entrants, depth, (run, blockTrials) =>
      elitistRace(entrants, { ...rules, blockTrials, run }),
    );

    for (const candidate of race.alive) entrants[candidate].droppedBy = undefined;
    for (const { candidate, by } of race.dropped) entrants[candidate].droppedBy = by;
    survivors = race.alive.length;
    state.places = Math.max(places + 1, race.instances);
    const isSound = (setting: Setting<Value>): boolean => ![...setting.trials.values()].some(hasFailed);
    state.ranking = race.ranking.map((candidate) => entrants[candidate]).filter(isSound);
    state.elites = state.ranking.slice(0, eliteCount);
    const good = state.ranking.slice(0, Math.max(eliteCount, Math.round(GOOD_SHARE * state.ranking.length)));
    pool.learn(state.elites, good);
  }
  return state;
}
