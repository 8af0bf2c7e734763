import type { CspSize } from '../csp/csp.js';
import { MAX_HARD_DRAWS } from '../csp/draw.js';
import { SOLUBILITY_WORST_SECONDS } from '../csp/exact/solubility.js';
import { expectedSize } from '../csp/models.js';
import { type Algorithm, isLocalSearch, isMemetic, isNative, usesPlugin } from '../ea/algorithm.js';
import { kernelFor } from '../kernel/coverage.js';
import type { Budget } from '../search/effort.js';
import { budgetOf, type ResolvedSpec } from './manifest.js';
import { type InstanceBatch, type Job, lengthOf, type Plan, runsIn } from './plan.js';
import type { Problem } from './problem.js';

// The cost model bounds time and size from an instance's dimensions alone. It shapes jobs, so it must not depend on the
// machine.

export function problemSize(problem: Problem): CspSize {
  return 'file' in problem ? problem.size : expectedSize(problem);
}

/** The number of terms that testing every constraint once looks at. */
const termsOf = ({ constraints, terms = 0 }: CspSize): number => 2 * constraints + terms;

/** The time to score a genome from scratch. */
function scoringNanoseconds(size: CspSize, algorithm: Algorithm, budget: Budget): number {
  const { variables, values, terms = 0 } = size;
  const triesValues = algorithm.representation === 'order' ? 1 + values / 2 : 1;
  // The reference evaluator counts checks, and a decoder other than the default tries one value after another.
  if (budget.countChecks || 'decoder' in algorithm) return 1000 + 100 * variables + 5 * termsOf(size) * triesValues;
  return 100 + 20 * variables + 2 * termsOf(size) * Math.ceil(values / 64) + 5 * terms * triesValues;
}

function evaluationNanoseconds(size: CspSize, algorithm: Algorithm, budget: Budget): number {
  const { variables, values } = size;
  const move = 200 + (5 * values * termsOf(size)) / variables;
  if (isLocalSearch(algorithm)) return move;
  const width = kernelFor(size, algorithm, budget);
  const loop = width ? 0 : (usesPlugin(algorithm) ? 4 : 1) * (200 + 10 * variables);
  const evaluation = width === 'narrow' ? 100 : loop + scoringNanoseconds(size, algorithm, budget);
  if (algorithm.solver !== 'ea') return evaluation;
  const { saw, rescore, population, localSteps } = algorithm;
  if (localSteps) return move + (2 * evaluation) / localSteps;
  const updates = saw ? ((rescore ? population : 0) + (width === 'narrow' ? 0 : 2)) / saw.period : 0;
  return evaluation * (1 + updates) + population / 4;
}

/**
 * A step of a local search looks at each move at most once. A plug-in may do anything in a step, so its steps are taken
 * as a bound only where no other is given.
 */
function mostEvaluations({ variables, values }: CspSize, algorithm: Algorithm, budget: Budget): number {
  const { maxEvaluations, maxSteps, maxSeconds } = budget;
  const hasOtherBound = Number.isFinite(maxEvaluations) || maxSeconds !== undefined;
  if (maxSteps === undefined || (usesPlugin(algorithm) && hasOtherBound)) return maxEvaluations;
  const isEa = algorithm.solver === 'ea';
  const each = isEa && !isMemetic(algorithm) ? algorithm.offspring : variables * values;
  return Math.min(maxEvaluations, (isEa ? algorithm.population : 1) + maxSteps * each);
}

/** The seconds of a run that uses all its evaluations and steps. It is Infinity if only a time limit ends the run. */
export function worstSearchSeconds(spec: ResolvedSpec, algorithm: Algorithm, problem: Problem): number {
  const [size, budget] = [problemSize(problem), budgetOf(spec, problem)];
  if (isNative(algorithm)) return Number.POSITIVE_INFINITY;
  return 20e-6 + (mostEvaluations(size, algorithm, budget) * evaluationNanoseconds(size, algorithm, budget)) / 1e9;
}

/** The CPU seconds after which the time limit has ended a run, which overshoots by up to 5% or 50 ms. */
export function latestStop(spec: ResolvedSpec, problem: Problem): number {
  const { maxSeconds = Number.POSITIVE_INFINITY } = budgetOf(spec, problem);
  return Math.max(1.05 * maxSeconds, maxSeconds + 0.05);
}

export function worstRunSeconds(spec: ResolvedSpec, algorithm: Algorithm, problem: Problem): number {
  return Math.min(worstSearchSeconds(spec, algorithm, problem), latestStop(spec, problem));
}

export function instanceBytes(problem: Problem): number {
  const { variables, values, constraints, bytes = 0 } = problemSize(problem);
  return 4 * variables + constraints * (16 + values ** 2 / 6) + bytes;
}

/** The time to draw an instance and to decide whether it is soluble. */
export function worstInstanceSeconds(problem: Problem): number {
  const isFiltered = !('file' in problem) && problem.solubleOnly;
  const search = isFiltered || problem.checkSolubility !== false ? SOLUBILITY_WORST_SECONDS : 0;
  return (isFiltered ? MAX_HARD_DRAWS : 1) * (search + instanceBytes(problem) * 3e-7);
}

export function worstInstanceBatchSeconds({ manifest: { spec } }: Plan, instanceBatch: InstanceBatch): number {
  return lengthOf(instanceBatch.instances) * worstInstanceSeconds(spec.problems[instanceBatch.problem]);
}

/** The bytes of a stored run's counts of evaluations, steps and checks, its flags and its time. */
const RUN_HEAD_BYTES = 39;

/** The bytes of a stored run whose trace passes through every penalty. */
export function worstRunBytes(spec: ResolvedSpec, problem: Problem): number {
  const { variables, values, constraints } = problemSize(problem);
  const maxEvaluations = Math.min(budgetOf(spec, problem).maxEvaluations, Number.MAX_SAFE_INTEGER);
  const penalties = Math.max(variables, constraints) + 1;
  const steps = Math.min(maxEvaluations, penalties);
  // A trace's differences add up to at most `total`, and varints are longest when the differences are equal.
  const bytesPerStep = (total: number): number => 1 + Math.log2(total / steps + 1) / 7;
  const bytesPerValue = 'file' in problem ? 8 : values < 64 ? 1 : 2;
  return RUN_HEAD_BYTES + steps * (bytesPerStep(maxEvaluations) + bytesPerStep(penalties)) + variables * bytesPerValue;
}

export function worstResultBytes({ manifest: { spec } }: Plan, job: Job): number {
  return Math.ceil(runsIn(job) * worstRunBytes(spec, spec.problems[job.instanceBatch.problem]));
}
