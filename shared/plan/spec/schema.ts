import * as z from 'zod';
import { LIMITS } from '../limits.js';
import { algorithmSchema } from './algorithms/schema.js';
import { budgetShape } from './budgets.js';
import { SWEEP_NAME, SWEEP_NAME_RULE } from './names.js';
import { problemSchema } from './problems/schema.js';
import { flag, list, mapping, oneOrMore, path, whole } from './value-schemas.js';

export const specSchema = mapping({
  $schema: path.optional().describe('For editors; sawsweep ignores it.'),
  name: z.string({ error: SWEEP_NAME_RULE }).regex(SWEEP_NAME).optional().describe("Default: the spec file's name."),
  seed: whole(0, Number.MAX_SAFE_INTEGER).optional().describe('Decides all instances and runs. Default 1.'),
  runs: whole(1, LIMITS.runs).optional().describe('Of each algorithm on each instance. Default 10.'),
  ...budgetShape,
  countChecks: flag.optional().describe('Count constraint checks, which may be slow. Default false.'),
  checkSolubility: flag.optional().describe('Decide by exact search whether each instance is soluble. Default true.'),
  runsPerJob: whole(1, LIMITS.runs).optional().describe('The most runs in a job. It has no effect on results.'),
  plugins: oneOrMore(path, 'TypeScript files, relative to the spec.'),
  problems: list(problemSchema),
  algorithms: list(algorithmSchema),
});

/** A sweep as a user writes it. docs/spec.md describes every key. */
export type Spec = z.infer<typeof specSchema>;

type WithNumericBudget<Keys> = Omit<Keys, 'maxEvaluations'> & { maxEvaluations?: number };

/** The library's `Spec`. Released programs read `maxEvaluations` as a number, so `none` is Infinity. */
export type NumericSpec = WithNumericBudget<Omit<Spec, 'problems'>> & {
  problems: WithNumericBudget<Spec['problems'][number]>[];
};
