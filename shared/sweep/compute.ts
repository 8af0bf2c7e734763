import { isSolution } from '../csp/constraints.js';
import { type Csp, UNASSIGNED } from '../csp/csp.js';
import { isNative, pluginsUsedBy } from '../ea/algorithm.js';
import { PluginError } from '../ea/run/plugin-error.js';
import { type Engine, type EngineOptions, runSeeds } from '../engine/run-seeds.js';
import { type NativeRuns, runNative } from '../native/run-native.js';
import { budgetOf, type NamedAlgorithm, programOf, type ResolvedSpec } from '../plan/manifest.js';
import { type Job, lengthOf, type Range } from '../plan/plan.js';
import { externalInputsOf, startObserving } from '../plan/plugins/external-inputs.js';
import { pluginFrames } from '../plan/plugins/stack.js';
import { isColouringProblem } from '../plan/problem.js';
import type { RunIndex, RunRecord } from '../plan/run-record.js';
import type { Budget } from '../search/effort.js';
import { isSolved, type Outcome } from '../search/outcome.js';
import type { Plugins } from '../search/parts/part.js';
import { InputError } from '../support/errors.js';
import { type Seed, seedFrom } from '../support/random.js';
import type { Instance } from './make-instance.js';

// Seeds are cached, since an instance batch's jobs share them and hashing takes longer than a short run.
const cachedSeeds = new WeakMap<Instance, { key: string; seeds: Seed[] }>();

/** The algorithm has no part in a seed, so all algorithms meet the same random numbers. */
function seedsOf(sweepSeed: number, instance: Instance, runs: Range): Seed[] {
  const key = `${sweepSeed} ${runs.start} ${runs.end}`;
  const last = cachedSeeds.get(instance);
  if (last?.key === key) return last.seeds;
  const seeds = Array.from({ length: lengthOf(runs) }, (_, at) =>
    seedFrom('run', sweepSeed, instance.digest, runs.start + at),
  );
  cachedSeeds.set(instance, { key, seeds });
  return seeds;
}

export interface ComputeOptions {
  engine?: Engine;
  /** Replaces the budget that the spec gives. */
  budget?: Budget;
  /** Called before each run that is not wholly in the kernel. Both numbers count from 0. */
  onRun?(instance: number, run: number): void;
}

/** Some runs of one algorithm on one instance. */
export interface RunRequest {
  /** The sweep's seed. */
  seed: number;
  budget: Budget;
  algorithm: NamedAlgorithm;
  instance: Instance;
  /** What messages call the instance. */
  instanceName: string;
  runs: Range;
  /** Where a native program lies, and how it gets the instance. */
  program?: { path: string } & Pick<NativeRuns, 'folder' | 'format'>;
}

function outcomesOf(
  { seed, budget, algorithm, instance, runs, program }: RunRequest,
  options: EngineOptions,
): Outcome[] {
  const [csp, seeds] = [instance.csp, seedsOf(seed, instance, runs)];
  if (!isNative(algorithm)) return runSeeds(csp, algorithm, seeds, budget, options);
  const { maxSeconds } = budget;
  if (!program || maxSeconds === undefined)
    throw new InputError('A native program runs only in a sweep with maxSeconds.');
  const command = [program.path, ...algorithm.command.slice(1)];
  return runNative({ ...program, csp, command, steps: algorithm.steps, seeds, maxSeconds, onRun: options.onRun });
}

/** Makes the runs and verifies every solution. The callbacks of `options` get a position in `runs`, from 0. */
export function computeRuns(
  request: RunRequest,
  plugins: Plugins,
  options: Omit<EngineOptions, 'plugins'> = {},
): Outcome[] {
  const { algorithm, instance, instanceName, runs } = request;
  const nameOf = (at: number): string => `${algorithm.name} on ${instanceName}, run ${runs.start + at + 1}`;
  let current = 0;
  const onRun = (at: number): void => {
    current = at;
    options.onRun?.(at);
  };

  let outcomes: Outcome[];
  try {
    outcomes = outcomesOf(request, { ...options, plugins, onRun });
  } catch (error) {
    if (!(error instanceof PluginError)) throw error;
    const cause = error.cause ?? error;
    throw new InputError(`${error.message} (in ${nameOf(current)}).${pluginFrames(cause)}`, { cause });
  }
  const wrong = outcomes.findIndex((outcome) => isSolved(outcome) && !isSolution(instance.csp, outcome.best));
  if (wrong >= 0) throw new Error(`The solution of ${nameOf(wrong)} does not satisfy the instance.`);
  return outcomes;
}

