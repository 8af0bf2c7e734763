import { claimKey } from '../backends/aws/adapters/claims.js';
import { TRIAL_SUCCESSES } from '../backends/aws/dispatch.js';
import type { Origin } from '../backends/aws/messages.js';
import { connection } from './environment.js';
import type { LiveLabSweep } from './open-sweeps.js';

interface TrialItem {
  passed: Set<number>;
  /** The `rest` message has been sent, so later jobs of the trial need not repeat it. */
  isOver?: boolean;
}

/** Records that jobs have passed the trial, and queues the rest of the sweep once enough have. The call can be repeated. */
export async function passTrial({ queue }: LiveLabSweep, origin: Origin, jobs: readonly number[]): Promise<void> {
  if (jobs.length === 0) return;
  const key = claimKey(origin, 'trial');
  const { passed, isOver } = await connection.table.update<TrialItem>(key, { add: { passed: new Set(jobs) } });
  if (isOver || passed.size < TRIAL_SUCCESSES) return;
  await queue.send([{ type: 'rest' }]);
  await connection.table.update(key, { set: { isOver: true } });
}
