import { expect } from 'vitest';
import { CspBuilder } from '../../shared/csp/builder.js';
import { Run } from '../../shared/ea/run/run.js';
import { Scope } from '../../shared/ea/run/scope.js';
import { Setup } from '../../shared/ea/run/setup.js';
import { evolve, partsOf } from '../../shared/engine/run-parts.js';
import { resolveAlgorithms } from '../../shared/plan/spec/algorithms/list.js';
import { RunOver } from '../../shared/search/effort.js';
import type { Random } from '../../shared/support/random.js';

/** A generator that gives these answers in turn, and checks that each is one it could give. */
export function scripted(...answers: number[]): Random {
  function next(limit: number) {
    const answer = answers.shift();
    if (answer === undefined || answer >= limit) throw new Error(`The script has ${answer} for a draw below ${limit}.`);
    return answer;
  }
  return { uint32: () => next(2 ** 32), fraction: () => next(1), below: next };
}

/** Each conflict is [i, a, j, b]. */
export function cspOf(sizes: number[], conflicts: [number, number, number, number][]) {
  const builder = new CspBuilder(sizes.map((size) => Array.from({ length: size }, (_, value) => value)));
  for (const conflict of conflicts) builder.forbid(...conflict);
  return builder.build();
}

/** Only variable 1 has a choice. Its value v violates the first v + 1 of the four constraints, so nothing solves it. */
export const ladder = cspOf(
  [1, 4, 1, 1, 1],
  [0, 1, 2, 3].flatMap((value) => [0, 2, 3, 4].slice(0, value + 1).map((other) => [1, value, other, 0])),
);

/** What a part that needs no run can be called with. */
export const bareContext = (draws: number[], parameters = {}, csp = undefined) => ({
  random: scripted(...draws),
  parameters,
  csp,
});

/** The one algorithm that an entry of a spec stands for. */
export function algorithmOf(entry, plugins = []) {
  const [algorithm] = resolveAlgorithms([entry], 1e6, byName(plugins), []);
  return algorithm;
}

export const byName = (plugins) => new Map(plugins.map((plugin) => [plugin.name, plugin]));

/** Runs the loop on a script that it must use up, and gives the run as it ended. */
export function evolveScripted(csp, entry, maxEvaluations: number, draws: number[], plugins = []) {
  const algorithm = algorithmOf(entry, plugins);
  const random = scripted(...draws);
  const setup = new Setup(csp, { ...algorithm, isPlain: true });
  const run = new Run(setup, random, { maxEvaluations, countChecks: true });
  const scope = new Scope(run);
  try {
    evolve(algorithm, partsOf(algorithm, byName(plugins)), scope);
  } catch (error) {
    if (!(error instanceof RunOver)) throw error;
  }
  expect(() => random.uint32()).toThrow('The script has undefined');
  return { ...run.effort.outcome(), weights: [...scope.weights.values], ranked: scope.population.ranked };
}
