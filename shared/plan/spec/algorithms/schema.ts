import * as z from 'zod';
import { EA_KEYS, type EaKey, type EaKeyName, SAW_KEYS } from '../../../ea/keys.js';
import { EXPERIMENT_COUNT } from '../../../ea/paper.js';
import { BUILT_IN } from '../../../engine/built-in.js';
import type { ParameterValue } from '../../../search/parts/parameters.js';
import type { Kind } from '../../../search/parts/part.js';
import { ALGORITHM_NAME, ALGORITHM_NAME_RULE } from '../names.js';
import {
  flag,
  helpWithDefault,
  label,
  mapping,
  type OneOrMore,
  oneOf,
  oneOrMore,
  schemaOf,
  whole,
} from '../value-schemas.js';

// Only the part knows which values its parameters accept, so they are checked when the part is chosen.
const parameterValues = z.unknown() as z.ZodType<ParameterValue | ParameterValue[]>;

const operator = z.union([
  z.string({ error: 'a name' }),
  z
    .object({ name: z.string({ error: "a part's name" }) }, { error: "{name: a part's name, and its parameters}" })
    .catchall(parameterValues),
]);

export type OperatorEntry = z.infer<typeof operator>;

/** The type that a spec writes for a declared key. */
type Written<Key> = Key extends { type: 'part' }
  ? OperatorEntry
  : Key extends { type: 'saw' }
    ? boolean | { [Name in keyof typeof SAW_KEYS]?: OneOrMore<number> }
    : Key extends { choices: readonly (infer Choice)[] }
      ? Choice
      : Key extends { type: 'boolean' }
        ? boolean
        : number;

const namesOf = (kind: Kind): string => `${Object.keys(BUILT_IN[kind]).join(', ')}, or a plug-in.`;

function keySchema(key: EaKey): z.ZodType {
  const help = helpWithDefault(key);
  if (key.type === 'part') return oneOrMore(operator, `${help} One of ${namesOf(key.kind)}`);
  return oneOrMore(key.type === 'saw' ? z.union([flag, mapping(shapeOf(SAW_KEYS))]) : schemaOf(key), help);
}

function shapeOf(keys: Record<string, EaKey>): z.ZodRawShape {
  return Object.fromEntries(Object.entries(keys).map(([name, key]) => [name, keySchema(key)]));
}

type EaShape = { [Name in EaKeyName]: z.ZodOptional<z.ZodType<OneOrMore<Written<(typeof EA_KEYS)[Name]>>>> };

export const algorithmSchema = mapping({
  name: z.string({ error: ALGORITHM_NAME_RULE }).regex(ALGORITHM_NAME).optional().describe('Its name in the results.'),
  label,
  paper: oneOrMore(z.union([whole(1, EXPERIMENT_COUNT), oneOf(['all'])]), "Rows of the paper's Table I, or all."),
  solver: oneOrMore(operator, `One of ea (the default), random-search, ${namesOf('solver')}`),
  ...(shapeOf(EA_KEYS) as EaShape),
  command: z
    .string({ error: 'one command line, such as "cadical -q {instance}"' })
    .max(10_000)
    .optional()
    .describe('A native program and its arguments, with {instance}, {seed}, {colours} or {seconds}. No shell runs.'),
  steps: z
    .string({ error: 'with command, a regular expression whose first group is the number of steps' })
    .max(1000)
    .optional()
    .describe("A regular expression whose first group finds the number of steps in a native program's output."),
});

export type AlgorithmEntry = z.infer<typeof algorithmSchema>;
