import { type Csp, isSolution, UNASSIGNED } from '../csp/csp.js';
import { PluginError } from '../ea/run/plugin-error.js';
import { partsOf, runParts } from '../engine/run-parts.js';
import { runWithGuest } from '../kernel/guest.js';
import { type Engine, runInKernel } from '../kernel/run.js';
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
export interface Batch {
  /** The sweep's. */
  seed: number;
  budget: Budget;
  algorithm: NamedAlgorithm;
  instance: Instance;
  /** For messages. */
  instanceName: string;
  runs: Range;
}

/** Every solution is verified. */
export function computeRuns(
  { seed, budget, algorithm, instance, instanceName, runs }: Batch,
  plugins: Plugins,
  engine: Engine = 'kernel',
  onRun?: (run: number) => void,
): Outcome[] {
  const { csp } = instance;
  const seeds = seedsOf(seed, instance, runs);
  const nameOf = (at: number): string => `${algorithm.name} on ${instanceName}, run ${runs.start + at + 1}`;

  let current = 0;
  const enter = (at: number): void => {
    current = at;
    onRun?.(runs.start + at);
  };

  function inKernel(): Outcome[] | undefined {
    if (engine !== 'kernel' || algorithm.solver !== 'ea') return undefined;
    return (
      runInKernel(csp, algorithm, seeds, budget) ??
      runWithGuest(csp, algorithm, partsOf(algorithm, plugins).mutation, seeds, budget, enter)
    );
  }

  let outcomes: Outcome[];
  try {
    outcomes = inKernel() ?? runParts(csp, algorithm, seeds, budget, plugins, engine, enter);
  } catch (error) {
    throw error instanceof PluginError ? new InputError(`${error.message} (in ${nameOf(current)}).`) : error;
  }
  const wrong = outcomes.findIndex((outcome) => isSolved(outcome) && !isSolution(csp, outcome.best));
  if (wrong >= 0) throw new Error(`The solution of ${nameOf(wrong)} does not satisfy the instance.`);
  return outcomes;
}

export function valuesOf({ domains }: Csp, { best }: Outcome): RunRecord['values'] {
  return best.map((value, variable) => (value === UNASSIGNED ? null : domains[variable][value]));
}

/** A job's runs, by instance and then by run. `instances` are those of its slice. */
export function computeJob(
  spec: ResolvedSpec,
  { algorithm, slice, runs }: Job,
  instances: readonly Instance[],
  plugins: Plugins,
  options: ComputeOptions | Engine = {},
): RunRecord[] {
  const { engine, onRun } = typeof options === 'string' ? { engine: options, onRun: undefined } : options;
  const { problem } = slice;
  const common = { seed: spec.seed, budget: budgetOf(spec, spec.problems[problem]), runs };
  return instances.flatMap((each, position) => {
    const instance = slice.instances.start + position;
    const instanceName = `${spec.problems[problem].name}, instance ${instance + 1}`;
    const batch = { ...common, algorithm: spec.algorithms[algorithm], instance: each, instanceName };
    return computeRuns(batch, plugins, engine, (run) => onRun?.(instance, run)).map((outcome, at) => {
      const { evaluations, trace, steps, checks, uncounted } = outcome;
      const values = valuesOf(each.csp, outcome);
      const run = runs.start + at;
      const record: RunRecord = {
        algorithm,
        problem,
        instance,
        run,
        soluble: each.soluble,
        evaluations,
        trace,
        values,
      };
      if (steps !== undefined) record.steps = steps;
      if (checks !== undefined) record.checks = checks;
      if (uncounted) record.uncounted = true;
      return record;
    });
  });
}
