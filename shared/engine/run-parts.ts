import type { Csp } from '../csp/csp.js';
import {
  DEFAULT_PARTS,
  type EvolutionaryAlgorithm,
  isMemetic,
  isPlugin,
  nameOf,
  type PartUse,
  type PluginSolver,
} from '../ea/algorithm.js';
import { type EaParts, Evolution } from '../ea/evolution.js';
import { type Chosen, contextOf } from '../ea/run/context.js';
import { bindDecoder } from '../ea/run/operators.js';
import { callPlugin, PluginError } from '../ea/run/plugin-error.js';
import { Run } from '../ea/run/run.js';
import { Scope } from '../ea/run/scope.js';
import { recordBestPenalty, type SearchSnapshot } from '../ea/run/series.js';
import { Setup } from '../ea/run/setup.js';
import { type Budget, RunOver } from '../search/effort.js';
import { raiseInliningLimit } from '../search/inlining.js';
import type { Outcome } from '../search/outcome.js';
import type { Kind, Plugins } from '../search/parts/part.js';
import type { Recorder } from '../search/recorder.js';
import { InputError } from '../support/errors.js';
import { type Seed, Xoshiro } from '../support/random.js';
import { builtInPart, pluginPart } from './built-in.js';
import { createNestedEa } from './nested-ea.js';

/** `kernel` takes the fastest path that covers the algorithm. `plain` is the reference implementation. */
export type Engine = 'kernel' | 'plain';

export interface RunHooks {
  /** Called with a seed's index before its run starts. The kernel runs seeds side by side and does not call it. */
  onRun?(index: number): void;
  /** Gives the recorder for a seed's run. Recording changes no run. */
  recorderFor?(index: number): Recorder;
}

/** `inherited` are the keys of the algorithm that a built-in takes as its parameters. */
function choose<K extends Kind>(kind: K, use: PartUse, plugins: Plugins, inherited = {}): Chosen<K> {
  const name = nameOf(use);
  const part = isPlugin(use) ? pluginPart(kind, name, plugins) : builtInPart(kind, name);
  if (!part) throw new InputError(`No ${kind} named "${name}" is ${isPlugin(use) ? 'loaded' : 'built in'}.`);
  return { part, parameters: typeof use === 'string' ? inherited : use.parameters, isPlugin: isPlugin(use) };
}

export function partsOf(algorithm: EvolutionaryAlgorithm, plugins: Plugins): EaParts {
  const uses = { ...DEFAULT_PARTS, ...algorithm };
  return {
    initialisation: choose('initialisation', uses.initialisation, plugins),
    selection: choose('selection', uses.selection, plugins, { bias: uses.bias }),
    crossover: choose('crossover', uses.crossover, plugins),
    mutation: choose('mutation', uses.mutation, plugins),
    replacement: choose('replacement', uses.replacement, plugins),
    weighting: choose('weighting', uses.weighting, plugins, uses.saw ? { increment: uses.saw.increment } : {}),
    fitness: choose('fitness', uses.fitness, plugins),
    localSearch: uses.localSearch && choose('solver', uses.localSearch, plugins),
  };
}

/**
 * V8 discards the optimized code for a class when its last object is collected. Keeping the latest small run's objects
 * spares compiling the loop again for each job.
 */
const latest: { objects?: object } = {};

export function evolve(algorithm: EvolutionaryAlgorithm, parts: EaParts, scope: Scope): void {
  const { effort } = scope.run;
  const evolution = new Evolution(algorithm, parts, scope);
  latest.objects = scope.run.setup.keepsArrays ? evolution : undefined;
  evolution.initialise();
  // With a local search, the run's steps are that solver's and not generations.
  if (parts.localSearch) while (effort.canContinue()) evolution.advance();
  else while (effort.beginGeneration()) evolution.advance();
}

/** A solver has weights to record once it has used `context.weights`, or changed a weight of its search. */
function snapshotOfSolver({ weights, run }: Scope): () => SearchSnapshot {
  let weighsSearch = false;
  return () => {
    const search = run.searchState;
    const ofSearch = Float64Array.from({ length: search?.constraintCount ?? 0 }, (_, at) => search?.weight(at) ?? 1);
    weighsSearch ||= ofSearch.some((weight) => weight !== 1);
    return { weights: weighsSearch ? ofSearch : weights.valuesIfUsed };
  };
}

function solve(solver: Chosen<'solver'>, scope: Scope): void {
  const { effort, sampler } = scope.run;
  const snapshot = snapshotOfSolver(scope);
  if (sampler) effort.beforeStep = () => sampler.offer(effort.evaluations, snapshot);
  const context = contextOf(solver, scope);
  latest.objects = context;
  if (solver.isPlugin) callPlugin(solver.part.name, () => solver.part.solve(context));
  else solver.part.solve(context);
}

/** Gives the function that performs a run. The run's effort then holds the outcome. */
function runnerOf(algorithm: EvolutionaryAlgorithm | PluginSolver, plugins: Plugins): (run: Run) => void {
  const decoder = choose('decoder', algorithm.decoder ?? DEFAULT_PARTS.decoder, plugins);
  const search =
    algorithm.solver === 'ea'
      ? evolve.bind(undefined, algorithm, partsOf(algorithm, plugins))
      : solve.bind(undefined, choose('solver', algorithm.solver, plugins));
  return (run) => {
    const scope = new Scope(run);
    try {
      run.scorer.decoding = bindDecoder(decoder, scope);
      search(scope);
    } catch (error) {
      if (!(error instanceof RunOver)) throw error;
    }
    if (run.effort.evaluations === 0) throw new PluginError(nameOf(algorithm.solver), 'never called evaluate');
    scope.weights.verifyCopies();
    run.setup.guard.verify();
  };
}

/** Makes one run for each seed, on the EA's loop or a solver and never on the kernel. */
export function runParts(
  csp: Csp,
  algorithm: EvolutionaryAlgorithm | PluginSolver,
  seeds: readonly Seed[],
  budget: Budget,
  plugins: Plugins,
  engine: Engine,
  { onRun, recorderFor }: RunHooks = {},
): Outcome[] {
  raiseInliningLimit();
  const setup = new Setup(csp, { ...algorithm, isPlain: engine === 'plain', countChecks: budget.countChecks });
  const runner = runnerOf(algorithm, plugins);
  const hasLocalSearch = isMemetic(algorithm);
  const outcomes = seeds.map((seed, index) => {
    onRun?.(index);
    const recorder = recorderFor?.(index);
    const run = new Run(setup, new Xoshiro(seed), budget, { recorder, hasLocalSearch, createEa: createNestedEa });
    runner(run);
    const outcome = run.effort.outcome();
    run.sampler?.sample(outcome.evaluations);
    if (recorder) recordBestPenalty(recorder, outcome);
    return outcome;
  });
  setup.verifyViews();
  return outcomes;
}
