import { isEffort, type Measure } from '../../analysis/measures.js';
import type { EntryData } from '../../analysis/report/tuning/data.js';
import { sum } from '../../analysis/statistics/intervals.js';
import type { NamedAlgorithm } from '../../plan/manifest.js';
import { counted } from '../../support/numbers.js';
import { seedFrom, Xoshiro } from '../../support/random.js';
import { type HeldOutTest, heldOutTest } from '../held-out-test.js';
import { allFailedError, failureNotes, notesAmong, timingNote, uncountedNotes, unracedNote } from '../notes.js';
import { hasFailed } from '../race.js';
import type { RaceOptions, TunedEntry, Tuning } from '../result.js';
import type { InstanceSchedule } from '../schedule.js';
import { describeEntry } from '../text.js';
import { type IteratedRace, type IterationProgress, iteratedRace, TRIALS_PER_PARAMETER } from './iterated-race.js';
import { edgeNotes, learntAbout } from './learnt.js';
import type { LoadedRanges, RangeEntry } from './load-ranges.js';
import { RaceSweeps, type SweepOpener } from './race-sweeps.js';
import type { Setting } from './setting-pool.js';

/** Every entry gets the same budget, so the entry with the most parameters sets the default. */
export const defaultTrials = (entries: readonly RangeEntry[]): number =>
  TRIALS_PER_PARAMETER * Math.max(...entries.map(({ space }) => space.dimensions.length));

interface Search extends IteratedRace<NamedAlgorithm> {
  entry: RangeEntry;
}

interface EntryOutcome {
  result: TunedEntry;
  /** Under the entry's name and label, if it has them. */
  winner: NamedAlgorithm;
  learnt: EntryData;
}

const errorOf = ({ trials }: Setting<unknown>): string | undefined => [...trials.values()].find(hasFailed)?.error;

function failuresOf({ entry, pool }: Search): NonNullable<Tuning['failed']> {
  const thrown = pool.settings.flatMap((setting) => {
    const error = errorOf(setting);
    return error === undefined ? [] : [{ name: setting.value.name, error }];
  });
  const invalid = pool.invalid.map(({ point, error }) => {
    const values = Object.entries(entry.space.valuesAt(point)).map((pair) => pair.join(' '));
    return { name: `the setting with ${values.join(', ')}`, error };
  });
  return [...thrown, ...invalid];
}

function outcomeOf(
  search: Search,
  test: HeldOutTest,
  tested: readonly NamedAlgorithm[],
  { schedule, measure, runs }: { schedule: InstanceSchedule; measure: Measure; runs: number },
): EntryOutcome {
  const { entry, pool, places, trials, evaluations, iterations } = search;
  const failedInTest = [...test.errors].map(([algorithm, error]) => ({ name: tested[algorithm].name, error }));
  const failed = [...failedInTest, ...failuresOf(search)];
  if (!test.winner) throw allFailedError(`Every setting of ${entry.title}`, failed);
  const failedNames = new Set(failed.map(({ name }) => name));
  const isSound = ({ value }: Setting<NamedAlgorithm>): boolean => !failedNames.has(value.name);
  const elites = search.ranking.filter(isSound).slice(0, search.elites.length);
  const [best, second] = elites;
  const sound = pool.settings.filter(isSound);
  const winner = { ...best.value, name: entry.name ?? best.value.name, ...(entry.label && { label: entry.label }) };
  const scoreAt = ({ trials }: Setting<unknown>, place: number): unknown =>
    Reflect.get(trials.get(place) ?? {}, 'score');
  const isUncounted = [...best.trials.values()].some((trial) => !hasFailed(trial) && trial.uncounted);

  const result: TunedEntry = {
    entry: entry.title,
    best: winner.name,
    parameters: entry.space.valuesAt(best.point),
    survivors: [winner.name, ...elites.slice(1).map(({ value }) => value.name)],
    ...{ trials, iterations, evaluations, test: test.winner.figures },
    instances: Math.min(places, schedule.race.length),
    dropped: sound
      .filter((setting) => !elites.includes(setting))
      .map(({ value, trials, droppedBy = 'budget' }) => ({ name: value.name, instances: trials.size, by: droppedBy }))
      .reverse(),
    ...(failed.length > 0 && { failed }),
    notes: notesAmong(
      ...edgeNotes(entry.space, best.point),
      second &&
        [...second.trials.keys()].every((place) => scoreAt(best, place) === scoreAt(second, place)) &&
        'The leaders are tied on every instance, so the winner is an arbitrary one. If none solves anything, try --measure penalty.',
      places > schedule.race.length &&
        `The race used up its ${counted(schedule.race.length, 'instance')}, and ran them again with further seeds. More instances would suit this budget.`,
      trials > 0 && unracedNote(schedule, places),
      ...failureNotes(failed, failed.length - pool.invalid.length + pool.invalidCount),
      ...uncountedNotes(measure, isUncounted ? [winner.name] : []),
    ),
  };
  const learnt = learntAbout(entry.space, sound, elites, { runs, isEffort: isEffort(measure) });
  return {
    result,
    winner,
    learnt: { title: entry.title, summary: describeEntry(result), notes: result.notes, ...learnt },
  };
}

