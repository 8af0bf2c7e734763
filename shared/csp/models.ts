import { formatCount } from '../support/numbers.js';
import type { Random } from '../support/random.js';
import type { Csp, CspSize } from './csp.js';
import { colouringModel } from './generators/colouring.js';
import type { ModelDefinition } from './generators/definition.js';
import type { InstanceGenerator } from './generators/generator.js';
import { modelE } from './generators/model-e.js';
import { modelRb } from './generators/model-rb.js';
import { satModel } from './generators/sat.js';
import { twoStepModels } from './generators/two-step.js';
import { MAX_CONSTRAINTS, MAX_TABLE_BYTES, megabytes } from './limits.js';

export type { CspSize };

/** To add a random model, write its definition in a file of generators/, and list it here. */
const DEFINITIONS = [twoStepModels, modelE, modelRb, satModel, colouringModel] as const;

/** One random model with a value for each of its keys. */
export type Model = Parameters<(typeof DEFINITIONS)[number]['generator']>[0];

/** Each model's definition, by the name that a spec gives the model. */
export const MODELS = Object.fromEntries(
  DEFINITIONS.flatMap((definition) => definition.names.map((name) => [name, definition])),
) as unknown as Record<Model['model'], ModelDefinition<Model>>;

/** The most random numbers for one instance, which take a few seconds to draw. */
const MAX_CHOICES = 250_000_000;

export const generatorOf = (model: Model): InstanceGenerator => MODELS[model.model].generator(model);

/** A problem's name, such as "E-n15-d15-p0.20". */
export const modelName = (model: Model): string =>
  [model.model, `n${model.variables}`, ...MODELS[model.model].nameParts(model)].filter(Boolean).join('-');

/** The size that a model's instances have on average, without drawing one. */
export function expectedSize(model: Model): CspSize {
  const { size } = generatorOf(model);
  return { variables: model.variables, ...size, constraints: Math.round(size.constraints) };
}

/** Returns why a model's instances cannot be drawn, with the limit and the fix, or undefined if they can. */
export function modelError(model: Model): string | undefined {
  const { size, tableBytes, choices, sizedBy, error } = generatorOf(model);
  if (error) return error;
  const tooLarge = (need: string, limit: string): string =>
    `An instance would need about ${need}, and the limit is ${limit}. Lower ${sizedBy}.`;
  if (size.constraints > MAX_CONSTRAINTS)
    return tooLarge(`${formatCount(size.constraints)} constraints`, formatCount(MAX_CONSTRAINTS));
  if (tableBytes > MAX_TABLE_BYTES)
    return tooLarge(`${megabytes(tableBytes)} of conflict tables`, megabytes(MAX_TABLE_BYTES));
  if (choices > MAX_CHOICES) return tooLarge(`${formatCount(choices)} random choices`, formatCount(MAX_CHOICES));
  return undefined;
}

export const generate = (model: Model, random: Random): Csp => generatorOf(model).draw(random);
