import { inParallel } from '../backends/aws/adapters/batches.js';
import { listSweepItems, openSweep } from '../backends/aws/adapters/sweep-items.js';
import { labBackend } from '../backends/aws/backend.js';
import { costSoFar } from '../backends/aws/client/cost.js';
import { deleteSweep } from '../backends/aws/client/delete.js';
import { causeOf, describeProblems, describeStop, describeWork, printable } from '../backends/aws/client/describe.js';
import { download, withFolderFor } from '../backends/aws/client/download.js';
import { findSweep, type Lab, withLab } from '../backends/aws/client/lab.js';
import { checkForStall } from '../backends/aws/client/stall.js';
import { type Phase, readState, type SweepState, settledState } from '../backends/aws/client/sweep-state.js';
import type { Cost } from '../backends/aws/estimate/prices.js';
import { lowerLimit } from '../backends/aws/stop-rules.js';
import type { FollowOptions, SweepResult } from '../backends/backend.js';
import { InputError } from '../shared/support/errors.js';
import { counted } from '../shared/support/numbers.js';

// The commands that look after a lab's sweeps. An `id` may be any beginning of a sweep's id that no other id shares.

export interface SweepSummary {
  id: string;
  state: Phase;
  runs: number;
  doneRuns: number;
  submittedAt: string;
  /** The user name that the latest submitter gave. Sweeps from before format 3 have none. */
  submittedBy?: string;
  /** The estimated dollars so far, by service. */
  cost: Cost;
}

export interface FailedWork {
  work: string;
  attempt: number;
  /** Whether the lab has given up on the work. */
  final: boolean;
  error: string;
  /** The end of what the job's plug-ins printed. */
  output?: string;
  logGroup?: string;
  requestId?: string;
}

export interface SweepStatus extends SweepSummary {
  jobs: number;
  missingJobs: number[];
  /** The lower of the sweep's own cost limit and the lab's. */
  maxCost?: number;
  failures: FailedWork[];
  stallCause?: string;
  stopCause?: string;
}

async function summaryOf(lab: Lab, { item, phase, doneRuns }: SweepState): Promise<SweepSummary> {
  return {
    id: item.id,
    state: phase,
    runs: item.runs,
    doneRuns,
    submittedAt: new Date(item.submittedAt).toISOString(),
    submittedBy: item.submittedBy && printable(item.submittedBy).replace(/\s+/g, ' '),
    cost: await costSoFar(lab, item),
  };
}

const reading = <T>(name: string, action: (lab: Lab) => Promise<T>): Promise<T> =>
  withLab(name, action, 'ReaderPolicy');

/** Lists the lab's sweeps, latest first. */
export function listSweeps(name: string): Promise<SweepSummary[]> {
  return reading(name, async (lab) => {
    const items = (await listSweepItems(lab)).filter(({ submission }) => submission > 0);
    items.sort((a, b) => b.submittedAt - a.submittedAt);
    return inParallel(items, async (item) => {
      const state = settledState(item) ?? (await checkForStall(lab, await readState(lab, await openSweep(lab, item))));
      return summaryOf(lab, state);
    });
  });
}

/** Returns a sweep's status, and sentences that say what holds it up and how to continue it. */
export function sweepStatus(name: string, id: string): Promise<{ status: SweepStatus; problems: string[] }> {
  return reading(name, async (lab) => {
    const sweep = await openSweep(lab, await findSweep(lab, id));
    const state = await checkForStall(lab, await readState(lab, sweep));
    const failures = state.failures.map((failure) => {
      const { message, attempt, isFinal, output, logGroup, requestId } = failure;
      const work = describeWork(sweep, message);
      return { work, attempt, final: isFinal, error: causeOf(failure), output, logGroup, requestId };
    });
    const status = {
      ...(await summaryOf(lab, state)),
      jobs: sweep.plan.jobCount,
      missingJobs: state.pendingJobs,
      maxCost: lowerLimit(state.item.maxCost, lab.description.maxCost),
      failures,
      stallCause: state.stallCause,
      stopCause: describeStop(lab, state),
    };
    return { status, problems: describeProblems(lab, sweep, state) };
  });
}

/** Downloads the runs that the lab has stored so far. */
export function fetchSweep(
  name: string,
  id: string,
  options: { out?: string },
): Promise<{ folder: string; runs: number; fetchedRuns: number }> {
  return reading(name, async (lab) => {
    const item = await findSweep(lab, id);
    const sweep = await openSweep(lab, item);
    return withFolderFor(sweep, options, async (folder) => {
      const fetchedRuns = await download(sweep, folder, item.completedAt !== undefined);
      return { folder: folder.path, runs: item.runs, fetchedRuns };
    });
  });
}

/** Waits for a sweep to end, and downloads it. */
export const fetchWhenEnded = (lab: string, id: string, options: FollowOptions): Promise<SweepResult> =>
  labBackend({ lab }).follow(id, options);

/** Removes a sweep from the lab, and returns its whole id. Without `yes`, it only says what it would remove. */
export function deleteFromLab(
  name: string,
  id: string,
  { yes, onNotice }: { yes?: boolean; onNotice?(text: string): void },
): Promise<string> {
  async function remove(lab: Lab): Promise<string> {
    const item = await findSweep(lab, id);
    if (!yes) {
      throw new InputError(
        `This would delete ${item.id} (${counted(item.runs, 'run')}) from lab ${name} for everybody, and cannot be undone. Add --yes to do it.`,
      );
    }
    await deleteSweep(lab, item, onNotice);
    return item.id;
  }
  return withLab(name, remove, 'DeleterPolicy');
}