export function valuesOf({ domains }: Csp, { best }: Pick<Outcome, 'best'>): RunRecord['values'] {
  return best.map((value, variable) => (value === UNASSIGNED ? null : domains[variable][value]));
}

/** Whether a stored run's values are a solution of the instance. */
export function solves({ values }: RunRecord, csp: Csp): boolean {
  const assignment = values.map((value, variable) => csp.domains[variable].indexOf(value as number));
  return isSolution(csp, assignment);
}

const describeInstance = ({ problems }: ResolvedSpec, { problem, instance }: RunIndex): string =>
  `${problems[problem].name}, instance ${instance + 1}`;

/** Names a run for a message, as in "tabu on E-n15-d15-p0.20, instance 1, run 2". */
export const describeRun = (spec: ResolvedSpec, index: RunIndex): string =>
  `${spec.algorithms[index.algorithm].name} on ${describeInstance(spec, index)}, run ${index.run + 1}`;

function programFor(spec: ResolvedSpec, index: RunIndex): RunRequest['program'] {
  const [algorithm, problem] = [spec.algorithms[index.algorithm], spec.problems[index.problem]];
  if (!isNative(algorithm)) return undefined;
  const { path, folder } = programOf(spec, algorithm);
  const isDimacs = 'file' in problem || isColouringProblem(problem) || problem.model === 'SAT';
  return { path, folder, format: isDimacs ? 'dimacs' : 'xcsp3' };
}

/** Computes `count` runs on one instance, starting with the run `first`. */
export function computeRecords(
  spec: ResolvedSpec,
  first: RunIndex,
  count: number,
  instance: Instance,
  plugins: Plugins,
  { engine, onRun, budget = budgetOf(spec, spec.problems[first.problem]) }: ComputeOptions = {},
): RunRecord[] {
  const request: RunRequest = {
    seed: spec.seed,
    budget,
    algorithm: spec.algorithms[first.algorithm],
    instance,
    instanceName: describeInstance(spec, first),
    runs: { start: first.run, end: first.run + count },
    program: programFor(spec, first),
  };
  startObserving();
  const outcomes = computeRuns(request, plugins, { engine, onRun: (at) => onRun?.(first.instance, first.run + at) });
  const usedExternalInput = pluginsUsedBy(request.algorithm).some(
    ({ name }) => externalInputsOf(plugins.get(name) as object).length > 0,
  );
  const { algorithm, problem } = first;
  return outcomes.map(({ best, seconds, ...measures }, at) => {
    const [run, soluble, values] = [first.run + at, instance.soluble, valuesOf(instance.csp, { best })];
    const record: RunRecord = { algorithm, problem, instance: first.instance, run, soluble, values, ...measures };
    if (seconds !== undefined) record.cpuSeconds = seconds;
    if (usedExternalInput) record.usedExternalInput = true;
    return record;
  });
}

/** Computes a job's runs, by instance and then by run. `instances` are those of the job's instance batch. */
export function computeJob(
  spec: ResolvedSpec,
  { algorithm, instanceBatch, runs }: Job,
  instances: readonly Instance[],
  plugins: Plugins,
  options?: ComputeOptions,
): RunRecord[] {
  return instances.flatMap((instance, position) => {
    const first = {
      algorithm,
      problem: instanceBatch.problem,
      instance: instanceBatch.instances.start + position,
      run: runs.start,
    };
    return computeRecords(spec, first, lengthOf(runs), instance, plugins, options);
  });
}
