import type { ResolvedSpec } from '../../../shared/plan/manifest.js';
import { externalInputsOf, MATH_RANDOM } from '../../../shared/plan/plugins/external-inputs.js';
import type { RunIndex, RunRecord } from '../../../shared/plan/run-record.js';
import { type Budget, replayBudget } from '../../../shared/search/effort.js';
import type { Plugins } from '../../../shared/search/parts/part.js';
import { InputError } from '../../../shared/support/errors.js';
import { agree, pluginNamesOf } from '../../../shared/sweep/reuse/verification.js';
import { firstGenerationEvaluations } from '../threads/roles/trials.js';
import { spreadOver } from '../threads/trial-setup.js';
import { withFalseClocks } from './false-clocks.js';
import type { RunRepeater } from './run-repeater.js';

// Short runs are made twice. First they follow each other in one copy of the plug-ins, as in a sweep. Then each
// algorithm gets a fresh copy, the opposite order and false clocks. A run that depends on earlier runs, on the time
// or on chance of its own comes out differently.

/** A trial makes this many evaluations after an EA's first generation. */
const TRIAL_EVALUATIONS = 1500;
const MOST_PROBLEMS = 3;
/** The trial runs of one check share this many CPU seconds when they are made for the first time. */
const PASS_SECONDS = 1;
const LONGEST_TRIAL_SECONDS = 0.2;

export interface TrialFindings {
  /** For each algorithm, whether its runs came out alike both times. */
  repeats: Map<number, boolean>;
  /** For each plug-in by name, the files and environment variables that it read. */
  inputs: Map<string, string[]>;
}

/** Picks an algorithm's runs for the repeatability check. They span instances, to expose data cached from the first. */
export function trialsOf({ problems }: ResolvedSpec, algorithm: number): RunIndex[] {
  // The last problem tends to be the hardest. An easy one may be solved before a plug-in is called.
  const chosen = [...new Set([problems.length - 1, ...spreadOver(problems.length)])].slice(0, MOST_PROBLEMS);
  return chosen.flatMap((problem) =>
    [0, Math.min(1, problems[problem].instances - 1)].map((instance, run) => ({
      algorithm,
      problem,
      instance,
      run,
    })),
  );
}

function trialBudget(repeater: RunRepeater, trial: RunIndex, maxSeconds: number): Budget {
  const whole = repeater.budgetOf(trial);
  const maxEvaluations = Math.min(
    whole.maxEvaluations,
    firstGenerationEvaluations(repeater.spec, trial) + TRIAL_EVALUATIONS,
  );
  return { ...whole, maxEvaluations, visibleMaxEvaluations: whole.maxEvaluations, maxSeconds };
}

/** Finds out whether the runs of some algorithms repeat, and what their plug-ins read. */
export async function tryPlugins(
  repeater: RunRepeater,
  codes: readonly string[],
  algorithms: readonly number[],
): Promise<TrialFindings> {
  const { spec } = repeater;
  const findings: TrialFindings = { repeats: new Map(algorithms.map((each) => [each, true])), inputs: new Map() };
  const trials = algorithms.flatMap((algorithm) => trialsOf(spec, algorithm));
  const seconds = Math.min(LONGEST_TRIAL_SECONDS, PASS_SECONDS / trials.length);

  /** Makes a trial run and records what it reads. Returns undefined if the plug-in throws, which the sweep will report. */
  function attempt(trial: RunIndex, plugins: Plugins, budget: Budget): RunRecord | undefined {
    try {
      return repeater.run(trial, repeater.instanceOf(trial, false), plugins, budget);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    } finally {
      for (const name of pluginNamesOf(spec, trial.algorithm)) {
        const inputs = externalInputsOf(plugins.get(name) as object);
        if (inputs.includes(MATH_RANDOM)) findings.repeats.set(trial.algorithm, false);
        const read = [...(findings.inputs.get(name) ?? []), ...inputs.filter((input) => input !== MATH_RANDOM)];
        if (read.length > 0) findings.inputs.set(name, [...new Set(read)]);
      }
    }
  }

  const first = await repeater.withFreshPlugins(codes, (plugins) =>
    trials.flatMap((trial) => attempt(trial, plugins, trialBudget(repeater, trial, seconds)) ?? []),
  );
  function repeatsIn(plugins: Plugins, record: RunRecord): boolean {
    const budget = trialBudget(repeater, record, seconds);
    const { visibleMaxEvaluations } = budget;
    const again = attempt(record, plugins, { ...replayBudget(budget, record), visibleMaxEvaluations });
    return again !== undefined && agree(record, again);
  }
  for (const algorithm of algorithms) {
    const own = first.filter((record) => record.algorithm === algorithm).reverse();
    const repeats = await withFalseClocks(() =>
      repeater.withFreshPlugins(codes, (plugins) => own.every((record) => repeatsIn(plugins, record))),
    );
    if (!repeats) findings.repeats.set(algorithm, false);
  }
  return findings;
}
