import type { Genome } from '../../search/parts/genome.js';
import { bareContextOf, type Chosen, Context } from './context.js';
import type { Genotype } from './genotype.js';
import { callPlugin, PluginError } from './plugin-error.js';
import { type LocalSearchCall, Scope } from './scope.js';

/**
 * Binds a solver as an EA's local search. The solver starts afresh from each genome, and pays for its evaluation. The
 * result is the last assignment with the fewest violated constraints, scored under the EA's weights.
 */
export function bindLocalSearch(chosen: Chosen<'solver'>, steps: number, ea: Scope): (genome: Genome) => Genotype {
  const { part } = chosen;
  const { run } = ea;
  const scope = new Scope(run, ea.solver);
  const context = bareContextOf(chosen, scope);
  function solve(): void {
    Context.reset(context);
    callPlugin(part.name, () => part.solve(context));
  }
  return (genome) => {
    const call: LocalSearchCall = {
      start: genome.slice(),
      evaluationsAtStart: run.effort.evaluations,
      best: undefined,
    };
    scope.localSearch = call;
    scope.weights.valuesIfUsed?.fill(1);
    const { assignment, violatedCount } = run.searchFor(false).improve(genome, steps, solve);
    // A solver that does not use `search` has passed its genomes to `evaluate`.
    const improved =
      violatedCount < Number.POSITIVE_INFINITY ? assignment : call.best && run.details.copyGenome(call.best);
    if (!improved) throw new PluginError(part.name, 'called neither search.start nor evaluate as a localSearch');
    ea.activate();
    return run.scorer.scoreImproved(improved, part.name);
  };
}
