import { type Replay, type ReplayOptions, type RunName, replay } from '../backends/local/replay.js';
import { indexOf } from './checks.js';

export type { Replay, ReplayOptions, RunName };

/** What `sawsweep replay` does, without printing. */
export function replayRun(dir: string, name: RunName, options?: ReplayOptions): Promise<Replay> {
  indexOf('instance', name.instance);
  indexOf('run', name.run);
  return replay(dir, name, options);
}
