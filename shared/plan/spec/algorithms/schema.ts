import { z } from 'zod';
import { EXPERIMENT_COUNT } from '../../../ea/paper.js';
import { BUILT_IN } from '../../../engine/built-in.js';
import { PENALTIES, REPRESENTATIONS } from '../../../search/parts/genome.js';
import type { ParameterValue } from '../../../search/parts/parameters.js';
import type { Kind } from '../../../search/parts/part.js';
import { LIMITS } from '../../limits.js';
import { ALGORITHM_NAME, ALGORITHM_NAME_RULE } from '../names.js';
import { decimal, flag, mapping, oneOf, oneOrMore, probability, whole } from '../value-schemas.js';

// Only the part knows what its parameters take, so they are checked when it is chosen.
const parameterValues = z.unknown() as z.ZodType<ParameterValue | ParameterValue[]>;

const operator = z.union([
  z.string({ error: 'a name' }),
  z
    .object({ name: z.string({ error: "a part's name" }) }, { error: "{name: a part's name, and its parameters}" })
    .catchall(parameterValues),
]);

const namesOf = (kind: Kind): string => `${Object.keys(BUILT_IN[kind]).join(', ')}, or a plug-in.`;

const saw = mapping({
  period: oneOrMore(whole(1, LIMITS.evaluations), 'Evaluations between weight updates. Default 250.'),
  increment: oneOrMore(whole(1, LIMITS.weight), 'Default 1.'),
  decay: oneOrMore(probability, 'The share of each weight above 1 that is lost before an update. Default 0.'),
});

export const algorithmSchema = mapping({
  name: z.string({ error: ALGORITHM_NAME_RULE }).regex(ALGORITHM_NAME).optional().describe('Its name in the results.'),
  label: z
    .string({ error: 'a text of up to 200 characters' })
    .max(200)
    .optional()
    .describe('For tables and plots. Default: the name.'),
  paper: oneOrMore(z.union([whole(1, EXPERIMENT_COUNT), oneOf(['all'])]), "Rows of the paper's Table I, or all."),
  solver: oneOrMore(operator, `ea (the default), random-search, ${namesOf('solver')}`),
  representation: oneOrMore(oneOf(REPRESENTATIONS), 'Default order.'),
  penalty: oneOrMore(oneOf(PENALTIES), "The paper's f1 (constraint, the default) or f2 (variable)."),
  saw: oneOrMore(z.union([flag, saw]), 'Stepwise adaptation of weights. Default false.'),
  rescore: oneOrMore(flag, 'Score the population again when weights change. Default false under paper, else true.'),
  population: oneOrMore(whole(1, LIMITS.population), 'Default 1.'),
  offspring: oneOrMore(
    whole(1, LIMITS.population),
    'Children in a brood. Default: those of one crossover; with comma, the population.',
  ),
  bias: oneOrMore(decimal(1, 2), 'Of linear ranking. Default 1.5.'),
  crossover: oneOrMore(operator, `${namesOf('crossover')} Default uniform or order1.`),
  mutation: oneOrMore(operator, `${namesOf('mutation')} Default random-value or swap.`),
  crossoverRate: oneOrMore(probability, 'The chance that parents are crossed rather than copied. Default 1.'),
  mutationRate: oneOrMore(probability, 'The chance that a child is mutated. Default 1.'),
  initialisation: oneOrMore(operator, `${namesOf('initialisation')} Default random.`),
  selection: oneOrMore(operator, `${namesOf('selection')} Default ranking.`),
  replacement: oneOrMore(operator, `${namesOf('replacement')} Default plus.`),
  decoder: oneOrMore(operator, `${namesOf('decoder')} For orders. Default lowest.`),
  weighting: oneOrMore(operator, `${namesOf('weighting')} What an update of SAW does. Default saw.`),
});

export type AlgorithmEntry = z.infer<typeof algorithmSchema>;
export type OperatorEntry = z.infer<typeof operator>;

export const ALGORITHM_KEYS = [algorithmSchema, saw].flatMap((each) => Object.keys(each.shape));
