import type { CspSize } from '../csp/csp.js';
import { type Algorithm, type EvolutionaryAlgorithm, isPlugin, nameOf } from '../ea/algorithm.js';
import type { Budget } from '../search/effort.js';
import { fitsScorer } from '../search/evaluators/strategy.js';

/** An operator's position here is its code in assembly/operator-codes.ts. Each crossover has its number of parents. */
export const KERNEL_CROSSOVERS: ReadonlyMap<string, number> = new Map([
  ['none', 1],
  ['one-point', 2],
  ['uniform', 2],
  ['diagonal', 4],
  ['order1', 2],
  ['cycle', 2],
  ['pmx', 2],
]);
/** For each mutation, whether it takes a fixed count of random numbers. Only then can runs advance side by side. */
export const KERNEL_MUTATIONS: ReadonlyMap<string, boolean> = new Map([
  ['random-value', true],
  ['swap', true],
  ['resample', true],
  ['insert', true],
  ['invert', true],
  ['scramble', false],
  ['each-gene', false],
]);

/** Any other key, present or to come, sends an algorithm to the loop in shared/ea. */
const KNOWN_KEYS = new Set<string>([
  ...['name', 'label', 'solver', 'representation', 'penalty', 'saw', 'rescore'],
  ...['population', 'offspring', 'bias', 'crossover', 'mutation'],
]);
const KNOWN_SAW_KEYS = new Set(['period', 'increment']);
const KNOWN_BUDGET_KEYS = new Set(['maxEvaluations', 'maxSteps', 'maxSeconds', 'visibleMaxEvaluations']);

/** The narrow kernel holds a genome in one vector and weights in 16 bits. The wide one takes any instance. */
export type KernelWidth = 'narrow' | 'wide';

const NARROW_SIZE = 16;
const NARROW_WEIGHT = 2 ** 15 - 1;

/** The kernel reads the clock between generations, so under a time limit they must be short. */
const MAX_TIMED_OFFSPRING = 4;

function heaviestWeight({ saw }: EvolutionaryAlgorithm, budget: number): number {
  return saw ? 1 + saw.increment * Math.floor(budget / saw.period) : 1;
}

const hasOnly = (settings: object, known: ReadonlySet<string>): boolean =>
  Object.entries(settings).every(([key, value]) => value === undefined || known.has(key));

/** Gives undefined unless the kernel knows all that the algorithm and the budget ask for. */
export function kernelFor(size: CspSize, algorithm: Algorithm, budget: Budget): KernelWidth | undefined {
  if (algorithm.solver !== 'ea' || !fitsScorer(size)) return undefined;
  const { crossover, mutation, saw } = algorithm;
  if (typeof crossover !== 'string' || !KERNEL_CROSSOVERS.has(crossover)) return undefined;
  if (isPlugin(mutation) || !KERNEL_MUTATIONS.has(nameOf(mutation))) return undefined;
  if (!hasOnly(algorithm, KNOWN_KEYS) || !hasOnly(saw || {}, KNOWN_SAW_KEYS)) return undefined;
  if (!hasOnly({ ...budget, countChecks: budget.countChecks || undefined }, KNOWN_BUDGET_KEYS)) return undefined;
  if (budget.maxEvaluations < algorithm.population) return undefined;
  if (budget.maxSeconds !== undefined && algorithm.offspring > MAX_TIMED_OFFSPRING) return undefined;
  const isSmall = size.arity === undefined && Math.max(size.variables, size.values) <= NARROW_SIZE;
  return isSmall && heaviestWeight(algorithm, budget.maxEvaluations) <= NARROW_WEIGHT ? 'narrow' : 'wide';
}
