import { par10Of } from '../analysis/rank/par10.js';
import { uncountedNote } from '../analysis/rank/sweep-ranking.js';
import { ratioError, sum } from '../analysis/statistics/intervals.js';
import { budgetOf } from '../plan/manifest.js';
import { type Job, lengthOf, type Plan } from '../plan/plan.js';
import { isSolved } from '../search/outcome.js';
import { SawsweepError } from '../support/errors.js';
import { counted, formatCount } from '../support/numbers.js';
import { runsOfJobs } from '../sweep/stored-runs.js';
import type { StoredSweep } from '../sweep/sweep.js';
import { FIRST_TEST } from './budget.js';
import { Race, type Trial } from './race.js';
import type { InstanceAt, InstanceSchedule } from './schedule.js';

/** The winner on instances that the race never saw. Figures that need a solved run, or two instances, may be null. */
export interface TestFigures {
  instances: number;
  runs: number;
  solved: number;
  sr: number;
  aes: number | null;
  ert: number | null;
  par10: number;
  /** The standard error over instances. */
  par10Error: number | null;
  evaluations: number;
}

/** What `tune --json` prints. */
export interface Tuning {
  best: string;
  /** Lowest PAR10 first, so `best` leads. */
  survivors: string[];
  /** All that the race spent before its test, whether computed now, earlier or in another sweep. */
  evaluations: number;
  test: TestFigures;
  /** Of the race. */
  instances: number;
  /** The last to leave first, each with the instances that it ran on. */
  dropped: { name: string; instances: number; by: 'test' | 'budget' }[];
  /** What limits the result. */
  notes: string[];
}

export interface TuneProgress {
  stage: 'race' | 'test';
  /** Done, and at most to do, in this stage. */
  instances: number;
  totalInstances: number;
  survivors: number;
  /** Of the race so far. */
  evaluations: number;
}

export interface RaceOptions {
  /** In evaluations. Default: about a seventh of what a large grid would cost, and none for a small one. */
  budget?: number;
  /** Called at the start of each stage, and after each instance of the race. */
  onProgress?(progress: TuneProgress): void;
}

/** A schedule's sweep, and a way to have some of its jobs stored. */
export interface RaceSweep {
  sweep: StoredSweep;
  compute(jobs: number[]): Promise<void>;
}

type TrialTotals = Trial & { runs: number; solved: number; evaluationsOfSolved: number; uncounted: boolean };

function jobsOf(plan: Plan, { problem, instance }: InstanceAt, algorithms: readonly number[]): Job[][] {
  const { spec } = plan.manifest;
  const { jobs } = plan.slices[sum(spec.problems.slice(0, problem).map((each) => each.instances)) + instance];
  const parts = lengthOf(jobs) / spec.algorithms.length;
  return algorithms.map((algorithm) =>
    Array.from({ length: parts }, (_, part) => plan.job(jobs.start + algorithm * parts + part)),
  );
}

async function totalsOf(sweep: StoredSweep, jobs: Job[]): Promise<TrialTotals> {
  const { spec } = sweep.plan.manifest;
  const { maxEvaluations } = budgetOf(spec, spec.problems[jobs[0].slice.problem]);
  const totals = { par10: 0, evaluations: 0, runs: 0, solved: 0, evaluationsOfSolved: 0, uncounted: false };
  for await (const records of runsOfJobs(sweep, jobs)) {
    for (const record of records) {
      totals.runs++;
      totals.par10 += par10Of(record, maxEvaluations);
      totals.evaluations += record.evaluations;
      totals.uncounted ||= Boolean(record.uncounted);
      if (!isSolved(record)) continue;
      totals.solved++;
      totals.evaluationsOfSolved += record.evaluations;
    }
  }
  if (totals.runs === spec.runs) return totals;
  throw new SawsweepError(`The result of ${sweep.plan.describe(jobs[0])} is gone. The same command continues.`);
}

