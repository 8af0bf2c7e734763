import { isNative } from '../../ea/algorithm.js';
import { hasTimeLimit, type ResolvedSpec } from '../../plan/manifest.js';
import { InputError } from '../../support/errors.js';
import { indexNamed } from '../../support/index-named.js';
import { counted, formatCount } from '../../support/numbers.js';

const [DEFAULT_INSTANCES, DEFAULT_RUNS] = [3, 3];
/** A cell's runs are held in memory together, and each run adds up to a few thousand rows to series.csv. */
const [MOST_RUNS_IN_A_CELL, MOST_RUNS] = [1000, 100_000];

export interface SampleOptions {
  /** How many of each problem's instances to take, from the first. Default: 3. */
  instances?: number;
  /** How many runs to repeat on each of them, from the first. Default: 3. */
  runs?: number;
  /** The names of the algorithms to inspect. Default: all. */
  algorithms?: string[];
  /** The names of the problems to inspect. Default: all. */
  problems?: string[];
}

/** The runs that `inspect` repeats: the first `runs` runs on the first `instances` instances of each chosen cell. */
export interface InspectedRuns {
  algorithms: number[];
  problems: number[];
  instances: number;
  runs: number;
}

export const runsInCell = (spec: ResolvedSpec, { instances, runs }: InspectedRuns, problem: number): number =>
  Math.min(instances, spec.problems[problem].instances) * runs;

function chosen(all: readonly { name: string }[], names: readonly string[] | undefined, noun: string): number[] {
  const named = names?.map((name) => indexNamed(all, name, noun));
  return [...all.keys()].filter((index) => !named?.length || named.includes(index));
}

/** Chooses the runs to repeat, which are always runs of the sweep. The notices say where they differ from the request. */
export function sampleOf(spec: ResolvedSpec, options: SampleOptions): { sample: InspectedRuns; notices: string[] } {
  const [algorithms, problems] = [
    chosen(spec.algorithms, options.algorithms, 'algorithm'),
    chosen(spec.problems, options.problems, 'problem'),
  ];
  const native = algorithms.filter((algorithm) => isNative(spec.algorithms[algorithm]));
  if (native.length === algorithms.length)
    throw new InputError('A native program records no series, so there is nothing to inspect.');
  const mostInstances = problems.reduce((most, problem) => Math.max(most, spec.problems[problem].instances), 0);
  const sample: InspectedRuns = {
    algorithms: algorithms.filter((algorithm) => !native.includes(algorithm)),
    problems,
    instances: Math.min(options.instances ?? DEFAULT_INSTANCES, mostInstances),
    runs: Math.min(options.runs ?? DEFAULT_RUNS, spec.runs),
  };
  const inCell = sample.instances * sample.runs;
  const total =
    sample.algorithms.length * problems.reduce((sum, problem) => sum + runsInCell(spec, sample, problem), 0);
  if (inCell > MOST_RUNS_IN_A_CELL || total > MOST_RUNS) {
    const limits = `${formatCount(MOST_RUNS)} runs, and ${formatCount(MOST_RUNS_IN_A_CELL)} of one algorithm on one problem`;
    throw new InputError(
      `inspect repeats at most ${limits}. These would be ${formatCount(total)} and ${formatCount(inCell)}. Lower --instances or --runs, or choose with --algorithm and --problem.`,
    );
  }
  const notices = [
    native.length > 0 &&
      `Native programs record no series, and are left out: ${native.map((each) => spec.algorithms[each].name).join(', ')}.`,
    (options.instances ?? 0) > mostInstances &&
      `The sweep has at most ${counted(mostInstances, 'instance')} of a problem.`,
    (options.runs ?? 0) > spec.runs && `The sweep has only ${counted(spec.runs, 'run')} on each instance.`,
    hasTimeLimit(spec) &&
      'A run that maxSeconds stops makes the same moves as in the sweep, but stops earlier or later.',
  ];
  return { sample, notices: notices.filter((notice) => notice !== false) };
}
