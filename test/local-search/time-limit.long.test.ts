import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';

test('local searches, head and a memetic EA stop at maxSeconds, and replay', async () => {
  const memetic = { name: 'hea', representation: 'integer', crossover: 'gpx', localSearch: 'tabu', localSteps: 50 };
  const spec = {
    runs: 1,
    maxSeconds: 0.2,
    checkSolubility: false,
    problems: [{ model: 'colouring', graph: 'random', variables: 100, p: 0.9, colours: 10, instances: 1 }],
    algorithms: [{ solver: ['annealing', 'breakout', { name: 'head', length: 100 }] }, memetic],
  };
  const cwd = scratch({ 'spec.json': JSON.stringify(spec) });
  expect(await sawsweep(['run', 'spec.json', '--out', 'out'], { cwd })).toMatchObject({ code: 0 });
  const runs = readFileSync(join(cwd, 'out/runs.csv'), 'utf8').trim().split('\n').slice(1);
  expect(runs).toHaveLength(4);
  for (const cells of runs.map((line) => line.split(','))) {
    expect([cells.at(-2), Number(cells.at(-1)) >= 0.2]).toEqual(['seconds', true]);
    expect(await sawsweep(['replay', 'out', ...cells.slice(0, 4)], { cwd })).toMatchObject({ code: 0 });
  }
});