/** By instance, then by algorithm. */
async function runAll(
  raceSweep: RaceSweep,
  instances: readonly InstanceAt[],
  algorithms: number[],
): Promise<TrialTotals[][]> {
  const jobs = instances.map((each) => jobsOf(raceSweep.sweep.plan, each, algorithms));
  await raceSweep.compute(jobs.flat(2).map(({ index }) => index));
  const totals: TrialTotals[][] = jobs.map(() => []);
  for (const [at, row] of jobs.entries()) for (const own of row) totals[at].push(await totalsOf(raceSweep.sweep, own));
  return totals;
}

function testFigures(totals: readonly TrialTotals[]): TestFigures {
  const column = (key: Exclude<keyof TrialTotals, 'uncounted'>): number[] => totals.map((each) => each[key]);
  const [runs, solved, evaluations] = [sum(column('runs')), sum(column('solved')), sum(column('evaluations'))];
  return {
    instances: totals.length,
    runs,
    solved,
    sr: solved / runs,
    aes: solved > 0 ? sum(column('evaluationsOfSolved')) / solved : null,
    ert: solved > 0 ? evaluations / solved : null,
    par10: sum(column('par10')) / runs,
    par10Error: totals.length > 1 ? ratioError(column('par10'), column('runs')) : null,
    evaluations,
  };
}

function notesOn({ instances, alive, scores, droppedByBudget, end, evaluations }: Race): string[] {
  const [best, second] = alive.map((algorithm) => scores[algorithm]);
  const budget = `The race had ${formatCount(evaluations)} evaluations; --budget gives it more.`;
  return [
    instances < FIRST_TEST &&
      `Too few instances: the first test takes ${FIRST_TEST}, and the race had ${instances}. The winner is merely the one with the lowest PAR10.`,
    second?.every((score, at) => score === best[at]) &&
      "The leaders are tied on every instance, so the spec's order chose the winner.",
    droppedByBudget.length > 0 &&
      `To keep within the budget, ${counted(droppedByBudget.length, 'algorithm')} with a high PAR10 left without being significantly worse.`,
    end === 'budget' && 'The budget ended the race.',
    (end === 'budget' || droppedByBudget.length > 0) && budget,
  ].filter((note) => typeof note === 'string');
}

/** Races the algorithms, then tests the winner. It decides from stored runs alone, so a second call goes the same way. */
export async function tuneOn(
  raceSweep: RaceSweep,
  schedule: InstanceSchedule,
  { budget, onProgress }: RaceOptions,
): Promise<Tuning> {
  const names = schedule.manifest.spec.algorithms.map(({ name }) => name);
  const race = new Race(names.length, schedule.race.length, budget);
  const uncounted = new Set<string>();
  const report = (stage: TuneProgress['stage'], instances: number): void => {
    const totalInstances = schedule[stage].length;
    onProgress?.({ stage, instances, totalInstances, survivors: race.alive.length, evaluations: race.evaluations });
  };

  report('race', 0);
  while (!race.end) {
    const candidates = [...race.alive];
    const instances = schedule.race.slice(race.instances, Math.max(FIRST_TEST, race.instances + 1));
    for (const row of await runAll(raceSweep, instances, candidates)) {
      for (const [place, totals] of row.entries()) if (totals.uncounted) uncounted.add(names[candidates[place]]);
      race.add(race.alive.map((algorithm) => row[candidates.indexOf(algorithm)]));
    }
    report('race', race.instances);
  }
  report('test', 0);
  const test = testFigures((await runAll(raceSweep, schedule.test, race.alive.slice(0, 1))).flat());

  const dropped = [...names.keys()].filter((algorithm) => !race.alive.includes(algorithm));
  return {
    best: names[race.alive[0]],
    survivors: race.alive.map((algorithm) => names[algorithm]),
    evaluations: race.evaluations,
    test,
    instances: race.instances,
    dropped: dropped
      .map((algorithm): Tuning['dropped'][number] => ({
        name: names[algorithm],
        instances: race.scores[algorithm].length,
        by: race.droppedByBudget.includes(algorithm) ? 'budget' : 'test',
      }))
      .sort((a, b) => b.instances - a.instances),
    notes: [...notesOn(race), ...(uncounted.size > 0 ? [uncountedNote([...uncounted])] : [])],
  };
}
