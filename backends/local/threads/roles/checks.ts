import type { Csp } from '../../../../shared/csp/csp.js';
import type { ResolvedSpec } from '../../../../shared/plan/manifest.js';
import type { Sample } from '../../../../shared/sweep/reuse/verification.js';
import { type TrialFindings, tryPlugins } from '../../plugin-checks/repeatability.js';
import { findMismatch } from '../../plugin-checks/reproduction.js';
import { RunRepeater } from '../../plugin-checks/run-repeater.js';
import { withoutOutput } from '../confine.js';
import type { Heartbeat } from '../protocol.js';

export interface ChecksSetup {
  spec: ResolvedSpec;
  sources: ReadonlyMap<string, Csp>;
}

/** `codes` are the bundles that the task's algorithms need. */
export type CheckTask = { codes: string[] } & (
  | { type: 'try'; algorithms: number[] }
  | { type: 'reproduce'; samples: readonly Sample[]; seconds: number[] }
);

/** Runs the checks of plug-ins. It leaves the thread as it found it, so that the sweep can use the thread afterwards. */
export default async function runChecks(
  setup: ChecksSetup,
  heartbeat: Heartbeat,
): Promise<(task: CheckTask) => Promise<TrialFindings | string | undefined>> {
  const repeater = new RunRepeater(setup, heartbeat);
  return (task) =>
    withoutOutput<TrialFindings | string | undefined>(() =>
      task.type === 'try'
        ? tryPlugins(repeater, task.codes, task.algorithms)
        : findMismatch(repeater, task.codes, task.samples, task.seconds),
    );
}
