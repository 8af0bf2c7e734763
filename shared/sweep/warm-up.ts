import { type Algorithm, isNative, isPlugin, type PluginUse, usesPlugin } from '../ea/algorithm.js';
import { runSeeds } from '../engine/run-seeds.js';
import type { ResolvedSpec } from '../plan/manifest.js';
import type { Budget } from '../search/effort.js';
import type { MutationPlugin, Plugin, SolverPlugin } from '../search/parts/part.js';
import { startCpuTimer } from '../support/cpu-time.js';
import { InputError } from '../support/errors.js';
import { seedFrom } from '../support/random.js';
import type { ComputeOptions } from './compute.js';
import type { Instance } from './make-instance.js';

// The first algorithm on a thread would pay for compiling the engine, and the first on an instance for building its
// tables. Untimed runs do both beforehand. They never call a user's plug-in, which may print or write files.

/** Each engine is warmed for this many CPU seconds on each thread. */
const THREAD_SECONDS = 0.03;
const THREAD_EVALUATIONS = 2000;
/** A run on a new instance needs only to start. */
const INSTANCE_EVALUATIONS = 2;
const SEEDS = [seedFrom('warm-up')];

const mutation: MutationPlugin = {
  kind: 'mutation',
  name: 'warm-up-mutation',
  // It looks at what plug-ins commonly look at, and then swaps two genes or lowers one.
  mutate(genome, { random, neighbours, parent, representation }) {
    const at = neighbours[parent.conflicted[0] ?? 0][0] ?? 0;
    const other = random.below(genome.length);
    if (representation === 'integer') return genome.with(other, random.below(genome[other] + 1));
    return genome.with(at, genome[other]).with(other, genome[at]);
  },
};

const solver: SolverPlugin = {
  kind: 'solver',
  name: 'warm-up-solver',
  solve(context) {
    if (context.representation === 'integer') {
      const { search } = context;
      for (search.start(); search.step(); ) search.make(search.bestMoveOf(search.randomConflicted()));
    } else for (;;) context.evaluate(context.randomGenome());
  },
};

const STAND_INS = new Map<string, Plugin>([mutation, solver].map((part) => [part.name, part]));
const use = ({ name }: Plugin): PluginUse => ({ name, parameters: {} });

/** Returns a small algorithm that takes the same path through the engine. */
function standInFor(algorithm: Exclude<Algorithm, { solver: 'command' }>): Algorithm {
  const { representation, penalty } = algorithm;
  if (algorithm.solver !== 'ea') {
    return { solver: isPlugin(algorithm.solver) ? use(solver) : algorithm.solver, representation, penalty };
  }
  const builtInMutation = representation === 'order' ? 'swap' : 'random-value';
  const sizes = { population: 1, offspring: 1, bias: 1.5 };
  const parts = { crossover: 'none', mutation: usesPlugin(algorithm) ? use(mutation) : builtInMutation };
  return { solver: 'ea', representation, penalty, saw: false, rescore: false, ...sizes, ...parts };
}

const warmedEngines = new Set<string>();
const warmedInstances = new WeakMap<Instance, Set<string>>();

/** Call this before timing runs of the algorithm on the instance. */
export function warmUp(spec: ResolvedSpec, algorithm: Algorithm, instance: Instance, { engine }: ComputeOptions): void {
  // The times of a lone algorithm are compared with none, and a swap needs two variables.
  if (spec.algorithms.length === 1 || isNative(algorithm) || instance.csp.domains.length < 2) return;
  const standIn = standInFor(algorithm);
  const key = JSON.stringify(standIn);
  const warmed = warmedInstances.get(instance) ?? new Set();
  if (warmed.has(key)) return;
  warmedInstances.set(instance, warmed.add(key));

  const run = (limits: Budget): unknown =>
    runSeeds(
      instance.csp,
      standIn,
      SEEDS,
      { ...limits, countChecks: spec.countChecks },
      { plugins: STAND_INS, engine },
    );
  try {
    run({ maxEvaluations: INSTANCE_EVALUATIONS, maxSteps: INSTANCE_EVALUATIONS });
  } catch (error) {
    // The stand-in may need more than the real algorithm does, such as a search state that is past its size limit.
    if (error instanceof InputError) return;
    throw error;
  }
  if (warmedEngines.has(key)) return;
  warmedEngines.add(key);
  for (const used = startCpuTimer(); used() < THREAD_SECONDS; ) {
    run({ maxEvaluations: THREAD_EVALUATIONS, maxSteps: THREAD_EVALUATIONS, maxSeconds: THREAD_SECONDS });
  }
}
