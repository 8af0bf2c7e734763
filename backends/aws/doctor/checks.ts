import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { understoodFeatures } from '../../../shared/plan/features.js';
import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import { SawsweepError } from '../../../shared/support/errors.js';
import { counted } from '../../../shared/support/numbers.js';
import { localBackend } from '../../local/backend.js';
import { S3Objects } from '../adapters/s3-objects.js';
import { type LabSweep, listSweepItems, markCancelled } from '../adapters/sweep-items.js';
import { deploymentRefusal } from '../client/admit.js';
import { download, withFolderFor } from '../client/download.js';
import { findSweep, type Lab } from '../client/lab.js';
import { Submission, type SubmitOptions } from '../client/submit.js';
import { messagesIn, type WaitOptions, waitOrDiagnose } from './diagnose.js';
import { storedSpeed } from './speed.js';

// Each check throws an error that names the cause and the fix.

const MOST_NAMED_FEATURES = 5;

export function checkVersion({ name, description }: Lab, loaded: LoadedSpec): void {
  const refusal = deploymentRefusal(name, description, loaded.manifest);
  if (refusal) throw new SawsweepError(refusal);
  const lacking = understoodFeatures().filter((feature) => !description.features?.includes(feature));
  if (lacking.length === 0) return;
  const named = lacking.slice(0, MOST_NAMED_FEATURES).join(', ');
  throw new SawsweepError(
    `Lab ${name} was deployed from an older build, which lacks ${counted(lacking.length, 'feature')} of this one, such as ${named}. It refuses sweeps that use them. To upgrade it, install this release in the lab's folder and run "npx cdk deploy" there.`,
  );
}

/** Makes the calls that a healthy test sweep does not need. The test sweep makes all the others. */
export async function checkReading(lab: Lab): Promise<void> {
  const { queues, deadLetterQueues } = lab.description;
  await listSweepItems(lab);
  await storedSpeed(lab);
  await Promise.all([...Object.values(queues), ...deadLetterQueues].map((url) => messagesIn(lab, url)));
  // Without s3:ListBucket, S3 answers a request for a missing object with "access denied".
  await new S3Objects(lab, 'doctor').get('missing');
}

/** Runs a sweep on the lab. A sweep that fails is cancelled, so that it does no work once the lab is mended. */
export async function runOnLab(lab: Lab, loaded: LoadedSpec, options: SubmitOptions & WaitOptions): Promise<LabSweep> {
  const submission = new Submission(lab, loaded, { ...options, reuse: false });
  const admitted = await submission.admit();
  try {
    await submission.send(admitted);
    await waitOrDiagnose(lab, admitted.sweep, options);
    return admitted.sweep;
  } catch (error) {
    await findSweep(lab, admitted.item.id)
      .then((item) => markCancelled(lab, item))
      .catch(() => {});
    throw error;
  }
}

/** Downloads the lab's sweep into `folder`, and compares its files with those of a local run there. */
export async function checkResults(loaded: LoadedSpec, sweep: LabSweep, folder: string): Promise<void> {
  const [fromLab, fromHere] = ['lab', 'here'].map((place) => join(folder, `${loaded.manifest.id}-${place}`));
  await withFolderFor(sweep, { out: fromLab }, (results) => download(sweep, results, true));
  await localBackend({ workers: 1 }).run(loaded, { out: fromHere, reuse: false });
  for (const file of ['runs.csv', 'summary.csv']) {
    const [theirs, ours] = await Promise.all([fromLab, fromHere].map((each) => readFile(join(each, file), 'utf8')));
    if (theirs === ours) continue;
    const lines = theirs.split('\n');
    const line = 1 + ours.split('\n').findIndex((each, at) => each !== lines[at]);
    throw new SawsweepError(
      `The lab's ${file} of sweep ${loaded.manifest.id} differs from this machine's at line ${line || lines.length}, so the lab's results cannot be trusted. Its code probably comes from another build of sawsweep: install this release in the lab's folder and run "npx cdk deploy" there.`,
    );
  }
}
