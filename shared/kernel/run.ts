import type { Csp } from '../csp/csp.js';
import { sizeOf } from '../csp/size.js';
import { type Algorithm, type EvolutionaryAlgorithm, nameOf } from '../ea/algorithm.js';
import eachGene, { unchangedChances } from '../ea/mutation/each-gene.js';
import { relativeChance } from '../ea/selection/ranking.js';
import type { Budget } from '../search/effort.js';
import { configure } from '../search/evaluators/scorer-host.js';
import { type Improvement, isSolved, type Outcome, type Stop } from '../search/outcome.js';
import { CpuTimeLimit } from '../support/cpu-time-limit.js';
import type { Seed } from '../support/random.js';
import { KERNEL_CROSSOVERS, KERNEL_MUTATIONS, kernelFor } from './coverage.js';
import { type KernelModule, kernelHost } from './module.js';

/** The evaluations between two returns from the kernel. V8 moves to optimized code only at a call. */
const CHUNK_EVALUATIONS = 2048;

function loadAlgorithm(kernel: KernelModule, algorithm: EvolutionaryAlgorithm, variables: number): void {
  const { population, saw, bias, mutation } = algorithm;
  const crossover = String(algorithm.crossover);
  configure(kernel, {
    populationSize: population,
    offspring: algorithm.offspring,
    parents: KERNEL_CROSSOVERS.get(crossover) as number,
    crossover: [...KERNEL_CROSSOVERS.keys()].indexOf(crossover),
    mutation: [...KERNEL_MUTATIONS.keys()].indexOf(nameOf(mutation)),
    period: saw ? saw.period : 0,
    increment: saw ? saw.increment : 0,
    rescore: algorithm.rescore,
  });
  if (nameOf(mutation) === eachGene.name) {
    const rate = typeof mutation === 'string' ? undefined : (mutation.parameters.rate as number | undefined);
    const chances = unchangedChances(rate, variables).subarray(0, variables + 1);
    new Float64Array(kernel.memory.buffer, kernel.UNCHANGED_CHANCES.value).set(chances);
  }
  // For a whole number x, x / 2^32 < chance exactly when x <= ceil(chance * 2^32) - 1.
  const limits = new Uint32Array(kernel.memory.buffer, kernel.KEEP_LIMITS.value, population);
  for (let rank = 0; rank < population; rank++) {
    limits[rank] = Math.ceil(Math.min(1, relativeChance(rank, population, bias)) * 2 ** 32) - 1;
  }
}

/** Reads the Report of assembly/lane.ts. */
function readReport(
  memory: DataView,
  report: number,
  variables: number,
): Pick<Outcome, 'evaluations' | 'trace' | 'best'> {
  const word = (address: number): number => memory.getUint32(address >>> 0, true);
  const count = (address: number): number => word(address) + 2 ** 32 * word(address + 4);
  const trace: Improvement[] = [];
  for (let left = word(report + 8), entry = word(report + 12); left > 0; left--, entry += 12) {
    trace.push({ evaluation: count(entry), penalty: word(entry + 8) });
  }
  const best: number[] = [];
  for (let gene = word(report + 16); best.length < variables; gene += 2) best.push(memory.getInt16(gene, true));
  return { evaluations: count(report), trace, best };
}

/** Runs the batch that has been started. Gives true if the time limit ended it. */
function finishBatch(kernel: KernelModule, timeLimit: CpuTimeLimit | undefined): boolean {
  while (kernel.runBatch(timeLimit?.interval ?? CHUNK_EVALUATIONS) !== 0) {
    if (!timeLimit?.isReached()) continue;
    kernel.stopBatch();
    return true;
  }
  return false;
}

/** Makes one run for each seed, equal to the plain engine's. Gives undefined if the kernel does not cover the case. */
export function runInKernel(
  csp: Csp,
  algorithm: Algorithm,
  seeds: readonly Seed[],
  budget: Budget,
): Outcome[] | undefined {
  const width = kernelFor(sizeOf(csp), algorithm, budget);
  if (!width || algorithm.solver !== 'ea') return undefined;
  const { population, offspring } = algorithm;
  const { maxEvaluations, maxSteps = Number.POSITIVE_INFINITY, maxSeconds } = budget;
  const host = kernelHost(width);
  const kernel = host.module;
  host.prepare(csp, algorithm.representation, algorithm.penalty);
  loadAlgorithm(kernel, algorithm, csp.domains.length);
  const free = kernel.allocate(0);

  function runBatch(batch: readonly Seed[]): Outcome[] {
    const timeLimit = maxSeconds === undefined ? undefined : new CpuTimeLimit(maxSeconds);
    kernel.releaseFrom(free);
    kernel.startBatch(
      batch.length,
      Math.min(maxEvaluations, population + maxSteps * offspring, Number.MAX_SAFE_INTEGER),
    );
    const reports = batch.map((seed, lane) => kernel.seedLane(lane, ...seed));
    const timedOut = finishBatch(kernel, timeLimit);
    const memory = new DataView(kernel.memory.buffer);
    return reports.map((report) => {
      const { evaluations, trace, best } = readReport(memory, report, csp.domains.length);
      // Only the last generation can be cut short.
      const steps = Math.max(0, Math.ceil((evaluations - population) / offspring));
      const unsolved: Stop = timedOut ? 'seconds' : evaluations === maxEvaluations ? 'evaluations' : 'steps';
      const stop = isSolved({ trace }) ? 'solved' : unsolved;
      return { evaluations, steps, stop, trace, best, ...(timeLimit && { seconds: timeLimit.seconds }) };
    });
  }

  // A run under a time limit needs a clock of its own.
  const maxLanes =
    maxSeconds === undefined && KERNEL_MUTATIONS.get(nameOf(algorithm.mutation)) ? kernel.MAX_LANES.value : 1;
  const batchSize = Math.ceil(seeds.length / Math.ceil(seeds.length / maxLanes));
  const outcomes: Outcome[] = [];
  while (outcomes.length < seeds.length)
    outcomes.push(...runBatch(seeds.slice(outcomes.length, outcomes.length + batchSize)));
  return outcomes;
}
