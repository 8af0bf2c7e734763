import * as z from 'zod';
import { LIMITS } from '../limits.js';
import type { BudgetKeys } from '../problem.js';
import { SpecError } from './source.js';
import { oneOf, whole } from './value-schemas.js';

export const PAPER_BUDGET = 100_000;

/** The budgets of one run. The top level of a spec takes them, and so does each problem. */
export const budgetShape = {
  maxEvaluations: z
    .union([whole(1, Number.MAX_SAFE_INTEGER), oneOf(['none'])])
    .optional()
    .describe('The most evaluations in a run, or none. Default 100000, or none with maxSeconds.'),
  maxSteps: whole(1, Number.MAX_SAFE_INTEGER).optional().describe('The most steps in a run. Default: no limit.'),
  maxSeconds: z
    .number({ error: `a number of seconds from 0.001 to ${LIMITS.seconds}` })
    .min(0.001)
    .max(LIMITS.seconds)
    .optional()
    .describe('The most CPU seconds in a run. Default: no limit.'),
};

/** The budgets that are given, without keys for the others. */
export function givenBudgets({ maxEvaluations, maxSteps, maxSeconds }: BudgetKeys): BudgetKeys {
  return {
    ...(maxEvaluations && { maxEvaluations }),
    ...(maxSteps && { maxSteps }),
    ...(maxSeconds && { maxSeconds }),
  };
}

/** Fills in the default of `maxEvaluations`, which is `none` wherever `maxSeconds` applies. */
export function resolveBudgets<Entry extends BudgetKeys>(
  spec: BudgetKeys & { problems: Entry[] },
): { sweep: BudgetKeys & { maxEvaluations: number | 'none' }; problems: Entry[] } {
  const sweep = { maxEvaluations: spec.maxSeconds ? ('none' as const) : PAPER_BUDGET, ...givenBudgets(spec) };
  const problems = spec.problems.map((entry, at): Entry => {
    const { maxEvaluations, maxSteps, maxSeconds } = { ...givenBudgets(spec), ...givenBudgets(entry) };
    if (maxEvaluations === 'none' && !maxSteps && !maxSeconds) {
      const path = entry.maxEvaluations ? ['problems', at, 'maxEvaluations'] : ['maxEvaluations'];
      throw new SpecError(path, 'with none, an unsolved run would never end. Set maxSteps or maxSeconds too.');
    }
    return maxEvaluations || !maxSeconds || spec.maxSeconds ? entry : { ...entry, maxEvaluations: 'none' };
  });
  return { sweep, problems };
}
