import { budgetOf, type ResolvedSpec } from '../../../shared/plan/manifest.js';
import { describePluginRun } from './describe-run.js';
import { AlgorithmError } from './protocol.js';
import type { Thread } from './thread.js';

/** Without a time limit a long run cannot be told from an endless one, so the user only gets a notice. */
const NOTICE_SECONDS = 10;

/** A thread's CPU time is only estimated here, so the allowance is generous. */
const allowedCpuSeconds = (maxSeconds: number): number => 1.5 * maxSeconds + 2;
/** A plug-in that is blocked uses no CPU time. */
const allowedSeconds = (maxSeconds: number): number => 20 * maxSeconds + 30;

interface RunTime {
  beats: number;
  seconds: number;
  cpuSeconds: number;
}

function clocks(): { seconds: number; cpuSeconds: number } {
  const { user, system } = process.cpuUsage();
  return { seconds: performance.now() / 1e3, cpuSeconds: (user + system) / 1e6 };
}

/** Finds plug-ins that loop without calling sawsweep, which the budget of a run cannot stop. */
export class RunWatchdog {
  private readonly times = new WeakMap<Thread<'sweep'>, RunTime>();
  private readonly noticed = new Set<number>();
  private last = clocks();

  constructor(
    private readonly spec: ResolvedSpec,
    private readonly onNotice?: (text: string) => void,
  ) {}

  /** To be called at intervals. Each busy thread is charged an equal share of the process's CPU time. */
  check(busy: readonly Thread<'sweep'>[]): void {
    const now = clocks();
    const seconds = now.seconds - this.last.seconds;
    const cpuSeconds = Math.min(seconds, (now.cpuSeconds - this.last.cpuSeconds) / busy.length);
    this.last = now;
    for (const thread of busy) {
      const { beats } = thread.heartbeat;
      const time = this.times.get(thread);
      if (time?.beats !== beats) this.times.set(thread, { beats, seconds: 0, cpuSeconds: 0 });
      else {
        time.seconds += seconds;
        time.cpuSeconds += cpuSeconds;
        this.judge(thread, time);
      }
    }
  }

  private judge(thread: Thread<'sweep'>, { seconds, cpuSeconds }: RunTime): void {
    const { position } = thread.heartbeat;
    const run = describePluginRun(this.spec, position);
    if (!position || !run) return;
    const { maxSeconds } = budgetOf(this.spec, this.spec.problems[position.problem]);
    if (maxSeconds !== undefined) {
      if (cpuSeconds < allowedCpuSeconds(maxSeconds) && seconds < allowedSeconds(maxSeconds)) return;
      thread.fail(
        new AlgorithmError(`${run} passed maxSeconds (${maxSeconds}) without returning. Does it loop for ever?`),
      );
    } else if (seconds >= NOTICE_SECONDS && !this.noticed.has(position.algorithm)) {
      this.noticed.add(position.algorithm);
      const advice = 'If it is stuck, Ctrl-C stops the sweep. With maxSeconds in the spec, such a run fails by itself.';
      this.onNotice?.(`${run} has been in one run for ${NOTICE_SECONDS} s. ${advice}`);
    }
  }
}
