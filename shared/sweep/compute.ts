import { isSolution } from '../csp/constraints.js';
import { type Csp, UNASSIGNED } from '../csp/csp.js';
import { PluginError } from '../ea/run/plugin-error.js';
import { type Engine, type EngineOptions, runSeeds } from '../engine/run-seeds.js';
import { budgetOf, type NamedAlgorithm, type ResolvedSpec } from '../plan/manifest.js';
import { type Job, lengthOf, type Range } from '../plan/plan.js';
import type { RunRecord } from '../plan/run-record.js';
import type { Budget } from '../search/effort.js';
import { isSolved, type Outcome } from '../search/outcome.js';
import type { Plugins } from '../search/parts/part.js';
import { InputError } from '../support/errors.js';
import { type Seed, seedFrom } from '../support/random.js';
import type { Instance } from './make-instance.js';

// A slice's jobs differ mostly in their algorithm, and hashing takes longer than a short run.
const lastSeeds = new WeakMap<Instance, { key: string; seeds: Seed[] }>();

/** The algorithm has no part in a seed, so all algorithms meet the same random numbers. */
function seedsOf(sweepSeed: number, instance: Instance, runs: Range): Seed[] {
  const key = `${sweepSeed} ${runs.start} ${runs.end}`;
  const last = lastSeeds.get(instance);
  if (last?.key === key) return last.seeds;
  const seeds = Array.from({ length: lengthOf(runs) }, (_, at) =>
    seedFrom('run', sweepSeed, instance.digest, runs.start + at),
  );
  lastSeeds.set(instance, { key, seeds });
  return seeds;
}

export interface ComputeOptions {
  engine?: Engine;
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
}

/** Makes the runs and verifies every solution. The callbacks of `options` get a position in `runs`, from 0. */
export function computeRuns(
  { seed, budget, algorithm, instance, instanceName, runs }: RunRequest,
  plugins: Plugins,
  options: Omit<EngineOptions, 'plugins'> = {},
): Outcome[] {
  const { csp } = instance;
  const nameOf = (at: number): string => `${algorithm.name} on ${instanceName}, run ${runs.start + at + 1}`;
  let current = 0;
  const onRun = (at: number): void => {
    current = at;
    options.onRun?.(at);
  };

  let outcomes: Outcome[];
  try {
    outcomes = runSeeds(csp, algorithm, seedsOf(seed, instance, runs), budget, { ...options, plugins, onRun });
  } catch (error) {
    throw error instanceof PluginError ? new InputError(`${error.message} (in ${nameOf(current)}).`) : error;
  }
  const wrong = outcomes.findIndex((outcome) => isSolved(outcome) && !isSolution(csp, outcome.best));
  if (wrong >= 0) throw new Error(`The solution of ${nameOf(wrong)} does not satisfy the instance.`);
  return outcomes;
}

export function valuesOf({ domains }: Csp, { best }: Pick<Outcome, 'best'>): RunRecord['values'] {
  return best.map((value, variable) => (value === UNASSIGNED ? null : domains[variable][value]));
}

/** Computes a job's runs, by instance and then by run. `instances` are those of the job's slice. */
export function computeJob(
  spec: ResolvedSpec,
  { algorithm, slice, runs }: Job,
  instances: readonly Instance[],
  plugins: Plugins,
  { engine, onRun }: ComputeOptions = {},
): RunRecord[] {
  const { problem } = slice;
  const common = { seed: spec.seed, budget: budgetOf(spec, spec.problems[problem]), runs };
  return instances.flatMap((each, position) => {
    const instance = slice.instances.start + position;
    const instanceName = `${spec.problems[problem].name}, instance ${instance + 1}`;
    const request = { ...common, algorithm: spec.algorithms[algorithm], instance: each, instanceName };
    const outcomes = computeRuns(request, plugins, { engine, onRun: (at) => onRun?.(instance, runs.start + at) });
    return outcomes.map((outcome: Outcome & { seconds?: number }, at) => {
      const { best, seconds, ...measures } = outcome;
      const [run, values] = [runs.start + at, valuesOf(each.csp, { best })];
      const record: RunRecord = { algorithm, problem, instance, run, soluble: each.soluble, values, ...measures };
      if (seconds !== undefined) record.cpuSeconds = seconds;
      return record;
    });
  });
}
