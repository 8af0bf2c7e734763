import { usesPlugin } from '../../shared/ea/algorithm.js';
import { type Job, partOf, positionIn } from '../../shared/plan/plan.js';
import { bundlePlugin } from '../../shared/plan/plugins/bundle.js';
import type { RunRecord } from '../../shared/plan/run-record.js';
import { InputError } from '../../shared/support/errors.js';
import { indexNamed } from '../../shared/support/index-named.js';
import { checkEngineVersion } from '../../shared/support/versions.js';
import { sourcesOf } from '../../shared/sweep/sources.js';
import { runsOfJobs } from '../../shared/sweep/stored-runs.js';
import type { StoredSweep } from '../../shared/sweep/sweep.js';
import { keptPluginBundles } from './folder/kept-plugins.js';
import { findResults } from './folder/results-folder.js';
import { describePluginRun } from './threads/describe-run.js';
import type { RunPosition } from './threads/protocol.js';
import { Thread } from './threads/thread.js';

const NOTICE_SECONDS = 10;

/** As in a row of runs.csv. */
export interface RunName {
  algorithm: string;
  problem: string;
  instance: number;
  run: number;
}

function indexOf(number: number, count: number, noun: string): number {
  if (number > count) throw new InputError(`There is no ${noun} ${number}. Allowed: 1 to ${count}.`);
  return number - 1;
}

async function pluginCodeFor(sweep: StoredSweep, { algorithm }: Job, files: readonly string[]): Promise<string[]> {
  const { plugins, algorithms } = sweep.plan.manifest.spec;
  const given = files.map((file) => {
    const bundle = bundlePlugin(file);
    if (plugins.some(({ digest }) => digest === bundle.digest)) return bundle;
    throw new InputError(`${file} is not a plug-in of this sweep, or has changed since the sweep ran.`);
  });
  if (!usesPlugin(algorithms[algorithm])) return [];
  return (await keptPluginBundles(sweep, given, 'Name the file with --plugin.')).map(({ code }) => code);
}

/** One run made again, and as it is stored if it is. `pluginFiles` stand in for the folder's copies. */
export async function replay(
  dir: string,
  name: RunName,
  pluginFiles: readonly string[],
  onNotice: (text: string) => void,
): Promise<{ repeated: RunRecord; stored: RunRecord | undefined }> {
  const sweep = findResults(dir);
  const { spec, engineVersion } = sweep.plan.manifest;
  checkEngineVersion(engineVersion, dir);
  const algorithm = indexNamed(spec.algorithms, name.algorithm, 'algorithm');
  const problem = indexNamed(spec.problems, name.problem, 'problem');
  const instance = indexOf(name.instance, spec.problems[problem].instances, 'instance');
  const run = indexOf(name.run, spec.runs, 'run');
  const job = sweep.plan.jobWith(algorithm, problem, instance, run);
  const alone = partOf(job, instance, { start: run, end: run + 1 });

  let stored: RunRecord | undefined;
  for await (const records of runsOfJobs(sweep, [job])) stored = records[positionIn(job, { instance, run })];
  const sources = await sourcesOf(sweep.objects, spec.problems[problem], alone.slice.instances);
  const setup = { spec, sources, pluginCode: await pluginCodeFor(sweep, job, pluginFiles) };
  function onTimeout(place: RunPosition | undefined): void {
    const who = describePluginRun(spec, place);
    if (who) onNotice(`${who} has run for ${NOTICE_SECONDS} s. If it is stuck, Ctrl-C stops it.`);
  }
  const supervision = {
    pluginFiles: spec.plugins.map(({ file }) => file),
    watchdog: { seconds: NOTICE_SECONDS, onTimeout },
  };
  return { repeated: await new Thread('replay', setup, supervision).askOnce(alone), stored };
}
