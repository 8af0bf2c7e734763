import { isNative } from '../../../../shared/ea/algorithm.js';
import type { Engine } from '../../../../shared/engine/run-seeds.js';
import { budgetOf } from '../../../../shared/plan/manifest.js';
import { importPlugins } from '../../../../shared/plan/plugins/load.js';
import type { RunIndex, RunRecord } from '../../../../shared/plan/run-record.js';
import { replayBudget } from '../../../../shared/search/effort.js';
import { isSolved } from '../../../../shared/search/outcome.js';
import { SawsweepError } from '../../../../shared/support/errors.js';
import { computeRecords, solves } from '../../../../shared/sweep/compute.js';
import { makeInstance } from '../../../../shared/sweep/make-instance.js';
import type { Heartbeat } from '../protocol.js';
import type { TrialSetup } from './trials.js';

export interface ReplayTask {
  index: RunIndex;
  stored: RunRecord | undefined;
  engine: Engine;
}

/** Makes one run again. The instance is made anew too, so a replay also checks its generator and its solubility. */
export default async function replayRun(
  { spec, sources, pluginCode }: TrialSetup,
  heartbeat: Heartbeat,
): Promise<(task: ReplayTask) => RunRecord> {
  const plugins = await importPlugins(pluginCode);
  return ({ index, stored, engine }) => {
    const instance = makeInstance(spec, index.problem, index.instance, sources);
    if (stored && isNative(spec.algorithms[index.algorithm])) {
      if (isSolved(stored) && !solves(stored, instance.csp)) {
        throw new SawsweepError('The stored solution does not satisfy the instance.');
      }
      return { ...stored, soluble: instance.soluble };
    }
    const whole = budgetOf(spec, spec.problems[index.problem]);
    const budget = stored ? replayBudget(whole, stored) : whole;
    heartbeat.enter(index.algorithm, index.problem, index.instance, index.run);
    return computeRecords(spec, index, 1, instance, plugins, { engine, budget })[0];
  };
}
