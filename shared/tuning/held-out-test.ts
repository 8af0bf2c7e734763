import { isEffort, type Measure } from '../analysis/measures.js';
import { figuresFromSums, hasScore, runFigures, scoreRuns } from '../analysis/scores.js';
import { ratioError, sum } from '../analysis/statistics/intervals.js';
import { isSolved } from '../search/outcome.js';
import { counted } from '../support/numbers.js';
import { hasFailed } from './race.js';
import type { TestFigures } from './result.js';
import type { InstanceAt } from './schedule.js';
import type { TrialAt, Trials } from './trials.js';

export interface HeldOutTest {
  /** Undefined if every candidate threw an error. */
  winner?: { algorithm: number; figures: TestFigures };
  /** The errors of the candidates that were ranked before the winner. */
  errors: Map<number, string>;
  notes: string[];
}

async function figuresOf(trials: Trials, tested: readonly TrialAt[]): Promise<TestFigures> {
  const effort: Measure = isEffort(trials.measure) ? trials.measure : 'evaluations';
  const rows: Record<'runs' | 'solved' | 'total' | 'inSolved' | 'par10' | 'score' | 'evaluations', number>[] = [];
  for (const trial of tested) {
    const [records, budget] = [await trials.recordsOf(trial), trials.budgetOn(trial)];
    const { runs, solved, total } = runFigures(records, effort, budget);
    rows.push({
      ...{ runs, solved, total, inSolved: runFigures(records.filter(isSolved), effort, budget).total },
      par10: hasScore(effort, budget) ? scoreRuns(records, effort, budget) : Number.NaN,
      score: scoreRuns(records, trials.measure, budget),
      evaluations: sum(records.map(({ evaluations }) => evaluations)),
    });
  }
  type Column = keyof (typeof rows)[number];
  const column = (key: Column): number[] => rows.map((row) => row[key]);
  const total = (key: Column): number => sum(column(key));
  const errorOf = (key: Column): number | null => (rows.length > 1 ? ratioError(column(key), column('runs')) : null);
  const { runs, solved, sr, aes, ert } = figuresFromSums(
    total('runs'),
    total('solved'),
    total('total'),
    total('inSolved'),
  );
  return {
    ...{ instances: rows.length, runs, solved, sr, aes: aes ?? null, ert: ert ?? null },
    ...{ par10: total('par10') / runs, par10Error: errorOf('par10'), evaluations: total('evaluations') },
    ...{ score: total('score') / runs, scoreError: errorOf('score') },
  };
}

/**
 * Runs the first of the ranked algorithms that throws no error on the held-out instances. A small model can draw the
 * same instance twice, so an instance counts only if its content is new. `raced` has the digests of the race's.
 */
export async function heldOutTest(
  trials: Trials,
  ranking: readonly number[],
  instances: readonly InstanceAt[],
  raced: ReadonlySet<string>,
): Promise<HeldOutTest> {
  const errors = new Map<number, string>();
  for (const algorithm of ranking) {
    const all = instances.map((instance) => ({ ...instance, algorithm }));
    const failure = (await trials.run(all)).find(hasFailed);
    if (failure) {
      errors.set(algorithm, failure.error);
      continue;
    }
    const fresh = new Map<string, TrialAt>();
    for (const trial of all) {
      const digest = await trials.digestOf(trial);
      if (!raced.has(digest) && !fresh.has(digest)) fresh.set(digest, trial);
    }
    const repeats = all.length - fresh.size;
    const note = `The test leaves out ${counted(repeats, 'instance')} that the race or the test already had.`;
    const figures = await figuresOf(trials, [...fresh.values()]);
    return { winner: { algorithm, figures }, errors, notes: repeats > 0 ? [note] : [] };
  }
  return { errors, notes: [] };
}
