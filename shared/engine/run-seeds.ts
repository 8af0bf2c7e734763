import type { Csp } from '../csp/csp.js';
import { type Algorithm, isNative } from '../ea/algorithm.js';
import { runInKernel } from '../kernel/run.js';
import type { Budget } from '../search/effort.js';
import type { Outcome } from '../search/outcome.js';
import type { Plugins } from '../search/parts/part.js';
import { InputError } from '../support/errors.js';
import type { Seed } from '../support/random.js';
import { type Engine, type RunHooks, runParts } from './run-parts.js';

export type { Engine };

export interface EngineOptions extends RunHooks {
  plugins?: Plugins;
  engine?: Engine;
}

/** Runs the algorithm once for each seed. The outcomes do not depend on the engine. */
export function runSeeds(
  csp: Csp,
  algorithm: Algorithm,
  seeds: readonly Seed[],
  budget: Budget,
  { plugins = new Map(), engine = 'kernel', ...hooks }: EngineOptions = {},
): Outcome[] {
  if (isNative(algorithm)) throw new InputError('A native program can run only in a sweep.');
  const inKernel = engine === 'kernel' && !hooks.recorderFor ? runInKernel(csp, algorithm, seeds, budget) : undefined;
  return inKernel ?? runParts(csp, algorithm, seeds, budget, plugins, engine, hooks);
}
