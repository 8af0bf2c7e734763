import { worstRunSeconds } from '../plan/cost-model.js';
import { evenPart } from '../plan/job-shapes.js';
import { LIMITS } from '../plan/limits.js';
import { type Manifest, type ResolvedSpec, sweepId } from '../plan/manifest.js';
import { type FileProblem, sourceDigests } from '../plan/problem.js';
import { InputError } from '../support/errors.js';
import { formatCount } from '../support/numbers.js';
import { type Random, seedFrom, Xoshiro } from '../support/random.js';

/** One file in so many is held back. */
const HELD_OUT = 3;
/** Most jobs of a race are never made, so it may plan more than a sweep. */
const MOST_JOBS = 10 * LIMITS.jobs;
const SHORTEST_JOB_SECONDS = 0.1;

/** Both count from 0. */
export interface InstanceAt {
  problem: number;
  instance: number;
}

export interface InstanceSchedule {
  /** Of an ordinary sweep that is never finished. It has a slice for each instance, those of the test too. */
  manifest: Manifest;
  /** In the order in which they are run. */
  race: InstanceAt[];
  test: InstanceAt[];
}

/** A sweep's name may be this long with its ending. */
export const suffixed = (name: string, ending: string): string => `${name.slice(0, 63 - ending.length)}-${ending}`;

const instancesOf = (problem: number, start: number, count: number): InstanceAt[] =>
  Array.from({ length: count }, (_, at) => ({ problem, instance: start + at }));

function sortedBy<T>(items: readonly T[], keyOf: (item: T, at: number) => number): T[] {
  const keys = items.map(keyOf);
  return [...items.keys()].sort((a, b) => keys[a] - keys[b]).map((at) => items[at]);
}

/** Copies of an instance, and a graph with several numbers of colours, must stay on one side. */
function identityOf(problem: FileProblem, instance: number): string {
  if (problem.colours === undefined) return problem.members?.[instance].digest ?? problem.digest;
  return `${problem.file} ${instance}`;
}

/** Each set in a random order, and then the single files in one. */
function shuffledFiles({ problems }: ResolvedSpec, random: Random): InstanceAt[][] {
  const groups = problems.map((each, problem) => instancesOf(problem, 0, sourceDigests(each).length));
  const singles = groups.filter((group) => group.length === 1).flat();
  return [...groups.filter((group) => group.length > 1), singles].map((group) =>
    sortedBy(group, () => random.fraction()),
  );
}

/** A round may have only two algorithms, so their runs are cut up until every thread has some. */
function runsInAJob({ spec, jobShapes }: Manifest, problem: number, threads: number): number {
  const slowest = Math.max(...spec.algorithms.map((each) => worstRunSeconds(spec, each, spec.problems[problem])));
  const least = Math.max((2 * spec.runs) / threads, SHORTEST_JOB_SECONDS / slowest);
  return evenPart(spec.runs, Math.min(jobShapes[problem].runs, Math.ceil(least)));
}

function withFreshInstances(manifest: Manifest, threads: number): Manifest {
  const problems = manifest.spec.problems.map((problem) =>
    'file' in problem ? problem : { ...problem, instances: 2 * problem.instances },
  );
  const spec = { ...manifest.spec, name: suffixed(manifest.spec.name, 'tune'), problems };
  const jobShapes = problems.map((_, problem) => ({ instances: 1, runs: runsInAJob(manifest, problem, threads) }));
  let [instances, jobs] = [0, 0];
  for (const [at, problem] of problems.entries()) {
    instances += problem.instances;
    jobs += problem.instances * spec.algorithms.length * Math.ceil(spec.runs / jobShapes[at].runs);
  }
  if (instances > LIMITS.slices || jobs > MOST_JOBS) {
    const limits = `${formatCount(LIMITS.slices)} instances and ${formatCount(MOST_JOBS)} jobs`;
    throw new InputError(
      `With its test, this race has ${formatCount(instances)} instances and ${formatCount(jobs)} jobs, past the limit of ${limits}. Lower "instances".`,
    );
  }
  return { ...manifest, id: sweepId(spec), spec, jobShapes };
}

/** A model is raced on the spec's instances and tested on as many more. Files are shared out. `threads` only shapes jobs. */
export function scheduleOf(original: Manifest, threads: number): InstanceSchedule {
  const manifest = withFreshInstances(original, threads);
  const { problems, seed } = original.spec;
  const random = new Xoshiro(seedFrom('race', seed));
  const [strata, test]: [InstanceAt[][], InstanceAt[]] = [[], []];
  for (const [at, problem] of problems.entries()) {
    if ('file' in problem) continue;
    strata.push(instancesOf(at, 0, problem.instances));
    test.push(...instancesOf(at, problem.instances, problem.instances));
  }
  const isHeldOut = new Map<string, boolean>();
  for (const files of shuffledFiles(original.spec, random)) {
    const stratum: InstanceAt[] = [];
    for (const file of files) {
      const identity = identityOf(problems[file.problem] as FileProblem, file.instance);
      if (!isHeldOut.has(identity)) isHeldOut.set(identity, isHeldOut.size % HELD_OUT === 1);
      (isHeldOut.get(identity) ? test : stratum).push(file);
    }
    strata.push(stratum);
  }
  if (test.length === 0) {
    throw new InputError(
      'A race needs a file to hold back for its test, and the spec has only one. Add files, or a model.',
    );
  }
  // Each stratum is spread over the whole race, so that the first tests already see a mix of the problems.
  const positions = strata.flatMap((stratum) => {
    const offset = random.fraction();
    return stratum.map((_, at) => (at + offset) / stratum.length);
  });
  return { manifest, race: sortedBy(strata.flat(), (_, at) => positions[at]), test };
}