/** Tunes each entry by iterated racing with the same budget, and then tests all winners on the same instances. */
export async function tuneRanges(
  { loaded, entries }: LoadedRanges,
  schedule: InstanceSchedule,
  opener: SweepOpener,
  { measure, trials: totalTrials = defaultTrials(entries), onProgress }: RaceOptions & { measure: Measure },
): Promise<{ tuning: Tuning; winners: NamedAlgorithm[]; learnt: EntryData[] }> {
  const { seed, runs } = loaded.manifest.spec;
  const sweeps = new RaceSweeps(loaded, schedule, measure, opener);
  const searches: Search[] = [];
  for (const entry of entries) {
    const report = ({ iteration, trials, ...race }: IterationProgress): void => {
      const search = { entry: entry.title, iteration, trials, totalTrials };
      onProgress?.({ stage: 'race', ...race, search });
    };
    // The stream does not depend on the entry's place, so adding a baseline leaves the other entries' races as they are.
    const race = await iteratedRace(
      sweeps.targetOf(entry.space),
      totalTrials,
      new Xoshiro(seedFrom('tune', seed)),
      report,
    );
    const search = { ...race, entry };
    if (race.ranking.length === 0) throw allFailedError(`Every setting of ${entry.title}`, failuresOf(search));
    searches.push(search);
  }

  const evaluations = sum(searches.map((search) => search.evaluations));
  const raced = sweeps.digestsUpTo(Math.max(...searches.map(({ places }) => places)));
  onProgress?.({
    stage: 'test',
    instances: 0,
    totalInstances: schedule.test.length,
    survivors: entries.length,
    evaluations,
  });
  const tested = [
    ...new Map(searches.flatMap(({ elites }) => elites.map(({ value }) => [value.name, value]))).values(),
  ];
  const tests = await sweeps.open(tested, { isLast: true }, async (trials) => {
    const done: HeldOutTest[] = [];
    for (const { elites } of searches) {
      const ranking = elites.map(({ value }) => tested.findIndex(({ name }) => name === value.name));
      done.push(await heldOutTest(trials, ranking, schedule.test, raced));
    }
    return done;
  });

  const outcomes = searches.map((search, at) => outcomeOf(search, tests[at], tested, { schedule, measure, runs }));
  const results = outcomes.map(({ result }) => result);
  const { entry: _entry, parameters: _parameters, iterations: _iterations, ...first } = results[0];
  const ownNotes = results.flatMap(({ entry, notes }) =>
    notes.map((note) => (results.length > 1 ? `${entry}: ${note}` : note)),
  );
  const notes = notesAmong(
    ...ownNotes,
    ...schedule.notes,
    ...tests[0].notes,
    timingNote(loaded.manifest.spec, measure),
  );
  return {
    tuning: { ...first, notes, measure, entries: results },
    winners: outcomes.map(({ winner }) => winner),
    learnt: outcomes.map(({ learnt }) => learnt),
  };
}
