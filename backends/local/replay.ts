import { isDeepStrictEqual } from 'node:util';
import { isNative, usesPlugin } from '../../shared/ea/algorithm.js';
import type { Engine } from '../../shared/engine/run-seeds.js';
import { budgetOf, type ResolvedSpec } from '../../shared/plan/manifest.js';
import { positionIn } from '../../shared/plan/plan.js';
import type { PluginBundle } from '../../shared/plan/plugins/bundle.js';
import type { RunIndex, RunRecord } from '../../shared/plan/run-record.js';
import { InputError } from '../../shared/support/errors.js';
import { indexNamed } from '../../shared/support/index-named.js';
import { checkEngineVersion } from '../../shared/support/versions.js';
import { sourcesOf } from '../../shared/sweep/sources.js';
import { runsOfJobs } from '../../shared/sweep/stored-runs.js';
import type { StoredSweep } from '../../shared/sweep/sweep.js';
import { keptCode } from './folder/kept-plugins.js';
import { findResults } from './folder/results-folder.js';
import { describePluginRun } from './threads/describe-run.js';
import type { RunPosition } from './threads/protocol.js';
import { Thread } from './threads/thread.js';

const NOTICE_SECONDS = 10;
/** The reference implementation would take minutes or days for a longer run. */
const MOST_PLAIN_EVALUATIONS = 10_000_000;

/** Names a run as a row of runs.csv does. */
export interface RunName {
  algorithm: string;
  problem: string;
  instance: number;
  run: number;
}

export interface ReplayOptions {
  /** Plug-in files to use in place of the folder's copies. */
  plugins?: readonly string[];
  /** Default: `plain`, the reference implementation, unless the run is long or has a time limit. */
  engine?: Engine;
  onNotice?(text: string): void;
}

export interface Replay {
  repeated: RunRecord;
  /** This is undefined if the sweep has not stored the run yet. */
  stored: RunRecord | undefined;
  matches: boolean;
  /** A native program is not run again. A stored solution is checked against the instance. */
  isNative: boolean;
}

function indexOf(number: number, count: number, noun: string): number {
  if (number > count) throw new InputError(`There is no ${noun} ${number}. Allowed: 1 to ${count}.`);
  return number - 1;
}

function locate(spec: ResolvedSpec, name: RunName): RunIndex {
  const algorithm = indexNamed(spec.algorithms, name.algorithm, 'algorithm');
  const problem = indexNamed(spec.problems, name.problem, 'problem');
  const instance = indexOf(name.instance, spec.problems[problem].instances, 'instance');
  return { algorithm, problem, instance, run: indexOf(name.run, spec.runs, 'run') };
}

async function pluginCodeFor(sweep: StoredSweep, algorithm: number, files: readonly string[]): Promise<string[]> {
  const { plugins, algorithms } = sweep.plan.manifest.spec;
  const given: PluginBundle[] = [];
  for (const file of files) {
    const bundle = await (await import('../../shared/plan/plugins/bundle.js')).buildPlugin(file);
    if (!plugins.some(({ digest }) => digest === bundle.digest)) {
      throw new InputError(`${file} is not a plug-in of this sweep, or has changed since the sweep ran.`);
    }
    given.push(bundle);
  }
  if (!usesPlugin(algorithms[algorithm])) return [];
  return Promise.all(
    plugins.map(
      (plugin) =>
        given.find(({ digest }) => digest === plugin.digest)?.code ??
        keptCode(sweep, plugin, 'Name the file with --plugin.'),
    ),
  );
}

/** Compares all that is stored and can be repeated. A time limit may have stopped the run in the middle of a step. */
function isSameRun(stored: RunRecord, repeated: RunRecord, isTimed: boolean): boolean {
  const keys = [
    'soluble',
    'evaluations',
    'trace',
    'values',
    ...(isTimed ? [] : (['steps', 'checks', 'stop'] as const)),
  ] as const;
  return keys.every((key) => stored[key] === undefined || isDeepStrictEqual(stored[key], repeated[key]));
}

/** Makes one run of a results folder again, and compares it with the stored one. */
export async function replay(dir: string, name: RunName, options: ReplayOptions = {}): Promise<Replay> {
  const sweep = findResults(dir);
  const { spec, engineVersion } = sweep.plan.manifest;
  checkEngineVersion(engineVersion, dir);
  const index = locate(spec, name);
  const { algorithm, problem, instance, run } = index;
  const job = sweep.plan.jobWith(algorithm, problem, instance, run);
  let stored: RunRecord | undefined;
  for await (const records of runsOfJobs(sweep, [job])) stored = records[positionIn(job, index)];
  const isProgram = isNative(spec.algorithms[algorithm]);
  if (isProgram && !stored) throw new InputError(`${dir} has no stored answer of ${name.algorithm} for this run yet.`);

  const budget = budgetOf(spec, spec.problems[problem]);
  const isTimed = budget.maxSeconds !== undefined;
  const isLong = isTimed || (stored?.evaluations ?? budget.maxEvaluations) > MOST_PLAIN_EVALUATIONS;
  const { plugins = [], engine = isLong ? 'kernel' : 'plain', onNotice } = options;
  const sources = await sourcesOf(sweep.objects, spec.problems[problem], { start: instance, end: instance + 1 });
  const setup = { spec, sources, pluginCode: await pluginCodeFor(sweep, algorithm, plugins) };
  function onTimeout(position: RunPosition | undefined): void {
    const who = describePluginRun(spec, position);
    if (who) onNotice?.(`${who} has run for ${NOTICE_SECONDS} s. If it is stuck, Ctrl-C stops it.`);
  }
  const supervision = {
    pluginFiles: spec.plugins.map(({ file }) => file),
    watchdog: { seconds: NOTICE_SECONDS, onTimeout },
  };
  const repeated = await new Thread('replay', setup, supervision).askOnce({ index, stored, engine });
  return {
    repeated,
    stored,
    matches: stored !== undefined && isSameRun(stored, repeated, isTimed),
    isNative: isProgram,
  };
}
