import type { Csp } from '../csp/csp.js';
import { sizeOf } from '../csp/size.js';
import type { EvolutionaryAlgorithm } from '../ea/algorithm.js';
import { type Chosen, mutationOf } from '../ea/run/operators.js';
import { Run } from '../ea/run/run.js';
import { Setup } from '../ea/run/setup.js';
import type { Budget } from '../search/effort.js';
import { type GenomeBuffer, genomeBuffer } from '../search/evaluators/genome-buffer.js';
import type { Outcome } from '../search/outcome.js';
import type { Genome } from '../search/parts/genome.js';
import { RandomStream, type Seed } from '../support/random.js';
import { GUEST_MUTATION, kernelFor } from './coverage.js';
import { type Guest, hostGuest, isKernelBusy, type KernelModule } from './module.js';
import { LoadedKernel } from './run.js';

// Runs the kernel with any mutation as its guest. That is exact as long as the mutation looks only at its genome, the
// instance and its own state: it then cannot tell that a brood is mutated before any of it is evaluated.

/** The run's one stream, which the kernel holds. */
class KernelStream extends RandomStream {
  constructor(private readonly nextNumber: () => number) {
    super();
  }

  protected next(): number {
    return this.nextNumber();
  }
}

class GuestMutation implements Guest {
  private readonly buffer: GenomeBuffer;
  private readonly mutation: (genome: Genome) => Genome;

  constructor(
    kernel: KernelModule,
    private readonly chosen: Chosen<'mutation'>,
    private readonly run: Run,
  ) {
    this.buffer = genomeBuffer(kernel.memory.buffer, kernel.GUEST_GENOME.value, run.setup.csp.domains.length);
    this.mutation = mutationOf(chosen, run);
  }

  mutate(evaluations: number): void {
    const { buffer, run } = this;
    run.effort.evaluations = evaluations;
    const mutant = this.mutation(buffer.read());
    if (run.neededLoop) run.inLoop();
    if (!buffer.write(mutant)) run.checked(mutant, this.chosen.part.name);
  }

  refuse(): void {
    this.run.checked(this.buffer.read(), this.chosen.part.name);
  }
}

/** Their mutation has asked for what only the loop has, and will again. */
const needingLoop = new WeakSet<EvolutionaryAlgorithm>();

/** It would need the loop. A false start would also show in a plug-in that counts its calls outside `state`. */
const namesEvaluate = ({ part }: Chosen<'mutation'>): boolean => /\bevaluate\b/.test(String(part.mutate));

/** Undefined if the kernel does not know the other parts, or if the mutation turns out to need the loop. */
export function runWithGuest(
  csp: Csp,
  algorithm: EvolutionaryAlgorithm,
  mutation: Chosen<'mutation'>,
  seeds: readonly Seed[],
  budget: Budget,
  onRun?: (at: number) => void,
): Outcome[] | undefined {
  const hosting = { ...algorithm, mutation: GUEST_MUTATION };
  const width = kernelFor(sizeOf(csp), hosting, budget);
  if (!width || needingLoop.has(algorithm) || namesEvaluate(mutation) || isKernelBusy()) return undefined;
  const kernel = new LoadedKernel(width, csp, hosting, budget);
  const setup = new Setup(csp, algorithm.representation, algorithm.penalty, false);
  let run: Run | undefined;

  // One run at a time, since a plug-in may keep what it knows of a run outside its state.
  function runAlone(seed: Seed, at: number): Outcome {
    onRun?.(at);
    kernel.start([seed]);
    run = new Run(setup, new KernelStream(kernel.module.nextNumber), budget, true);
    const [outcome] = hostGuest(new GuestMutation(kernel.module, mutation, run), () => kernel.finish());
    if (run.neededLoop) run.inLoop();
    return run.effort.uncounted ? { ...outcome, uncounted: true } : outcome;
  }

  try {
    const outcomes = seeds.map(runAlone);
    setup.verifyViews();
    return outcomes;
  } catch (error) {
    if (!run?.neededLoop) throw error;
    needingLoop.add(algorithm);
    return undefined;
  }
}
