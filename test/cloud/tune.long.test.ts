import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { RANGES_FILES } from '../tuning/specs.js';
import { Faults } from './emulator/faults.js';
import { useLab } from './use-lab.js';

vi.setConfig({ testTimeout: 300_000 });

const { folder, setup, start, read, succeed, command, computedRuns } = useLab({
  files: RANGES_FILES,
  context: () => ({ uploadPlugins: 'true', concurrency: '3' }),
});

function writeRanges(name) {
  const algorithms = [{ solver: { name: 'walksat', noise: { between: [0, 1] } } }];
  const spec = { name, runs: 1, maxEvaluations: 200, problems: [{ p: 0.26, instances: 6 }], algorithms };
  writeFileSync(join(folder, `${name}.json`), JSON.stringify(spec));
}

const costOf = async (name) =>
  JSON.parse((await succeed('list --lab dev --json')).stdout)
    .filter(({ id }) => id.startsWith(`${name}-tune`))
    .map(({ cost }) => cost.total);

test.each([
  ['picky-grid.yaml', ''],
  ['faults.json', ' --trials 120'],
])('%s has the local winner under injected faults', async (spec, options) => {
  writeRanges('faults');
  const faults = new Faults(1);
  setup.lab.gateway.interceptor = faults.intercept;
  await succeed(`tune ${spec} --out lab-${spec} --lab dev${options}`);
  await succeed(`tune ${spec} --out local-${spec} --workers 1${options}`);
  expect(faults.counts['killed functions']).toBeGreaterThan(0);
  // An error's stack and log stream depend on where it was thrown.
  const resultIn = (out) => JSON.parse(read(`${out}/tuning.json`), (key, value) => (key === 'error' ? 0 : value));
  expect(resultIn(`lab-${spec}`)).toEqual(resultIn(`local-${spec}`));
  expect(read(`lab-${spec}/best.yaml`)).toBe(read(`local-${spec}/best.yaml`));
});

test('a race goes on after its client is killed, even without its folder, and computes no run twice', async () => {
  writeRanges('killed');
  const [line, before] = ['tune killed.json --trials 120 --lab dev --out killed', computedRuns()];
  const { child, output, ended } = start(line);
  child.stderr.on('data', () => output.stderr.includes('iteration 2') && child.kill('SIGKILL'));
  await ended;
  expect(existsSync(join(folder, 'killed/best.yaml'))).toBe(false);
  await setup.lab.drained();
  rmSync(join(folder, 'killed'), { recursive: true });
  const { trials, test: figures } = JSON.parse((await succeed(`${line} --json`)).stdout);
  await setup.lab.drained();
  expect(computedRuns() - before).toBe(trials + figures.runs);
});

test('--max-cost holds for all sweeps of a race together, and for a later command without it', async () => {
  writeRanges('whole');
  await succeed('tune whole.json --trials 120 --lab dev --out whole');
  const costs = await costOf('whole');
  const [total, largest] = [costs.reduce((a, b) => a + b), Math.max(...costs)];
  expect(costs.length).toBeGreaterThan(2);

  // No single sweep would reach this limit.
  writeRanges('limited');
  const line = 'tune limited.json --trials 120 --lab dev --out limited';
  const stopped = await command(`${line} --max-cost ${(largest + (total - largest) / 4).toFixed(8)}`);
  expect([stopped.code, stopped.stderr]).toEqual([1, expect.stringMatching(/race has cost.*higher --max-cost/)]);
  await setup.lab.drained();
  expect((await costOf('limited')).reduce((a, b) => a + b)).toBeLessThan(total);
  expect((await command(line)).stderr).toContain('reached its cost limit');
  await succeed(`${line} --max-cost 1`);
  expect(read('limited/tuning.json')).toBe(read('whole/tuning.json'));
});
