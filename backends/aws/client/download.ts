import { outputFilesOf } from '../../../shared/analysis/outputs.js';
import { sourceDigests } from '../../../shared/plan/problem.js';
import { canonicalJson } from '../../../shared/support/digest.js';
import { InputError } from '../../../shared/support/errors.js';
import {
  instanceBatchKey,
  PLUGIN_FACTS_KEY,
  RUNS_KEY,
  sourceKey,
  WRITTEN_FILES_KEY,
} from '../../../shared/sweep/keys.js';
import { readWrittenFiles } from '../../../shared/sweep/written-files.js';
import { type FolderOptions, type ResultsFolder, withResultsFolder } from '../../local/folder/results-folder.js';
import { writeSourceFolder } from '../../local/folder/source-folder.js';
import { writeOutputs } from '../../local/outputs.js';
import { inParallel } from '../adapters/batches.js';
import type { LabSweep } from '../adapters/sweep-items.js';
import { KEYS_PER_BATCH } from '../layout.js';

/** Makes or reopens the folder for a lab's sweep. */
export function withFolderFor<T>(
  sweep: LabSweep,
  options: FolderOptions & { out?: string },
  action: (folder: ResultsFolder) => Promise<T>,
): Promise<T> {
  const { manifest } = sweep.plan;
  function inFolder(folder: ResultsFolder): Promise<T> {
    if (canonicalJson(folder.plan.manifest.jobShapes) === canonicalJson(manifest.jobShapes)) return action(folder);
    throw new InputError(
      `${folder.path} holds this sweep, but divided into other jobs than the lab's, by another runsPerJob. Choose another --out; with "run", --reuse can take its runs.`,
    );
  }
  return withResultsFolder(options.out, manifest, inFolder, options);
}

/** Copies the results that the folder lacks, and returns true if the folder then has them all. */
async function copyResults(sweep: LabSweep, { plan, results }: ResultsFolder): Promise<boolean> {
  const missing = await results.pending({ start: 0, end: plan.jobCount });
  let copied = 0;
  for (let start = 0; start < missing.length; start += KEYS_PER_BATCH) {
    const jobs = missing.slice(start, start + KEYS_PER_BATCH);
    await inParallel(await sweep.results.get(jobs), async (result, position) => {
      if (result) await results.put(jobs[position], result);
      if (result) copied++;
    });
  }
  return copied === missing.length;
}

async function copyInputs({ plan, objects }: LabSweep, folder: ResultsFolder): Promise<void> {
  const { problems, plugins } = plan.manifest.spec;
  const keys = new Set([
    ...problems.flatMap(sourceDigests).map(sourceKey),
    ...plan.instanceBatches.map(({ index }) => instanceBatchKey(index)),
  ]);
  if (plugins.length > 0 && !(await folder.objects.get(PLUGIN_FACTS_KEY))) keys.add(PLUGIN_FACTS_KEY);
  if (!(await folder.objects.get(WRITTEN_FILES_KEY))) await writeSourceFolder(folder, await readWrittenFiles(objects));
  await inParallel([...keys], async (key) => {
    const bytes = await objects.get(key);
    if (bytes) await folder.objects.put(key, bytes);
  });
}

/** Returns false if an output is missing, as in a sweep of an earlier format. The largest file is therefore copied last. */
async function copyOutputs({ plan, objects }: LabSweep, folder: ResultsFolder): Promise<boolean> {
  for (const key of [...outputFilesOf(plan.manifest.spec), RUNS_KEY]) {
    const stream = await objects.getStream(key);
    if (!stream) return false;
    await folder.objects.putStream(key, stream.setEncoding('utf8'));
  }
  return true;
}

/** Adds to the folder all that the lab has stored, and returns how many runs the folder's tables hold. */
export async function download(sweep: LabSweep, folder: ResultsFolder, isComplete: boolean): Promise<number> {
  // A lab stores an instance before any run on it. Copying the results first ensures that each has its instance.
  const hasAll = await copyResults(sweep, folder);
  await copyInputs(sweep, folder);
  if (isComplete && hasAll && (await copyOutputs(sweep, folder))) return sweep.plan.runCount;
  return writeOutputs(folder);
}
