import { z } from 'zod';
import { MAX_VALUES, MAX_VARIABLES } from '../../../csp/csp.js';
import { GRAPHS } from '../../../csp/generators/colouring.js';
import { LIMITS } from '../../limits.js';
import { SWEEP_NAME, SWEEP_NAME_RULE } from '../names.js';
import { decimal, flag, mapping, oneOf, oneOrMore, path, probability, whole } from '../value-schemas.js';

export const MODELS = ['A', 'B', 'C', 'D', 'E', 'RB', 'SAT', 'colouring'] as const;

const MAX_ARITY = 32;
const LONGEST_LABEL = 200;

export const problemSchema = mapping({
  model: oneOrMore(oneOf(MODELS), 'The random model. Default E.'),
  variables: oneOrMore(whole(2, MAX_VARIABLES), 'Default 15.'),
  domain: oneOrMore(whole(1, MAX_VALUES), 'Values of each variable, in Models A to E. Default 15.'),
  p: oneOrMore(
    probability,
    'Tightness in Model E (default 0.20, 0.22, …, 0.38) and Model RB (default 0.25). In colouring, the chance of an edge.',
  ),
  p1: oneOrMore(probability, 'Density in Models A to D. Default 1.'),
  p2: oneOrMore(probability, 'Tightness in Models A to D. Default 0.20, 0.22, …, 0.38.'),
  alpha: oneOrMore(decimal(0, 10), 'Model RB has n^alpha values. Default 0.8.'),
  r: oneOrMore(decimal(0, 1000), 'Model RB draws r n ln n constraints. Default 2.78.'),
  arity: oneOrMore(
    whole(2, MAX_ARITY),
    'Variables of a conflict in Model E (default 2), or of a clause in SAT (default 3).',
  ),
  ratio: oneOrMore(decimal(0, 100_000), 'Clauses for each variable in SAT. Default 4.26.'),
  forced: oneOrMore(flag, 'Whether Model RB or SAT hides a solution. Default false.'),
  degree: oneOrMore(decimal(0, MAX_VARIABLES), 'The mean degree in colouring, in place of p.'),
  graph: oneOrMore(oneOf(GRAPHS), 'How colouring hides a solution. Default equipartite.'),
  instances: whole(1, LIMITS.runs).optional().describe('Of each problem. Default 25.'),
  solubleOnly: oneOrMore(flag, 'Redraw each instance until it is proved soluble. Default false.'),
  files: oneOrMore(path, 'Files, folders or patterns, relative to the spec. Each file is one problem.'),
  set: z
    .string({ error: SWEEP_NAME_RULE })
    .regex(SWEEP_NAME)
    .optional()
    .describe('Makes the files, sorted by name, the instances of one problem of this name.'),
  colours: oneOrMore(whole(1, MAX_VALUES), 'For DIMACS graphs, and for colouring (default 3).'),
  label: z
    .string({ error: `a text of up to ${LONGEST_LABEL} characters` })
    .max(LONGEST_LABEL)
    .optional()
    .describe('Free text for tables and plots. Default: the name.'),
  maxEvaluations: whole(1, LIMITS.evaluations)
    .optional()
    .describe("A run's budget on these problems, in place of the sweep's."),
  maxSteps: whole(1, LIMITS.evaluations)
    .optional()
    .describe("A run's most steps on these problems, in place of the sweep's."),
  checkSolubility: flag.optional().describe('Whether an exact solver examines each instance. Default true.'),
});

export type ProblemEntry = z.infer<typeof problemSchema>;
