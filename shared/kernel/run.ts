import type { Csp } from '../csp/csp.js';
import { sizeOf } from '../csp/size.js';
import type { Algorithm, EvolutionaryAlgorithm } from '../ea/algorithm.js';
import { relativeChance } from '../ea/selection/ranking.js';
import type { Budget } from '../search/effort.js';
import { configure } from '../search/evaluators/scorer-host.js';
import type { Improvement, Outcome } from '../search/outcome.js';
import type { Seed } from '../support/random.js';
import { GUEST_MUTATION, KERNEL_CROSSOVERS, KERNEL_MUTATIONS, type KernelWidth, kernelFor } from './coverage.js';
import { isKernelBusy, type KernelModule, kernelHost } from './module.js';

/** Evaluations between returns from the kernel. V8 moves to optimized code only at a call. */
const STINT = 2048;

export type Engine = 'kernel' | 'plain';

function loadAlgorithm(kernel: KernelModule, algorithm: EvolutionaryAlgorithm, budget: number): void {
  const { population, saw, bias } = algorithm;
  const crossover = String(algorithm.crossover);
  configure(kernel, {
    populationSize: population,
    offspring: algorithm.offspring,
    parents: KERNEL_CROSSOVERS.get(crossover) as number,
    crossover: [...KERNEL_CROSSOVERS.keys()].indexOf(crossover),
    mutation: KERNEL_MUTATIONS.indexOf(String(algorithm.mutation)),
    period: saw ? saw.period : 0,
    increment: saw ? saw.increment : 0,
    rescore: algorithm.rescore,
    budget,
  });
  // For a whole number x, x / 2^32 < chance exactly when x <= ceil(chance * 2^32) - 1.
  const limits = new Uint32Array(kernel.memory.buffer, kernel.KEEP_LIMITS.value, population);
  for (let rank = 0; rank < population; rank++) {
    limits[rank] = Math.ceil(Math.min(1, relativeChance(rank, population, bias)) * 2 ** 32) - 1;
  }
}

/** Reads the Report of assembly/lane.ts. */
function readOutcome(memory: DataView, report: number, variables: number, algorithm: EvolutionaryAlgorithm): Outcome {
  const word = (address: number): number => memory.getUint32(address >>> 0, true);
  const trace: Improvement[] = [];
  for (let left = word(report + 4), entry = word(report + 8); left > 0; left--, entry += 8) {
    trace.push({ evaluation: word(entry), penalty: word(entry + 4) });
  }
  const best: number[] = [];
  for (let gene = word(report + 12); best.length < variables; gene += 2) best.push(memory.getInt16(gene, true));
  const evaluations = word(report);
  // Only the last brood can be cut short.
  return { evaluations, steps: Math.ceil((evaluations - algorithm.population) / algorithm.offspring), trace, best };
}

/** A kernel that holds an instance and an algorithm, until the next is made. */
export class LoadedKernel {
  readonly module: KernelModule;
  private readonly free: number;
  private reports: number[] = [];

  constructor(
    width: KernelWidth,
    private readonly csp: Csp,
    private readonly algorithm: EvolutionaryAlgorithm,
    { maxEvaluations, maxSteps = Number.POSITIVE_INFINITY }: Budget,
  ) {
    const host = kernelHost(width);
    host.prepare(csp, algorithm.representation, algorithm.penalty);
    this.module = host.module;
    this.free = this.module.allocate(0);
    const budget = Math.min(maxEvaluations, algorithm.population + maxSteps * algorithm.offspring);
    loadAlgorithm(this.module, algorithm, budget);
  }

  /** At most MAX_LANES seeds. */
  start(seeds: readonly Seed[]): void {
    const { module } = this;
    module.releaseFrom(this.free);
    module.startBatch(seeds.length);
    this.reports = seeds.map((seed, lane) => module.seedLane(lane, ...seed));
  }

  finish(): Outcome[] {
    const goOn = this.algorithm.mutation === GUEST_MUTATION ? this.module.runGuestBatch : this.module.runBatch;
    while (goOn(STINT) > 0);
    const memory = new DataView(this.module.memory.buffer);
    return this.reports.map((report) => readOutcome(memory, report, this.csp.domains.length, this.algorithm));
  }
}

/** One run for each seed, equal to the plain engine's. Undefined if the kernel does not cover the case. */
export function runInKernel(
  csp: Csp,
  algorithm: Algorithm,
  seeds: readonly Seed[],
  budget: Budget,
): Outcome[] | undefined {
  const width = kernelFor(sizeOf(csp), algorithm, budget);
  if (!width || algorithm.solver !== 'ea' || isKernelBusy()) return undefined;
  const kernel = new LoadedKernel(width, csp, algorithm, budget);
  const outcomes: Outcome[] = [];
  const batchSize = Math.ceil(seeds.length / Math.ceil(seeds.length / kernel.module.MAX_LANES.value));
  while (outcomes.length < seeds.length) {
    kernel.start(seeds.slice(outcomes.length, outcomes.length + batchSize));
    outcomes.push(...kernel.finish());
  }
  return outcomes;
}
