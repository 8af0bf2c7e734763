import type { Csp } from '../csp/csp.js';
import type { Algorithm } from '../ea/algorithm.js';
import { runWithGuest } from '../kernel/guest.js';
import { runInKernel } from '../kernel/run.js';
import type { Budget } from '../search/effort.js';
import type { Outcome } from '../search/outcome.js';
import type { Plugins } from '../search/parts/part.js';
import type { Recorder } from '../search/recorder.js';
import type { Seed } from '../support/random.js';
import { partsOf, runParts } from './run-parts.js';

/** `kernel` takes the fastest path that covers the algorithm. `plain` is the reference implementation. */
export type Engine = 'kernel' | 'plain';

export interface EngineOptions {
  plugins?: Plugins;
  engine?: Engine;
  /** Called with a seed's index before its run starts. The kernel runs seeds side by side and does not call it. */
  onRun?(index: number): void;
  /** Gives the recorder for a seed's run. Recording changes no run. */
  recorderFor?(index: number): Recorder;
}

/** Runs the algorithm once for each seed. The outcomes do not depend on the engine. */
export function runSeeds(
  csp: Csp,
  algorithm: Algorithm,
  seeds: readonly Seed[],
  budget: Budget,
  { plugins = new Map(), engine = 'kernel', onRun, recorderFor }: EngineOptions = {},
): Outcome[] {
  if (engine === 'kernel' && algorithm.solver === 'ea' && !recorderFor) {
    const outcomes =
      runInKernel(csp, algorithm, seeds, budget) ??
      runWithGuest(csp, algorithm, partsOf(algorithm, plugins).mutation, seeds, budget, onRun);
    if (outcomes) return outcomes;
  }
  return runParts(csp, algorithm, seeds, budget, plugins, engine, onRun);
}
