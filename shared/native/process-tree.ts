import { readdirSync, readFileSync } from 'node:fs';

/** The unit of the times in /proc/PID/stat. Linux fixes it for user programs. */
const TICKS_PER_SECOND = 100;

interface ProcessStatus {
  state: string;
  parent: number;
  group: number;
  session: number;
  threads: number;
  /** The CPU time of the process, and of the children that it has waited for. */
  seconds: number;
  /** In the form of wait(2), once the process has ended. */
  exitStatus: number;
}

function readProc(pid: number, file: string): string | undefined {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'latin1');
  } catch {
    return undefined;
  }
}

/** Reads /proc/PID/stat, whose fields proc(5) numbers from 1. Undefined if the process is gone. */
function statusOf(pid: number): ProcessStatus | undefined {
  const text = readProc(pid, 'stat');
  if (!text) return undefined;
  // The second field is the program's name, which may contain spaces and brackets.
  const words = text.slice(text.lastIndexOf(')') + 2).split(' ');
  const field = (number: number): number => Number(words[number - 3]);
  // Ticks are too coarse for a short run. The scheduler's record is in nanoseconds, but covers only the main thread.
  const ofMainThread = Number.parseInt(readProc(pid, 'schedstat') ?? '', 10) / 1e9 || 0;
  const ownSeconds = Math.max(ofMainThread, (field(14) + field(15)) / TICKS_PER_SECOND);
  return {
    state: words[0],
    parent: field(4),
    group: field(5),
    session: field(6),
    threads: field(20),
    seconds: ownSeconds + (field(16) + field(17)) / TICKS_PER_SECOND,
    exitStatus: field(52),
  };
}

const hasEnded = ({ state, threads }: ProcessStatus): boolean => 'ZX'.includes(state) && threads <= 1;

function signal(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // The process has ended already.
  }
}

/**
 * A child process that leads its own session, and all its descendants. The caller must not return to the event loop
 * while it uses the tree: Node would collect the ended child, and with it the child's CPU time and exit status.
 */
export class ProcessTree {
  /** The CPU time of all processes, as of the last `update`. */
  seconds = 0;
  /** Whether a process was running or waiting for a core or a disk, as of the last `update`. */
  isBusy = true;
  private members = new Map<number, ProcessStatus>();
  /** The machine's other processes, which need not be read again. */
  private others = new Set<number>();
  /** The time of processes that ended after their parent, so that no member's time includes theirs. */
  private orphanSeconds = 0;

  constructor(private readonly leader: number) {}

  /** The program's status in the form of wait(2), or undefined while it runs. */
  exitStatus(): number | undefined {
    const status = statusOf(this.leader);
    return status && !hasEnded(status) ? undefined : (status?.exitStatus ?? 0);
  }

  get groups(): number[] {
    return [...new Set([this.leader, ...Array.from(this.members.values(), ({ group }) => group)])];
  }

  update(): void {
    const [members, others] = [new Map<number, ProcessStatus>(), new Set<number>()];
    for (const pid of readdirSync('/proc').map(Number).filter(Number.isInteger)) {
      const status = this.others.has(pid) ? undefined : statusOf(pid);
      const isMember =
        status && (status.session === this.leader || this.members.has(pid) || members.has(status.parent));
      if (isMember) members.set(pid, status);
      else others.add(pid);
    }
    for (const [pid, { parent, seconds }] of this.members) {
      if (!members.has(pid) && !this.members.has(parent)) this.orphanSeconds += seconds;
    }
    [this.members, this.others] = [members, others];
    const statuses = [...members.values()];
    this.seconds = Math.max(
      this.seconds,
      statuses.reduce((sum, { seconds }) => sum + seconds, this.orphanSeconds),
    );
    this.isBusy = statuses.some(({ state }) => 'RD'.includes(state));
  }

  /** Kills every process that the last `update` found. Returns whether any of them had not yet ended. */
  kill(): boolean {
    const running = [...this.members].filter(([, status]) => !hasEnded(status));
    signal(-this.leader);
    for (const [, { group }] of running) signal(-group);
    return running.length > 0;
  }
}
