import { problemSize } from '../../../shared/plan/cost-model.js';
import { type Job, type Plan, runsIn } from '../../../shared/plan/plan.js';
import { sumBy } from './timings.js';

/** What is left to do of a sweep. */
export interface Workload {
  plan: Plan;
  /** The jobs without a result. */
  jobs: readonly Job[];
  /** For each job, how many of its runs can be reused from other sweeps. */
  held: ReadonlyMap<number, number>;
  /** The caller will choose the jobs to compute, as a race does, and nothing is aggregated. */
  partial?: boolean;
}

export const shareLeft = ({ held }: Workload, job: Job): number => 1 - (held.get(job.index) ?? 0) / runsIn(job);

/** The jobs that have at least one run to compute. */
export const jobsToCompute = (workload: Workload): Job[] => workload.jobs.filter((job) => shareLeft(workload, job) > 0);

/** About the bytes of runs.csv: one for each variable of each run, and 50 for the run's other columns. */
export function runWeight({ manifest: { spec } }: Plan): number {
  const ofEachAlgorithm = sumBy(spec.problems, (problem) => problem.instances * (50 + problemSize(problem).variables));
  return ofEachAlgorithm * spec.runs * spec.algorithms.length;
}
