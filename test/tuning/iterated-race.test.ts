import { describe, expect, test } from 'vitest';
import { mean } from '../../shared/analysis/statistics/intervals.js';
import { Between } from '../../shared/plan/spec/ranges.js';
import { edgeNotes } from '../../shared/tuning/ranges/learnt.js';
import { valueAt } from '../../shared/tuning/ranges/scale.js';
import { Space } from '../../shared/tuning/ranges/space.js';
import { distanceOf, raceOf, raceSynthetic } from './synthetic.js';

const times = (length, make) => Array.from({ length }, (_, at) => make(at));
const UNIT = new Between(0, 1, false, false);

test('on a noisy target the winner comes closer to the optimum as the budget grows', async () => {
  const distances = [];
  for (const trials of [100, 600, 4000]) {
    const races = await Promise.all(times(10, (seed) => raceSynthetic(trials, seed)));
    distances.push(mean(races.map(({ elites }) => distanceOf(elites[0].value))));
  }
  expect(distances).toEqual(distances.toSorted((a, b) => b - a));
  expect(distances[2]).toBeLessThan(0.5 * distances[0]);
});

test.each([20, 21, 59, 137, 500, 3000])('a race uses most of %i trials, and none twice', async (budget) => {
  for (let seed = 0; seed < 5; seed++) {
    const { trials, made, repeated, elites, places } = await raceSynthetic(budget, seed);
    expect({ made, repeated }).toEqual({ made: trials, repeated: 0 });
    expect(trials).toBeLessThanOrEqual(budget);
    expect(trials).toBeGreaterThan(0.7 * budget);
    expect(elites[0].trials.size).toBeGreaterThan(places / 2);
  }
});

test('settings that are invalid or throw leave, and the best of the others wins', async () => {
  const trialOf = ({ x }, place) => (x < 0.4 && place > 2 ? { error: 'thrown' } : { score: x });
  const { elites, pool } = await raceOf({ x: UNIT }, 600, 1, trialOf, { isValid: ({ x }) => x > 0.2 });
  expect(elites[0].value.x).toBeGreaterThanOrEqual(0.4);
  expect(elites[0].value.x).toBeLessThan(0.45);
  expect(pool.invalidCount).toBeGreaterThan(0);
});

test('computing ahead for many workers changes nothing in the result', async () => {
  const noise = (x, place) => (x * 1e4 * (place + 1)) % 1;
  const trialOf = ({ x }, place) =>
    noise(x, place) > 0.97 ? { error: 'thrown' } : { score: x + noise(x, place), evaluations: place };
  const [single, ahead] = await Promise.all(
    [0, 90].map((blockTrials) => raceOf({ x: UNIT }, 500, 1, trialOf, { blockTrials })),
  );
  expect(ahead.made).toBeGreaterThan(single.made);
  expect({ ...ahead, made: 0, repeated: 0, pool: ahead.pool.settings }).toEqual({
    ...single,
    made: 0,
    repeated: 0,
    pool: single.pool.settings,
  });
});

test('a space of a few settings is raced without using up a large budget', async () => {
  const entry = { n: new Between(1, 3, false, true), on: [false, true] };
  const { elites, pool, trials } = await raceOf(entry, 10_000, 1, ({ n, on }) => ({ score: on ? 5 - n : 9 }));
  expect(pool.settings).toHaveLength(6);
  expect(elites[0].value).toEqual({ n: 3, on: true });
  expect(trials).toBeLessThan(200);
});

test('a parameter is sampled only for the part that has it', async () => {
  const solver = ['ea', { name: 'walksat', noise: UNIT }, { name: 'tabu', spread: [30, 10, 20] }];
  const scoreOf = ({ solver }) => ({ score: solver.name === 'walksat' ? Math.abs(solver.noise - 0.57) : 1 });
  const { elites, pool } = await raceOf({ solver, population: new Between(1, 9, false, true) }, 900, 1, scoreOf);
  expect(elites[0].value.solver.noise).toBeCloseTo(0.57, 1);
  const keysOf = ({ value }) => `${Object.keys(value)} ${value.solver === 'ea' ? 'ea' : Object.keys(value.solver)}`;
  expect(new Set(pool.settings.map(keysOf))).toEqual(
    new Set(['solver,population ea', 'solver name,noise', 'solver name,spread']),
  );
});

describe('a sampled value', () => {
  const valuesOf = (...range) => times(2001, (at) => valueAt(new Between(...range), at / 2000));
  const digitsOf = (value) => value.toExponential().replace(/e.*|\D/g, '').length;

  test.each([
    [0, 1, false, false, 3],
    [1e-6, 1e3, true, false, 3],
    [-5, 5, false, false, 3],
    [1, 1e9, true, true, 3],
    [1.001, 1.01, false, false, 6],
  ])('between %d and %d stays inside, and has few digits', (low, high, isLog, isWhole, digits) => {
    const values = valuesOf(low, high, isLog, isWhole);
    expect([values[0], values[2000]]).toEqual([low, high]);
    expect(values).toEqual(values.toSorted((a, b) => a - b));
    expect(Math.max(...values.map(digitsOf))).toBe(digits);
    expect(values.every(Number.isInteger)).toBe(isWhole);
  });

  test('is spread evenly over whole numbers, or over the decades of a logarithmic range', () => {
    const share = (values, holds) => values.filter(holds).length / values.length;
    expect(share(valuesOf(1, 4, false, true), (value) => value === 1)).toBeCloseTo(0.25, 2);
    expect(share(valuesOf(0.001, 10, true, false), (value) => value < 0.01)).toBeCloseTo(0.25, 2);
  });

  test('gets a note at the edge of its range', () => {
    const space = new Space({ a: UNIT, b: new Between(1, 1000, true, false), c: new Between(1, 3, false, true) });
    const edges = (point) => edgeNotes(space, point).map((note) => /best (\w).*(lower|upper)/.exec(note).slice(1));
    expect(edges([0.9, 2, 2])).toEqual([]);
    expect(edges([0.97, 1.2, 3]).map(String)).toEqual(['a,upper', 'b,lower', 'c,upper']);
  });
});
