import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Lab, withLab } from '../backends/aws/client/lab.js';
import { defaultStallSeconds } from '../backends/aws/client/stall.js';
import { checkReading, checkResults, checkVersion, runOnLab } from '../backends/aws/doctor/checks.js';
import { speedHere, speedIn, storeSpeed } from '../backends/aws/doctor/speed.js';
import { longWorkerSweep, testSweep } from '../backends/aws/doctor/test-sweep.js';
import { labNameError } from '../backends/aws/settings.js';
import { loadSpec } from '../shared/plan/load-spec.js';
import { InputError, messageOf } from '../shared/support/errors.js';
import { counted } from '../shared/support/numbers.js';

const CHECKS = ['credentials', 'version', 'permissions', 'sweep', 'long jobs', 'results', 'speed'] as const;
type CheckName = (typeof CHECKS)[number];

export interface Check {
  name: CheckName;
  /** The checks after a failed one are skipped. */
  status: 'passed' | 'failed' | 'skipped';
  /** What was found. For a failure, the likely cause and the fix. */
  message: string;
}

export interface LabDiagnosis {
  lab: string;
  ok: boolean;
  checks: Check[];
  /** The ids of the test sweeps, which stay in the lab until someone deletes them. */
  sweeps: string[];
  /** Evaluations in a CPU second on the test sweep's EA, and how many times slower that is than this machine. */
  speed?: { evaluationsPerSecond: number; slowdown: number };
}

export interface DoctorOptions {
  /** The seconds without progress after which a test sweep counts as stalled. Default 120. */
  timeout?: number;
  /** Called as each check begins. */
  onCheck?(name: CheckName): void;
  signal?: AbortSignal;
}

/** A small number sends even the test sweep through partitioned aggregation. */
const JOBS_PER_PARTITION = 4;

/** Yields the message of each check in the order of CHECKS, and throws at the first that fails. */
async function* examine(lab: Lab, found: LabDiagnosis, folder: string, options: DoctorOptions): AsyncGenerator<string> {
  const { timeout = defaultStallSeconds(), signal } = options;
  // A lab does not compute a complete sweep again, so each examination needs new names.
  const name = `doctor-${randomBytes(4).toString('hex')}`;
  const [main, long] = [await loadSpec(testSweep(name)), await loadSpec(longWorkerSweep(name))];
  yield `AWS accepts your credentials, and lab ${lab.name} exists in this account and region.`;

  checkVersion(lab, main);
  yield 'The lab understands all that this release of sawsweep can send it.';

  await checkReading(lab);
  yield "You may read the lab's table, bucket and queues.";

  found.sweeps.push(main.manifest.id);
  const sweep = await runOnLab(lab, main, { jobsPerPartition: JOBS_PER_PARTITION, jobQueue: 'job', timeout, signal });
  const partitions = counted(Math.ceil(sweep.plan.jobCount / JOBS_PER_PARTITION), 'partition');
  yield `The lab made the instances, ran ${counted(sweep.plan.jobCount, 'job')}, and aggregated them in ${partitions}.`;

  found.sweeps.push(long.manifest.id);
  const longSweep = await runOnLab(lab, long, { longJobs: true, jobQueue: 'long', timeout, signal });
  yield `The long worker ran ${counted(longSweep.plan.jobCount, 'job')}.`;

  await checkResults(main, sweep, folder);
  await checkResults(long, longSweep, folder);
  yield "The lab's runs.csv and summary.csv equal those of a run on this machine.";

  const evaluationsPerSecond = await speedIn(sweep);
  await storeSpeed(lab, evaluationsPerSecond);
  const slowdown = (await speedHere()) / evaluationsPerSecond;
  found.speed = { evaluationsPerSecond, slowdown };
  yield `A worker makes ${(evaluationsPerSecond / 1e6).toPrecision(3)} million evaluations in a CPU second, and takes ${slowdown.toFixed(2)} times as long as this machine. "plan --lab" now uses this speed.`;
}

/** Checks a deployed lab from end to end: what `sawsweep doctor --json` prints. */
export async function diagnoseLab(name: string, options: DoctorOptions = {}): Promise<LabDiagnosis> {
  const nameError = labNameError(name);
  if (nameError) throw new InputError(nameError);
  const checks = CHECKS.map((check): Check => ({ name: check, status: 'skipped', message: '' }));
  const found: LabDiagnosis = { lab: name, ok: false, checks, sweeps: [] };
  const folder = await mkdtemp(join(tmpdir(), 'sawsweep-doctor-'));
  let at = 0;
  try {
    options.onCheck?.(CHECKS[0]);
    await withLab(name, async (lab) => {
      try {
        for await (const message of examine(lab, found, folder, options)) {
          Object.assign(checks[at++], { status: 'passed', message });
          if (at < CHECKS.length) options.onCheck?.(CHECKS[at]);
        }
      } catch (error) {
        // Only the test sweep makes the calls that write, so a missing permission can come to light in any check.
        if (error instanceof Error && error.name.startsWith('AccessDenied')) at = CHECKS.indexOf('permissions');
        throw error;
      }
    });
    found.ok = true;
  } catch (error) {
    options.signal?.throwIfAborted();
    Object.assign(checks[at], { status: 'failed', message: messageOf(error) });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
  return found;
}
