import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import { keepPluginBundles } from '../../local/folder/kept-plugins.js';
import { checkResultsFolder, type FolderOptions, type ResultsFolder } from '../../local/folder/results-folder.js';
import { describeDetached } from './describe.js';
import { download, withFolderFor } from './download.js';
import { type FollowOptions, follow } from './follow.js';
import { withLab } from './lab.js';
import { Submission, type SubmitOptions } from './submit.js';

export type LabOptions = SubmitOptions & FollowOptions & FolderOptions;

/** Submits the sweep, and leaves it to the lab. */
export function submitToLab(loaded: LoadedSpec, options: SubmitOptions): Promise<void> {
  return withLab(options.lab, async (lab) => {
    const submission = new Submission(lab, loaded, options);
    const admitted = await submission.admit();
    await submission.send(admitted);
    if (!admitted.item.completedAt) options.onNotice?.(describeDetached(lab, loaded.manifest.id));
  });
}

/** Submits the sweep, follows it to its end, and downloads it. */
export async function runInLab(loaded: LoadedSpec, options: LabOptions): Promise<ResultsFolder> {
  checkResultsFolder(options.out, loaded.manifest, options);
  return withLab(options.lab, async (lab) => {
    const submission = new Submission(lab, loaded, options);
    const admitted = await submission.admit();
    return withFolderFor(admitted.sweep, options, async (folder) => {
      await keepPluginBundles(folder.objects, loaded.bundles);
      await submission.send(admitted);
      await follow(lab, admitted.sweep, options);
      await download(admitted.sweep, folder, true);
      return folder;
    });
  });
}
