import { type RecordedRun, SeriesRecorder } from '../../../../shared/analysis/series/recorder.js';
import { budgetOf } from '../../../../shared/plan/manifest.js';
import { importPlugins } from '../../../../shared/plan/plugins/load.js';
import { isSolved } from '../../../../shared/search/outcome.js';
import { keepLatest } from '../../../../shared/support/keep-latest.js';
import { computeRuns } from '../../../../shared/sweep/compute.js';
import type { Instance } from '../../../../shared/sweep/make-instance.js';
import { makeUndecided } from '../../../../shared/sweep/make-instance.js';
import type { Heartbeat, RunPosition } from '../protocol.js';
import type { TrialSetup } from './trials.js';

/** Every algorithm meets the same instances, and drawing a soluble one can take long. */
const CACHED_INSTANCES = 100;

/** Repeats one run of a sweep with recording on. */
export default async function recordSeries(
  { spec, sources, pluginCode }: TrialSetup,
  heartbeat: Heartbeat,
): Promise<(position: RunPosition) => RecordedRun> {
  const plugins = await importPlugins(pluginCode);
  const instances = new Map<string, Instance>();
  return ({ algorithm, problem, instance, run }) => {
    const key = `${problem} ${instance}`;
    const made =
      instances.get(key) ??
      keepLatest(instances, key, makeUndecided(spec, problem, instance, sources), CACHED_INSTANCES);
    const request = {
      seed: spec.seed,
      budget: budgetOf(spec, spec.problems[problem]),
      algorithm: spec.algorithms[algorithm],
      instance: made,
      instanceName: `${spec.problems[problem].name}, instance ${instance + 1}`,
      runs: { start: run, end: run + 1 },
    };
    const recorder = new SeriesRecorder();
    heartbeat.enter(algorithm, problem, instance, run);
    const [outcome] = computeRuns(request, plugins, { recorderFor: () => recorder });
    return { instance, run, evaluations: outcome.evaluations, isSolved: isSolved(outcome), series: recorder.finish() };
  };
}
