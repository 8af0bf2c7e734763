import type { Backend, SweepResult } from '../backend.js';
import { recordFailure, resetFailures } from '../local/failures.js';
import { resultOf } from '../local/finish.js';
import { keepInputs } from '../local/folder/prepare.js';
import { checkResultsFolder, type ResultsFolder } from '../local/folder/results-folder.js';
import { type LabSweep, markCancelled, openSweep } from './adapters/sweep-items.js';
import { describeDetached } from './client/describe.js';
import { download, withFolderFor } from './client/download.js';
import { follow, type WatchOptions } from './client/follow.js';
import { findSweep, type Lab, withLab } from './client/lab.js';
import { Submission, type SubmitOptions } from './client/submit.js';

export interface LabOptions
  extends Pick<SubmitOptions, 'maxCost' | 'jobsPerPartition' | 'longJobs'>,
    Pick<WatchOptions, 'stallSeconds'> {
  /** The lab's name. */
  lab: string;
}

async function followInto(
  folder: ResultsFolder,
  lab: Lab,
  sweep: LabSweep,
  options: WatchOptions,
): Promise<SweepResult> {
  for (const failure of await follow(lab, sweep, options)) await recordFailure(folder, failure);
  const result = resultOf(folder);
  await download(sweep, folder, result.failures.length === 0);
  return result;
}

/** Runs sweeps on a lab's AWS stack, with the usual AWS credentials and region. */
export function labBackend({ lab: name, ...settings }: LabOptions): Backend {
  return {
    async run(loaded, runOptions) {
      const options = { ...runOptions, ...settings };
      const { id } = loaded.manifest;
      if (!options.detach) checkResultsFolder(options.out, loaded.manifest, options);
      return withLab(name, async (lab) => {
        const submission = new Submission(lab, loaded, options);
        const admitted = await submission.admit();
        if (options.detach) {
          await submission.send(admitted);
          if (!admitted.item.completedAt) options.onNotice?.(describeDetached(lab, id));
          return { id, failures: [] };
        }
        return withFolderFor(admitted.sweep, options, async (folder) => {
          await keepInputs(loaded, folder, await submission.pluginChecks(), options);
          await resetFailures(folder, loaded);
          await submission.send(admitted);
          return followInto(folder, lab, admitted.sweep, options);
        });
      });
    },

    follow: (id, options) =>
      withLab(
        name,
        async (lab) => {
          const sweep = await openSweep(lab, await findSweep(lab, id));
          return withFolderFor(sweep, options, (folder) => followInto(folder, lab, sweep, { ...options, ...settings }));
        },
        'ReaderPolicy',
      ),

    cancel: (id) =>
      withLab(name, async (lab) => {
        const item = await findSweep(lab, id);
        if (item.completedAt) return `Sweep ${item.id} is already complete.`;
        await markCancelled(lab, item);
        return `Cancelled ${item.id}. Workers start no new job after a few seconds, and stored runs are kept: run the same spec to continue.`;
      }),
  };
}
