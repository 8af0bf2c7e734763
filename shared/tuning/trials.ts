import type { Measure } from '../analysis/measures.js';
import { scoreRuns } from '../analysis/scores.js';
import { sum } from '../analysis/statistics/intervals.js';
import { dependsOnSpeed, slowedRun } from '../analysis/timing.js';
import { budgetOf } from '../plan/manifest.js';
import type { Job } from '../plan/plan.js';
import type { RunRecord } from '../plan/run-record.js';
import type { Budget } from '../search/effort.js';
import { SawsweepError } from '../support/errors.js';
import { instanceBatchDigests } from '../sweep/instances.js';
import { runsOfJobs } from '../sweep/stored-runs.js';
import type { StoredSweep } from '../sweep/sweep.js';
import type { TrialResult } from './race.js';
import type { InstanceAt } from './schedule.js';

/** A race's sweep, as a back end opens it. `compute` stores the jobs' results, and returns the errors of the others. */
export interface RaceSweep {
  folder: StoredSweep;
  compute(jobs: readonly number[]): Promise<Map<number, string>>;
}

/** One algorithm's runs on one instance. Each pass, counted from 0, has seeds of its own. */
export interface TrialAt extends InstanceAt {
  algorithm: number;
  pass?: number;
}

/** Computes trials in a sweep, and scores them from their stored runs alone, so that a race can be continued. */
export class Trials {
  /** `runs` is the number of runs in a trial. */
  constructor(
    private readonly sweep: RaceSweep,
    readonly measure: Measure,
    private readonly runs: number,
  ) {}

  /** Computes the trials together, as one block. */
  async run(trials: readonly TrialAt[]): Promise<TrialResult[]> {
    const jobs = trials.map((trial) => this.jobsOf(trial).map(({ index }) => index));
    const errors = await this.sweep.compute(jobs.flat());
    const results: TrialResult[] = [];
    for (const [at, trial] of trials.entries()) {
      const error = jobs[at].map((job) => errors.get(job)).find((each) => each !== undefined);
      results.push(error === undefined ? await this.scored(trial) : { error });
    }
    return results;
  }

  jobsOf({ algorithm, problem, instance, pass = 0 }: TrialAt): Job[] {
    const jobs: Job[] = [];
    for (let run = pass * this.runs; run < (pass + 1) * this.runs; run = jobs[jobs.length - 1].runs.end) {
      jobs.push(this.sweep.folder.plan.jobWith(algorithm, problem, instance, run));
    }
    return jobs;
  }

  /** Reads the runs of a trial that has been computed. */
  async recordsOf(trial: TrialAt): Promise<RunRecord[]> {
    const [{ folder }, jobs] = [this.sweep, this.jobsOf(trial)];
    const pages: RunRecord[][] = [];
    for await (const records of runsOfJobs(folder, jobs)) pages.push(records);
    if (pages.length === jobs.length) return pages.flat();
    throw new SawsweepError(`The result of ${folder.plan.describe(jobs[0])} is gone. The same command continues.`);
  }

  budgetOn({ problem }: InstanceAt): Budget {
    const { spec } = this.sweep.folder.plan.manifest;
    return budgetOf(spec, spec.problems[problem]);
  }

  /** Returns the digest of the content of an instance that a trial has run on. */
  async digestOf({ problem, instance }: InstanceAt): Promise<string> {
    const { folder } = this.sweep;
    const batch = folder.plan.instanceBatchWith(problem, instance);
    const [digest] = (await instanceBatchDigests(folder, batch)) ?? [];
    if (digest) return digest;
    throw new SawsweepError(`The stored instance of batch ${batch.index} is gone. The same command continues.`);
  }

  private async scored(trial: TrialAt): Promise<TrialResult> {
    const [{ measure }, records, budget] = [this, await this.recordsOf(trial), this.budgetOn(trial)];
    const score = scoreRuns(records, measure, budget);
    const slowed = dependsOnSpeed(measure, budget) && records.map((record) => slowedRun(record, budget));
    return {
      score,
      slack: slowed ? scoreRuns(slowed, measure, budget) - score : 0,
      evaluations: sum(records.map(({ evaluations }) => evaluations)),
      uncounted: records.some(({ uncounted }) => uncounted),
    };
  }
}
