import { replayBudget } from '../../../shared/search/effort.js';
import { InputError } from '../../../shared/support/errors.js';
import { describeRun } from '../../../shared/sweep/compute.js';
import { agree, type Sample } from '../../../shared/sweep/reuse/verification.js';
import type { RunRepeater } from './run-repeater.js';

/** Repeats each stored run for at most its number of CPU `seconds`. Returns a phrase about the first that differs. */
export function findMismatch(
  repeater: RunRepeater,
  codes: readonly string[],
  samples: readonly Sample[],
  seconds: readonly number[],
): Promise<string | undefined> {
  return repeater.withFreshPlugins(codes, (plugins) => {
    for (const [at, { record, instance = repeater.instanceOf(record, true) }] of samples.entries()) {
      const budget = { ...replayBudget(repeater.budgetOf(record), record), maxSeconds: seconds[at] };
      try {
        const again = repeater.run(record, instance, plugins, budget);
        if (!agree(record, again)) return `${describeRun(repeater.spec, record)} now comes out differently`;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return `${describeRun(repeater.spec, record)} now ends with an error`;
      }
    }
    return undefined;
  });
}
