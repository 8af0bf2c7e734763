import type { Csp } from '../../../../shared/csp/csp.js';
import { budgetOf, type ResolvedSpec } from '../../../../shared/plan/manifest.js';
import type { Job, Range } from '../../../../shared/plan/plan.js';
import type { RunRecord } from '../../../../shared/plan/run-record.js';
import type { Plugins } from '../../../../shared/search/parts/part.js';
import { computeJob } from '../../../../shared/sweep/compute.js';
import { type Instance, makeInstance } from '../../../../shared/sweep/make-instance.js';
import type { Heartbeat } from '../protocol.js';

export interface TrialSetup {
  spec: ResolvedSpec;
  sources: ReadonlyMap<string, Csp>;
  pluginCode: string[];
}

export interface Cell {
  algorithm: number;
  problem: number;
}

/** Returns a job with these runs on the problem's first instance. */
export function trialJob({ algorithm, problem }: Cell, runs: Range): Job {
  const first = { start: 0, end: 1 };
  return { index: 0, algorithm, runs, instanceBatch: { index: 0, problem, instances: first, jobs: first } };
}

/** Counts an EA's evaluations up to the end of its first generation, by which all of its parts have been called. */
export function firstGenerationEvaluations({ algorithms }: ResolvedSpec, { algorithm }: Cell): number {
  const settings = algorithms[algorithm];
  return settings.solver === 'ea' ? settings.population + settings.offspring : 0;
}

/** Makes short runs that are timed and not stored. */
export class Trials {
  private readonly instances = new Map<number, Instance>();

  constructor(
    private readonly setup: TrialSetup,
    private readonly plugins: Plugins,
    private readonly heartbeat: Heartbeat,
  ) {}

  has(problem: number): boolean {
    return this.instances.has(problem);
  }

  instance(problem: number): Instance {
    const { spec, sources } = this.setup;
    const instance = this.instances.get(problem) ?? makeInstance(spec, problem, 0, sources);
    this.instances.set(problem, instance);
    return instance;
  }

  run(job: Job, maxEvaluations: number): RunRecord[] {
    const { problem } = job.instanceBatch;
    const onRun = (instance: number, run: number): void => this.heartbeat.enter(job.algorithm, problem, instance, run);
    const { spec } = this.setup;
    const budget = { ...budgetOf(spec, spec.problems[problem]), maxEvaluations };
    const records = computeJob(spec, job, [this.instance(problem)], this.plugins, { onRun, budget });
    this.heartbeat.leave();
    return records;
  }
}
