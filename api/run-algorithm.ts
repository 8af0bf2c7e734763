import type { Csp } from '../shared/csp/csp.js';
import { sizeOf } from '../shared/csp/size.js';
import { contentDigest } from '../shared/csp/stored.js';
import { isLocalSearch } from '../shared/ea/algorithm.js';
import { addPlugin } from '../shared/plan/plugins/load.js';
import { refuseTooFewVariables } from '../shared/plan/spec/algorithms/compatibility.js';
import { resolveAlgorithms } from '../shared/plan/spec/algorithms/list.js';
import { PAPER_BUDGET, resolveBudgets } from '../shared/plan/spec/budgets.js';
import type { Spec } from '../shared/plan/spec/schema.js';
import { bestPenalty, isSolved, type Stop } from '../shared/search/outcome.js';
import type { Plugin } from '../shared/search/parts/part.js';
import { InputError } from '../shared/support/errors.js';
import { computeRuns, valuesOf } from '../shared/sweep/compute.js';
import { checkedAsSpec, indexOf } from './checks.js';

export interface RunOptions {
  /** The sweep's seed. Default 1. */
  seed?: number;
  /** The run's number. Default 1. */
  run?: number;
  /** Default 100,000, or no limit with `maxSeconds`. Infinity means no limit, and needs one of the other budgets. */
  maxEvaluations?: number;
  /** None by default. */
  maxSteps?: number;
  /** CPU seconds. None by default. */
  maxSeconds?: number;
  /** Adds `checks` to the result, and may be slow. */
  countChecks?: boolean;
  /** The parts that `defineMutation` and the other such functions returned. */
  plugins?: readonly { kind: Plugin['kind']; name: string }[];
}

export interface RunResult {
  solved: boolean;
  evaluations: number;
  /** Present with `maxSteps`, and for a solver that marks its steps. */
  steps?: number;
  /** Why the run ended. Present only where there is no limit on evaluations, or with `maxSeconds`. */
  stop?: Stop;
  /** Present with `countChecks`. */
  checks?: number;
  bestPenalty: number;
  /** The solution, in the instance's own values. */
  solution: number[] | undefined;
  trace: { evaluation: number; penalty: number }[];
}

/** Makes the run that a sweep with this seed gives that number. `algorithm` is an entry of a spec, without lists. */
export function runAlgorithm(csp: Csp, algorithm: Spec['algorithms'][number], options: RunOptions = {}): RunResult {
  const { seed = 1, run = 1, maxSteps, maxSeconds, countChecks } = options;
  const { maxEvaluations = maxSeconds === undefined ? PAPER_BUDGET : Number.POSITIVE_INFINITY } = options;
  const budget = { maxEvaluations, maxSteps, maxSeconds, countChecks };
  if (csp.domains.some((domain) => domain.length === 0))
    throw new InputError('A variable has no value, so nothing can run.');
  const plugins = new Map<string, Plugin>();
  for (const plugin of options.plugins ?? []) addPlugin(plugin as Plugin, plugins);
  const algorithms = checkedAsSpec({ seed, ...budget, problems: [{}], algorithms: [algorithm] }, (spec) => {
    resolveBudgets(spec);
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
    ...((maxSteps !== undefined || isLocalSearch(algorithms[0]) || outcome.marksSteps) && { steps: outcome.steps }),
    ...((maxEvaluations === Number.POSITIVE_INFINITY || maxSeconds !== undefined) && { stop: outcome.stop }),
    ...(countChecks && { checks: outcome.checks }),
    bestPenalty: bestPenalty(outcome),
    solution,
    trace: outcome.trace,
  };
}
