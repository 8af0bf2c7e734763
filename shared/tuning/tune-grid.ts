import type { Measure } from '../analysis/measures.js';
import { scoreName } from '../analysis/scores.js';
import { sum } from '../analysis/statistics/intervals.js';
import { counted, formatCount } from '../support/numbers.js';
import { blockTrialsFor } from './block-size.js';
import { GridRace, type GridRules } from './grid-race.js';
import { heldOutTest } from './held-out-test.js';
import { allFailedError, failureNotes, notesAmong, timingNote, uncountedNotes, unracedNote } from './notes.js';
import { FIRST_TEST } from './race.js';
import type { RaceOptions, TuneProgress, Tuning } from './result.js';
import { type InstanceAt, type InstanceSchedule, unracedAfter } from './schedule.js';
import { type RaceSweep, Trials } from './trials.js';

/**
 * If the tests leave one algorithm before the race has met every model and set, the race starts again with its first
 * test put off until it has. The stored trials are used again. Single files are too many to wait for.
 * Among so many problems an algorithm can win on most and fail badly on the others, so the leader is spared.
 */
async function raceOnAllProblems(
  algorithms: number,
  schedule: InstanceSchedule,
  rules: GridRules<InstanceAt>,
): Promise<GridRace<InstanceAt>> {
  const first = await new GridRace(algorithms, schedule.race, rules).run();
  const isSingleFile = ({ problem }: InstanceAt): boolean => {
    const described = schedule.problems[problem];
    return 'file' in described && !described.members;
  };
  const missed = unracedAfter(schedule, first.instances).filter((instance) => !isSingleFile(instance));
  const firstTest = first.instances + missed.length;
  if (missed.length === 0 || first.dropped.length === 0 || !first.affordsAllOn(firstTest)) return first;
  const order = new Set([...schedule.race.slice(0, first.instances), ...missed, ...schedule.race]);
  return new GridRace(algorithms, [...order], { ...rules, firstTest, sparesLeader: true }).run();
}

function notesOn(
  race: GridRace<InstanceAt>,
  names: readonly string[],
  measure: Measure,
  { trials }: RaceOptions,
): string[] {
  const { instances, alive, scores, dropped, end } = race;
  const [best, second] = alive.map((algorithm) => scores[algorithm]);
  const unaffordable = dropped.filter(({ by }) => by === 'budget').length;
  const score = scoreName(measure);
  const better = dropped.find(
    ({ candidate }) => best && scores[candidate].length === instances && sum(scores[candidate]) < sum(best),
  );
  const budget =
    trials === undefined
      ? `The race had ${formatCount(race.evaluations)} evaluations; --budget gives it more.`
      : `The race had ${counted(trials, 'trial')}; --trials gives it more.`;
  return notesAmong(
    instances < FIRST_TEST &&
      end === 'instances' &&
      `Too few instances: the first test takes ${FIRST_TEST}, and the race had ${instances}. The winner is merely the one with the lowest ${score}.`,
    second?.every((each, at) => each === best[at]) &&
      "The leaders are tied on every instance, so the spec's order chose the winner.",
    better &&
      `The tests go by ranks, and dropped ${names[better.candidate]} although its ${score} was lower than the winner's.`,
    unaffordable > 0 &&
      `To keep within the budget, ${counted(unaffordable, 'algorithm')} with a high ${score} left without being significantly worse.`,
    end === 'budget' && 'The budget ended the race.',
    (end === 'budget' || unaffordable > 0) && budget,
  );
}

/** Races a sweep's algorithms, and then tests the winner. */
export async function tuneGrid(
  sweep: RaceSweep,
  schedule: InstanceSchedule,
  { measure, workers }: { measure: Measure; workers: number },
  options: RaceOptions,
): Promise<Tuning> {
  const { spec } = sweep.folder.plan.manifest;
  const names = spec.algorithms.map(({ name }) => name);
  const trials = new Trials(sweep, measure, spec.runs);
  const report = (stage: TuneProgress['stage'], instances: number, survivors: number, evaluations: number): void =>
    options.onProgress?.({ stage, instances, totalInstances: schedule[stage].length, survivors, evaluations });

  report('race', 0, names.length, 0);
  const race = await raceOnAllProblems(names.length, schedule, {
    budget: options.budget,
    trials: options.trials,
    blockTrials: blockTrialsFor('grid', workers, trials.jobsOf({ ...schedule.race[0], algorithm: 0 }).length),
    run: (block) => trials.run(block.map(({ algorithm, instance }) => ({ algorithm, ...instance }))),
    onInstance: ({ instances, alive, evaluations }) => report('race', instances, alive.length, evaluations),
  });
  report('test', 0, race.alive.length, race.evaluations);
  const raced = new Set<string>();
  for (const instance of race.ranking.length > 0 ? race.order.slice(0, race.instances) : []) {
    raced.add(await trials.digestOf(instance));
  }
  const { winner, errors, notes } = await heldOutTest(trials, race.ranking, schedule.test, raced);
  const failed = [...race.errors, ...errors].map(([algorithm, error]) => ({ name: names[algorithm], error }));
  if (!winner) throw allFailedError('Every algorithm', failed);

  const isLoser = (algorithm: number): boolean => algorithm !== winner.algorithm && !errors.has(algorithm);
  const { score, scoreError, ...figures } = winner.figures;
  const namesMeasure = options.measure !== undefined || measure !== 'evaluations';
  return {
    best: names[winner.algorithm],
    survivors: [winner.algorithm, ...race.alive.filter(isLoser)].map((algorithm) => names[algorithm]),
    evaluations: race.evaluations,
    test: namesMeasure ? winner.figures : figures,
    instances: race.instances,
    dropped: race.dropped
      .filter(({ candidate }) => isLoser(candidate))
      .sort((a, b) => race.scores[b.candidate].length - race.scores[a.candidate].length || a.candidate - b.candidate)
      .map(({ candidate, by }) => ({ name: names[candidate], instances: race.scores[candidate].length, by })),
    notes: notesAmong(
      ...notesOn(race, names, measure, options),
      ...schedule.notes,
      unracedNote({ ...schedule, race: [...race.order] }, race.instances),
      ...failureNotes(failed),
      ...notes,
      timingNote(spec, measure),
      ...uncountedNotes(
        measure,
        [...race.uncounted].map((algorithm) => names[algorithm]),
      ),
    ),
    ...(failed.length > 0 && { failed }),
    ...(options.trials !== undefined && { trials: race.trials }),
    ...(namesMeasure && { measure }),
  };
}
