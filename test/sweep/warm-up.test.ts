import { expect, test, vi } from 'vitest';
import { runSeeds } from '../../shared/engine/run-seeds.js';
import { load } from '../plan/load.js';
import { computeJobs, emptySweep, pendingJobs, runsOf } from './in-memory.js';

// A false CPU clock advances by one second in each call of the engine, so a run's time says which calls it paid for.
const clock = vi.hoisted(() => ({ seconds: 0 }));
vi.mock('../../shared/support/cpu-time.js', () => ({
  startCpuTimer() {
    const start = clock.seconds;
    return () => clock.seconds - start;
  },
}));
vi.mock('../../shared/engine/run-seeds.js', async (original) => {
  const real = await original();
  const counted = (...given) => {
    clock.seconds++;
    return real.runSeeds(...given);
  };
  return { ...real, runSeeds: vi.fn(counted) };
});

test("untimed runs come before the first algorithm on each instance, and call none of the user's code", async () => {
  const loaded = await load(
    `{plugins: m.ts, runs: 2, maxEvaluations: 20, problems: [{p: 0.6, instances: 2}], algorithms: [{mutation: [a, b]}]}`,
    { 'm.ts': `export default ['a', 'b'].map((name) => ({ kind: 'mutation', name, mutate: (genome) => genome }));` },
  );
  const sweep = emptySweep(loaded.manifest);
  await computeJobs(sweep, loaded, await pendingJobs(sweep));
  const mutations = vi.mocked(runSeeds).mock.calls.map(([, { mutation }]) => mutation.name.slice(0, 4));
  expect(mutations).toEqual(['warm', 'warm', 'a', 'warm', 'a', 'b', 'b']);
  const times = (await runsOf(sweep)).map(({ cpuSeconds, timedFrom }) => [cpuSeconds, timedFrom]);
  expect(times).toEqual(Array(8).fill([0.5, 0]));
});
