import { describe, expect, test } from 'vitest';
import { slowedRun } from '../../shared/analysis/timing.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { GridRace } from '../../shared/tuning/grid-race.js';
import { losersOf } from '../../shared/tuning/race.js';
import { raceManifest } from '../../shared/tuning/race-manifest.js';
import { scheduleOf } from '../../shared/tuning/schedule.js';
import { load, withProblem } from '../plan/load.js';

const times = (length, make) => Array.from({ length }, (_, at) => make(at));

/** A score that is a text stands for an error. */
function raced(algorithms, instances, scoreOf, { slackOf, ...rules } = {}) {
  const trialOf = (score) =>
    typeof score === 'string' ? { error: score } : { score, evaluations: 10, slack: slackOf?.(score) };
  const run = async (trials) => trials.map(({ algorithm, instance }) => trialOf(scoreOf(algorithm, instance)));
  return new GridRace(algorithms, times(instances, Number), { ...rules, run }).run();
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

test('the first test comes after five instances, and two algorithms need six', async () => {
  const falling = (own) => 9 - own;
  expect(await raced(3, 50, falling)).toMatchObject({ alive: [2], instances: 5, evaluations: 150, end: 'one-left' });
  expect(await raced(2, 50, falling)).toMatchObject({ alive: [1], instances: 6, end: 'one-left' });
  expect(await raced(3, 4, falling)).toMatchObject({ alive: [2, 1, 0], end: 'instances' });
});

test('equals in a small grid run to the end, and the lowest PAR10 wins', async () => {
  const race = await raced(4, 30, (own, at) => (own === 3 ? 99 : ((own + at) % 3) * (own === 1 ? 10 : 11)));
  expect(race).toMatchObject({ alive: [1, 0, 2], instances: 30, dropped: [{ candidate: 3, by: 'test' }] });
});

test('a large grid of equals keeps to a seventh of its cost, or to a budget', async () => {
  const equals = (rules?) => raced(40, 100, () => 1, rules);
  const race = await equals();
  expect(race.evaluations).toBeLessThanOrEqual(40_000 / 7);
  expect(race.instances).toBeGreaterThan(90);
  expect(race.dropped.filter(({ by }) => by === 'budget')).toHaveLength(40 - race.alive.length);
  expect((await equals({ budget: 10_000 })).evaluations).toBeLessThanOrEqual(10_000);
  expect((await equals({ trials: 1000 })).trials).toBe((await equals({ budget: 10_000 })).evaluations / 10);
  expect(await equals({ budget: 1 })).toMatchObject({ instances: 5, end: 'budget' });
  expect(await equals({ budget: 80_000 })).toMatchObject({ instances: 100, dropped: [] });
});

test('the size of the blocks changes no decision, even where an algorithm would have failed later', async () => {
  const random = new Xoshiro(seedFrom('blocks'));
  const table = times(30, (own) => times(60, (at) => (own % 7 === at % 31 ? 'thrown' : own + 40 * random.fraction())));
  const outcomeWith = async (blockTrials) => {
    const { alive, dropped, errors, evaluations } = await raced(30, 60, (own, at) => table[own][at], { blockTrials });
    return { alive, dropped, errors, evaluations };
  };
  const single = await outcomeWith(0);
  expect([single.errors.size, single.dropped.length].every((count) => count > 0)).toBe(true);
  for (const blockTrials of [50, 5000]) expect(await outcomeWith(blockTrials)).toEqual(single);
});

test('among copies of an algorithm, times with a bias and noise drop one in under 5% of races', async () => {
  const random = new Xoshiro(seedFrom('copies'));
  const shareWith = async (slackOf?) => {
    let drops = 0;
    for (let race = 0; race < 100; race++) {
      const [hardness, bias] = [times(30, () => 0.01 + random.fraction()), times(3, () => 1 + 0.4 * random.fraction())];
      const seconds = (own, at) => hardness[at] * bias[own] * (1 + 0.3 * random.fraction());
      if ((await raced(3, 30, seconds, { slackOf })).dropped.length > 0) drops++;
    }
    return drops / 100;
  };
  expect(await shareWith((cpuSeconds) => slowedRun({ cpuSeconds }, {}).cpuSeconds - cpuSeconds)).toBeLessThan(0.05);
  expect(await shareWith()).toBeGreaterThan(0.5);
});

describe('the instances of a race', () => {
  const graph = (at) => `p edge ${at + 2} 1\ne 1 2\n`;
  const graphs = Object.fromEntries(times(9, (at) => [`g/${at}.col`, graph(at)]));
  const copies = Object.fromEntries(times(9, (at) => [`copies/c${at}.col`, graph(at)]));
  const loaded = (entry) => load(withProblem(entry), { ...graphs, ...copies });
  const schedule = async (entry) => scheduleOf(await loaded(entry));
  const numbers = (instances, only?) =>
    instances.filter(({ problem }) => (only ?? problem) === problem).map(({ instance }) => instance);

  test("take turns among the models, and the test's come after them", async () => {
    const { race, test: fresh } = await schedule('{p: [0.2, 0.3, 0.4], instances: 4}');
    expect(numbers(race)).toEqual([0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3]);
    expect(numbers(fresh)).toEqual([4, 5, 6, 7, 4, 5, 6, 7, 4, 5, 6, 7]);
  });

  test.each([
    '{p: 0.26, instances: 2, maxEvaluations: 100}\n  - {p: 0.26, instances: 3, solubleOnly: true}',
    '{model: colouring, degree: 4, planted: 3, colours: 3, instances: 2}\n  - {model: colouring, degree: 4, planted: 3, colours: 4, instances: 3}',
  ])('are all distinct for problems with one generator, case %#', async (entries) => {
    const { race, test: fresh } = await schedule(entries);
    const ranges = [numbers(race, 0), numbers(race, 1), numbers(fresh, 0), numbers(fresh, 1)];
    expect(ranges.map(String)).toEqual(['0,1', '2,3,4', '5,6', '7,8,9']);
  });

  test.each([
    ['{files: g, colours: [2, 3]}', 0],
    ['{files: g, colours: [2, 3], set: all}', 0],
    ['{files: g, colours: 2, set: a}\n  - {files: copies, colours: 3}', 0],
    ['{files: [g, copies], colours: [2, 3]}', 1],
  ])('hold out a third of the graphs of %s, whatever their names and colours', async (entries, noteCount) => {
    const { problems, race, test: held, notes } = await schedule(entries);
    const nameOf = ({ problem, instance }) => problems[problem].members?.[instance].name ?? problems[problem].file;
    const distinct = (instances) => new Set(instances.map((each) => /\d/.exec(nameOf(each))[0])).size;
    expect([race.length, held.length, notes.length]).toEqual([12, 6, noteCount]);
    expect([distinct(race), distinct(held), distinct([...race, ...held])]).toEqual([6, 3, 9]);
  });

  test.each(['{files: g/1.col, colours: [2, 3]}', '{files: [g/1.col, copies/c1.col], colours: 2}'])(
    'need more than %s',
    (entry) => expect(schedule(entry)).rejects.toThrow('needs a file to hold back'),
  );

  const manifestOf = async (entry, cut) => {
    const all = await loaded(entry);
    return raceManifest(all.manifest, { ...all.manifest.spec, problems: scheduleOf(all).problems }, cut);
  };

  test('have more jobs for more workers under the same id, and no job spans two passes', async () => {
    const long = '{p: 0.3, maxEvaluations: 2e6}';
    const [few, many] = await Promise.all([2, 20].map((workers) => manifestOf(long, { workers })));
    expect(many.jobShapes[0].runs).toBeLessThan(few.jobShapes[0].runs);
    expect(many.id).toBe(few.id);
    const runsInAJob = async (passes) => (await manifestOf(long, { workers: 5, passes })).jobShapes[0].runs;
    expect([await runsInAJob(1), await runsInAJob(2)]).toEqual([4, 2]);
  });

  test('are limited in number', () =>
    expect(manifestOf('{p: 0.3, instances: 20000}', { workers: 2 })).rejects.toThrow('limit of 20,000 instances'));
});
