import * as z from 'zod';
import type { ModelKey } from '../../../csp/generators/definition.js';
import { MODELS, type Model } from '../../../csp/models.js';
import { LIMITS } from '../../limits.js';
import { budgetShape } from '../budgets.js';
import { SWEEP_NAME, SWEEP_NAME_RULE } from '../names.js';
import {
  flag,
  helpWithDefault,
  label,
  mapping,
  type OneOrMore,
  oneOf,
  oneOrMore,
  path,
  schemaOf,
  whole,
} from '../value-schemas.js';

type ModelKeyName<M> = M extends unknown ? Exclude<keyof M, 'model'> : never;
type ModelValue<M, Key> = M extends unknown ? NonNullable<M[Key & keyof M]> : never;
type ModelShape = { [Key in ModelKeyName<Model>]: z.ZodOptional<z.ZodType<OneOrMore<ModelValue<Model, Key>>>> };

/** The keys of all models. The help of a shared key says what the key means in each model that takes it. */
function modelShape(): ModelShape {
  const uses = new Map<string, { key: ModelKey; help: string }[]>();
  for (const { names, keys } of new Set(Object.values(MODELS))) {
    for (const [name, key] of Object.entries(keys)) {
      uses.set(name, [...(uses.get(name) ?? []), { key, help: `Model ${names.join(', ')}: ${helpWithDefault(key)}` }]);
    }
  }
  const schemas = [...uses].map(([name, [first, ...others]]) => {
    const isUniform = others.length > 0 && others.every(({ key }) => key === first.key);
    const help = isUniform ? helpWithDefault(first.key) : [first, ...others].map((use) => use.help).join(' ');
    return [name, oneOrMore(schemaOf(first.key), help)];
  });
  return Object.fromEntries(schemas);
}

export const problemSchema = mapping({
  model: oneOrMore(oneOf(Object.keys(MODELS) as Model['model'][]), 'The random model. Default E.'),
  ...modelShape(),
  instances: whole(1, LIMITS.runs).optional().describe('The number of instances of each problem. Default 25.'),
  solubleOnly: oneOrMore(flag, 'Redraw each instance until it is proved soluble. Default false.'),
  files: oneOrMore(path, 'Files, folders or patterns, relative to the spec. Each file is one problem.'),
  set: z
    .string({ error: SWEEP_NAME_RULE })
    .regex(SWEEP_NAME)
    .optional()
    .describe('Makes the files, sorted by name, the instances of one problem of this name.'),
  values: z
    .record(z.string(), z.number({ error: 'a number' }), {
      error: 'with files, names and numbers such as {beta: 0.5}. The number of values in a model is written domain',
    })
    .optional()
    .describe('Numeric settings of a problem with files, to plot against.'),
  label,
  ...budgetShape,
  checkSolubility: flag.optional().describe('Whether an exact solver examines each instance. Default true.'),
});

export type ProblemEntry = z.infer<typeof problemSchema>;
