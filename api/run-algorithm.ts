import type { Csp } from '../shared/csp/csp.js';
import { sizeOf } from '../shared/csp/size.js';
import { contentDigest } from '../shared/csp/stored.js';
import { isLocalSearch } from '../shared/ea/algorithm.js';
import { addPlugin } from '../shared/plan/plugins/load.js';
import { refuseTooFewVariables } from '../shared/plan/spec/algorithms/compatibility.js';
import { resolveAlgorithms } from '../shared/plan/spec/algorithms/list.js';
import { PAPER_BUDGET } from '../shared/plan/spec/budgets.js';
import type { Spec } from '../shared/plan/spec/schema.js';
import { bestPenalty, isSolved } from '../shared/search/outcome.js';
import type { Plugin } from '../shared/search/parts/part.js';
import { InputError } from '../shared/support/errors.js';
import { computeRuns, valuesOf } from '../shared/sweep/compute.js';
import { checkedAsSpec, indexOf } from './checks.js';

export interface RunOptions {
  /** The sweep's seed. Default 1. */
  seed?: number;
  /** The run's number. Default 1. */
  run?: number;
  /** Default 100,000. */
  maxEvaluations?: number;
  /** None by default. */
  maxSteps?: number;
  /** Adds `checks` to the result, and may be slow. */
  countChecks?: boolean;
  /** What defineMutation and its like returned. */
  plugins?: readonly { kind: Plugin['kind']; name: string }[];
}

export interface RunResult {
  solved: boolean;
  evaluations: number;
  /** With `maxSteps`, or of a local search. */
  steps?: number;
  /** With `countChecks`. */
  checks?: number;
  bestPenalty: number;
  /** In the instance's own values. */
  solution: number[] | undefined;
  trace: { evaluation: number; penalty: number }[];
}

/** The run that a sweep with this seed gives that number. `algorithm` is an entry of a spec, without lists. */
export function runAlgorithm(csp: Csp, algorithm: Spec['algorithms'][number], options: RunOptions = {}): RunResult {
  const { seed = 1, run = 1, maxEvaluations = PAPER_BUDGET, maxSteps, countChecks } = options;
  const budget = { maxEvaluations, maxSteps, countChecks };
  if (csp.domains.some((domain) => domain.length === 0))
    throw new InputError('A variable has no value, so nothing can run.');
  const plugins = new Map<string, Plugin>();
  for (const plugin of options.plugins ?? []) addPlugin(plugin as Plugin, plugins);
  const algorithms = checkedAsSpec({ seed, ...budget, problems: [{}], algorithms: [algorithm] }, (spec) => {
    const resolved = resolveAlgorithms(spec.algorithms, maxEvaluations, plugins, []);
    refuseTooFewVariables(resolved, 'the instance', sizeOf(csp).variables);
    return resolved;
  });
  if (algorithms.length !== 1) {
    throw new InputError(`The entry stands for ${algorithms.length} algorithms. Give one value each, or use runSweep.`);
  }
  const runs = { start: indexOf('run', run), end: run };
  const instance = { csp, digest: contentDigest(csp), soluble: undefined };
  const batch = { seed, budget, algorithm: algorithms[0], instance, instanceName: 'the instance', runs };
  const [outcome] = computeRuns(batch, plugins);
  const solved = isSolved(outcome);
  const solution = solved ? (valuesOf(csp, outcome) as number[]) : undefined;
  return {
    solved,
    evaluations: outcome.evaluations,
    ...((maxSteps !== undefined || isLocalSearch(algorithms[0])) && { steps: outcome.steps }),
    ...(countChecks && { checks: outcome.checks }),
    bestPenalty: bestPenalty(outcome),
    solution,
    trace: outcome.trace,
  };
}
