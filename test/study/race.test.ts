import { describe, expect, test } from 'vitest';
import { losersOf, Race } from '../../shared/tuning/race.js';
import { scheduleOf } from '../../shared/tuning/schedule.js';
import { load, withProblem } from '../plan/load.js';

const times = (length, make) => Array.from({ length }, (_, at) => make(at));

function raced(algorithms, instances, scoreOf, budget?) {
  const race = new Race(algorithms, instances, budget);
  while (!race.end) race.add(race.alive.map((own) => ({ par10: scoreOf(own, race.instances), evaluations: 10 })));
  return race;
}

// The losers are those of irace 3.5's Friedman test, aux2.friedman.
test.each([
  ['6 11 13 8 5 11 9, 13 10 6 12 9 10 10, 11 8 5 14 8 11 8, 13 13 12 10 6 13 14', []],
  [
    `7 2 3 6 3 9 8, 9 12 8 5 3 12 4, 8 14 13 7 12 8 9, 11 11 7 12 14 8 14, 10 14 13 12 14 14 14, 8 14 14 14 11 14 14,
     14 14 8 14 14 14 14, 14 10 10 14 11 14 14, 14 10 14 14 14 14 10`,
    [2, 3, 4, 5, 6, 7, 8],
  ],
])('test %# drops what irace drops', (table, losers) =>
  expect(losersOf(table.split(/,\s+/).map((row) => row.split(' ').map(Number)))).toEqual(losers),
);

test('the first test comes after five instances, and two algorithms need six', () => {
  expect(raced(3, 50, (own) => 9 - own)).toMatchObject({ alive: [2], instances: 5, evaluations: 150, end: 'one-left' });
  expect(raced(2, 50, (own) => 9 - own)).toMatchObject({ alive: [1], instances: 6, end: 'one-left' });
  expect(raced(3, 4, (own) => 9 - own)).toMatchObject({ alive: [2, 1, 0], end: 'instances' });
});

test('equals in a small grid run to the end, and the lowest PAR10 wins', () => {
  const race = raced(4, 30, (own, instance) => (own === 3 ? 99 : ((own + instance) % 3) * (own === 1 ? 10 : 11)));
  expect(race).toMatchObject({ alive: [1, 0, 2], instances: 30, droppedByBudget: [] });
});

test('a large grid of equals keeps to a seventh of its cost, or to a budget', () => {
  const race = raced(40, 100, () => 1);
  expect(race.evaluations).toBeLessThanOrEqual(40_000 / 7);
  expect(race.instances).toBeGreaterThan(90);
  expect(race.alive.length + race.droppedByBudget.length).toBe(40);
  expect(raced(40, 100, () => 1, 10_000).evaluations).toBeLessThanOrEqual(10_000);
  expect(raced(40, 100, () => 1, 1)).toMatchObject({ instances: 5, end: 'budget' });
  expect(raced(40, 100, () => 1, 80_000)).toMatchObject({ instances: 100, droppedByBudget: [] });
});

describe('a schedule', () => {
  const graphs = Object.fromEntries(times(9, (at) => [`g/${at}.col`, `p edge ${at + 2} 1\ne 1 2\n`]));
  const schedule = async (entry, threads = 2) => scheduleOf((await load(withProblem(entry), graphs)).manifest, threads);

  test("takes the models' instances in turn, and tests on further ones", async () => {
    const { race, test: fresh } = await schedule('{p: [0.2, 0.3, 0.4], instances: 4}');
    expect(race.map(({ instance }) => instance)).toEqual([0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3]);
    expect(fresh.map(({ instance }) => instance)).toEqual([4, 5, 6, 7, 4, 5, 6, 7, 4, 5, 6, 7]);
  });

  test('cuts long runs into more jobs for more threads, under the same id', async () => {
    const [few, many] = await Promise.all([2, 20].map((threads) => schedule('{p: 0.3, maxEvaluations: 2e6}', threads)));
    expect(many.manifest.jobShapes[0].runs).toBeLessThan(few.manifest.jobShapes[0].runs);
    expect(many.manifest.id).toBe(few.manifest.id);
  });

  test.each(['', ', set: all'])('holds back a third of the files, whatever their colours%s', async (set) => {
    const { manifest, race, test: held } = await schedule(`{files: g, colours: [2, 3]${set}}`);
    const files = (instances) =>
      new Set(instances.map(({ problem, instance }) => `${manifest.spec.problems[problem].file} ${instance}`));
    expect([race.length, held.length]).toEqual([12, 6]);
    expect([files(race).size, files(held).size, files([...race, ...held]).size]).toEqual([6, 3, 9]);
  });

  test.each([
    ['{files: g/1.col, colours: [2, 3]}', 'needs a file to hold back'],
    ['{p: 0.3, instances: 20000}', 'past the limit of 20,000 instances'],
  ])('of %s is refused', (entry, cause) => expect(schedule(entry)).rejects.toThrow(cause));
});
