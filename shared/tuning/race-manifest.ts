import { worstRunSeconds } from '../plan/cost-model.js';
import { evenPart, shapeJobs } from '../plan/job-shapes.js';
import { LIMITS } from '../plan/limits.js';
import { type Manifest, type ResolvedSpec, sweepId } from '../plan/manifest.js';
import type { Problem } from '../plan/problem.js';
import { InputError } from '../support/errors.js';
import { formatCount } from '../support/numbers.js';

/** Most jobs of a race are never made, so it may plan more than a sweep. */
export const MOST_JOBS = 10 * LIMITS.jobs;
const SHORTEST_JOB_SECONDS = 0.1;

/** Appends an ending to a sweep's name, and shortens the name if that makes it too long. */
export const suffixed = (name: string, ending: string): string => `${name.slice(0, 63 - ending.length)}-${ending}`;

export interface RaceJobs {
  /** How many jobs run at once. It only shapes the jobs. */
  workers: number;
  /** How often the race may go through its instances. Each pass makes the spec's `runs` with further seeds. */
  passes?: number;
  /** The spec's own limit. */
  runsPerJob?: number;
}

/** A block may have only two trials, so a trial is cut into jobs until every worker has some. */
function runsInAJob(spec: ResolvedSpec, problem: Problem, { workers, passes = 1, runsPerJob }: RaceJobs): number {
  const slowest = Math.max(...spec.algorithms.map((each) => worstRunSeconds(spec, each, problem)));
  const least = Math.ceil(Math.max((2 * spec.runs) / workers, SHORTEST_JOB_SECONDS / slowest, 1));
  let runs = evenPart(spec.runs, Math.min(shapeJobs(spec, problem, runsPerJob).runs, least));
  // No job may span two passes.
  while (passes > 1 && spec.runs % runs !== 0) runs--;
  return runs;
}

/** Returns the manifest of an ordinary sweep that holds a race's runs. It has an instance batch for each instance. */
export function raceManifest(original: Manifest, raced: ResolvedSpec, cut: RaceJobs): Manifest {
  const spec = { ...raced, name: suffixed(raced.name, 'tune'), runs: raced.runs * (cut.passes ?? 1) };
  const jobShapes = spec.problems.map((problem) => ({ instances: 1, runs: runsInAJob(raced, problem, cut) }));
  let [instances, jobs] = [0, 0];
  for (const [at, problem] of spec.problems.entries()) {
    instances += problem.instances;
    jobs += problem.instances * spec.algorithms.length * Math.ceil(spec.runs / jobShapes[at].runs);
  }
  if (instances > LIMITS.instanceBatches || jobs > MOST_JOBS) {
    const limits = `${formatCount(LIMITS.instanceBatches)} instances and ${formatCount(MOST_JOBS)} jobs`;
    throw new InputError(
      `With its test, this race has ${formatCount(instances)} instances and ${formatCount(jobs)} jobs, past the limit of ${limits}. Lower "instances".`,
    );
  }
  return { ...original, id: sweepId(spec), spec, jobShapes };
}
