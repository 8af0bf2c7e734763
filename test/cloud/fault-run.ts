import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { S3Objects } from '../../backends/aws/adapters/s3-objects.js';
import { readSweepItem } from '../../backends/aws/adapters/sweep-items.js';
import { UsageCounters } from '../../backends/aws/adapters/usage-counters.js';
import { sawsweep } from '../support/cli.js';
import { commandEnvironment } from './emulator/clients.js';
import { contentsOf } from './emulator/contents.js';
import { Faults } from './emulator/faults.js';
import { type EmulatedLab, startLab } from './emulator/lab.js';
import { type Assembly, synthesize } from './emulator/synthesize.js';

const CSV_FILES = ['runs.csv', 'summary.csv'];

/** Little to compute. The large one has 3 instance batches and 102 jobs, so its completion set fills one group and begins another. */
const specOf = (runs: number) => ({
  runs,
  maxEvaluations: 200,
  runsPerJob: 1,
  problems: [
    { model: 'E', variables: 6, domain: 4, p: 0.3, instances: 2 },
    { files: ['path.col'], colours: 2 },
  ],
  algorithms: [{ paper: [1, 22] }],
});

/** The sweep "seed" has runs for the others to reuse. */
const SIZES = { seed: 1, small: 3, large: 17 };
export type Size = 'small' | 'large';

/** Writes the specs into `folder`, runs them locally, and synthesizes the stack. */
export async function prepareFaultRuns(folder: string): Promise<Assembly> {
  writeFileSync(join(folder, 'path.col'), 'p edge 4 3\ne 1 2\ne 2 3\ne 3 4\n');
  for (const [size, runs] of Object.entries(SIZES)) {
    writeFileSync(join(folder, `${size}.json`), JSON.stringify(specOf(runs)));
    const { code, stderr } = await sawsweep(['run', `${size}.json`, '--out', size], { cwd: folder });
    if (code !== 0) throw new Error(stderr);
  }
  return synthesize({ concurrency: '2' }, join(folder, 'cdk.out'));
}

/** The table of every other seed takes 40 writes a second. */
const writeScaleOf = (seed: number): number => (seed % 2 === 0 ? 0.01 : 1);

async function differences(lab: EmulatedLab, id: string, local: string): Promise<string[]> {
  const wrong: string[] = [];
  if (!(await readSweepItem(lab.administrator, id))?.completedAt) wrong.push('not complete');
  for (const file of CSV_FILES) {
    const stored = await new S3Objects(lab.administrator, id).get(file);
    if (!stored || !readFileSync(join(local, file)).equals(stored)) wrong.push(`${file} differs`);
  }
  if ((await lab.messagesIn(lab.description.deadLetterQueues)) > 0) wrong.push('dead letters');
  return wrong;
}

/**
 * Submits a sweep to a new faulty lab and leaves. `wrong` lists how the end differs from a local run's. Most seeds
 * aggregate in partitions, and some reuse runs, have a cost limit, or delete the sweep afterwards.
 */
export async function faultRun(folder: string, assembly: Assembly, size: Size, seed: number) {
  const lab = await startLab(assembly);
  const faults = new Faults(seed);
  const pieces = seed % 7 === 0 ? {} : { SAWSWEEP_JOBS_PER_PIECE: String(size === 'large' ? 30 : 7) };
  const command = (line: string) =>
    sawsweep(line.split(' '), { cwd: folder, env: { ...commandEnvironment(lab.ownerVariables), ...pieces } });
  const end = (wrong: string[]) => ({ faults, throttled: lab.gateway.writeLimits.throttled, wrong });
  try {
    lab.gateway.interceptor = faults.intercept;
    lab.scaleWrites(writeScaleOf(seed));
    // A client that believes in so short a timeout sends every job to the long worker.
    const isLong = seed % 6 === 5;
    if (isLong) lab.publish({ worker: { ...lab.description.worker, timeoutSeconds: 1 } });
    const options = `${seed % 5 < 2 ? ' --reuse seed' : ''}${seed % 4 === 3 ? ' --max-cost 10' : ''}`;
    const submitted = await command(`run ${size}.json --lab dev --detach${options}`);
    if (submitted.code !== 0) return end([submitted.stderr]);
    await lab.drained();
    const id = submitted.stdout.trim();
    const wrong = await differences(lab, id, join(folder, size));
    if (isLong && lab.sources.LongWorker.figures.invocations === 0) wrong.push('no long jobs');

    // A killed function can count as running until its timeout, and `delete` would wait for that.
    const item = await readSweepItem(lab.administrator, id);
    if (seed % 5 === 3 && (await new UsageCounters(lab.administrator.table, item).read()).running.length === 0) {
      const { code, stderr } = await command(`delete ${id} --lab dev --yes`);
      wrong.push(...(code === 0 ? await contentsOf(lab) : [stderr]));
    }
    return end([...wrong, ...lab.gateway.denied]);
  } finally {
    await lab.stop();
  }
}
