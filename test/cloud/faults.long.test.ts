import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, expect, test, vi } from 'vitest';
import { scratch } from '../support/scratch.js';
import type { Assembly } from './emulator/synthesize.js';
import { faultRun, prepareFaultRuns } from './fault-run.js';

// The three labs run at once, and spend most of their time waiting to retry.
vi.setConfig({ testTimeout: 400_000 });

const folder = scratch();
let assembly: Assembly;

beforeAll(async () => {
  assembly = await prepareFaultRuns(folder);
});

test.concurrent.each([
  ['large', 1],
  ['small', 2],
] as const)(
  'with no client attached, the %s sweep under the faults of seed %i ends with the local files',
  async (size, seed) => {
    const { wrong, faults } = await faultRun(folder, assembly, size, seed);
    expect(wrong).toEqual([]);
    expect(Object.values(faults.counts).filter((count) => count > 0).length).toBeGreaterThanOrEqual(5);
  },
);

test.concurrent('the emulate script follows and downloads a sweep under faults, and reports on the lab', async () => {
  const script = [
    createRequire(import.meta.url).resolve('tsx/cli'),
    fileURLToPath(new URL('emulate.ts', import.meta.url)),
  ];
  const args = '--faults 3 -c concurrency=2 run small.json --lab dev --out emulated'.split(' ');
  const env = { ...process.env, INIT_CWD: folder };
  const { stderr } = await promisify(execFile)(process.execPath, [...script, ...args], { env });
  for (const file of ['runs.csv', 'summary.csv']) {
    expect(readFileSync(join(folder, 'emulated', file), 'utf8')).toBe(
      readFileSync(join(folder, 'small', file), 'utf8'),
    );
  }
  expect(stderr).toMatch(
    /\d AWS requests in all.*Worker .*[1-9]\d* of 1,769 MB.* of 60 s.*Dead letters: 0.*killed functions +\d/s,
  );
});
