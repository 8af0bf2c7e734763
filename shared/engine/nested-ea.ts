import { Evolution } from '../ea/evolution.js';
import { Member } from '../ea/run/member.js';
import type { Run } from '../ea/run/run.js';
import { Scope } from '../ea/run/scope.js';
import type { Ea, EaSettings } from '../search/parts/context.js';
import type { Plugin } from '../search/parts/part.js';
import { resolveEaSettings } from './ea-settings.js';

/** Creates the EA that a solver advances itself, and evaluates its initial population. */
export function createNestedEa(run: Run, given: EaSettings, solver: Plugin): Ea {
  const { effort } = run;
  const { settings, parts } = resolveEaSettings(given, run.setup);
  if (effort.isOver) effort.end();
  // From now on the built-in series describe the EA that advanced last, and not the solver.
  effort.beforeStep = undefined;
  const scope = new Scope(run, solver);
  const { population } = scope;
  const before = effort.evaluations;
  const evolution = new Evolution(settings, parts, scope);
  evolution.foreignEvaluations = before;
  evolution.initialise();
  let pausedAt = effort.evaluations;
  let isAdvancing = false;

  function refuseReentry(): void {
    if (isAdvancing) throw new Error('an EA cannot be changed by one of its own parts');
  }

  return {
    get population() {
      return population.snapshot;
    },
    step() {
      refuseReentry();
      if (!effort.beginStep()) effort.end();
      evolution.foreignEvaluations += effort.evaluations - pausedAt;
      isAdvancing = true;
      try {
        evolution.advance();
      } finally {
        isAdvancing = false;
      }
      pausedAt = effort.evaluations;
    },
    insert(individual, rank = settings.population - 1) {
      refuseReentry();
      if (!(individual instanceof Member) || individual.details !== run.details) {
        throw new TypeError('insert needs an individual of this run. For a genome, call assess first');
      }
      if (!Number.isInteger(rank) || rank < 0 || rank >= settings.population) {
        throw new RangeError(`insert needs a rank from 0 to ${settings.population - 1}, not ${String(rank)}`);
      }
      evolution.insert(individual, rank);
    },
  };
}
