import type { Csp } from '../csp/csp.js';
import {
  type Algorithm,
  DEFAULT_PARTS,
  type EvolutionaryAlgorithm,
  isPlugin,
  nameOf,
  type PartUse,
} from '../ea/algorithm.js';
import { evolve } from '../ea/evolve.js';
import { type Chosen, contextOf, decodingOf, type EaParts, operatorsOf } from '../ea/run/operators.js';
import { blamed, PluginError } from '../ea/run/plugin-error.js';
import { Run } from '../ea/run/run.js';
import { Setup } from '../ea/run/setup.js';
import { type Budget, RunOver } from '../search/effort.js';
import type { Outcome } from '../search/outcome.js';
import type { Kind, Plugins } from '../search/parts/part.js';
import { InputError } from '../support/errors.js';
import { type Seed, Xoshiro } from '../support/random.js';
import { builtInPart, pluginPart } from './built-in.js';

/** `inherited` are the keys of the algorithm that a built-in takes as its parameters. */
function chosen<K extends Kind>(kind: K, use: PartUse, plugins: Plugins, inherited = {}): Chosen<K> {
  const name = nameOf(use);
  const part = isPlugin(use) ? pluginPart(kind, name, plugins) : builtInPart(kind, name);
  if (!part) throw new InputError(`No ${kind} named "${name}" is ${isPlugin(use) ? 'loaded' : 'built in'}.`);
  return { part, parameters: typeof use === 'string' ? inherited : use.parameters, isPlugin: isPlugin(use) };
}

export function partsOf(algorithm: EvolutionaryAlgorithm, plugins: Plugins): EaParts {
  const uses = { ...DEFAULT_PARTS, ...algorithm };
  return {
    initialisation: chosen('initialisation', uses.initialisation, plugins),
    selection: chosen('selection', uses.selection, plugins, { bias: uses.bias }),
    crossover: chosen('crossover', uses.crossover, plugins),
    mutation: chosen('mutation', uses.mutation, plugins),
    replacement: chosen('replacement', uses.replacement, plugins),
    decoder: chosen('decoder', uses.decoder, plugins),
    weighting: chosen('weighting', uses.weighting, plugins, uses.saw ? { increment: uses.saw.increment } : {}),
  };
}

function untilOver(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof RunOver)) throw error;
  }
}

function runnerOf(algorithm: Algorithm, plugins: Plugins): (run: Run) => void {
  if (algorithm.solver !== 'ea') {
    const solver = chosen('solver', algorithm.solver, plugins);
    const solve = solver.isPlugin ? blamed(solver.part, solver.part.solve) : solver.part.solve;
    const decoder = chosen('decoder', algorithm.decoder ?? DEFAULT_PARTS.decoder, plugins);
    return (run) => {
      untilOver(() => {
        run.decode = decodingOf(decoder, run);
        solve(contextOf(solver, run));
      });
      if (run.effort.evaluations === 0) throw new PluginError(solver.part.name, 'never called evaluate');
    };
  }
  const parts = partsOf(algorithm, plugins);
  return (run) => {
    untilOver(() => evolve(algorithm, operatorsOf(parts, run), run));
    run.verifyLentWeights();
  };
}

/**
 * One run for each seed, on the loop or a solver and never on the kernel. The plain engine, which defines what every
 * run must yield, has the textbook evaluator. `onRun` hears of each run before it starts.
 */
export function runParts(
  csp: Csp,
  algorithm: Algorithm,
  seeds: readonly Seed[],
  budget: Budget,
  plugins: Plugins,
  engine: 'kernel' | 'plain',
  onRun?: (at: number) => void,
): Outcome[] {
  const setup = new Setup(csp, algorithm.representation, algorithm.penalty, engine === 'plain', budget.countChecks);
  const runner = runnerOf(algorithm, plugins);
  const outcomes = seeds.map((seed, at) => {
    onRun?.(at);
    const run = new Run(setup, new Xoshiro(seed), budget);
    runner(run);
    return run.effort.outcome();
  });
  setup.verifyViews();
  return outcomes;
}
