import { formatCount } from '../support/numbers.js';
import type { Random } from '../support/random.js';
import type { Csp, CspSize } from './csp.js';
import { type ColouringModel, colouringModel } from './generators/colouring.js';
import { type ModelE, modelE } from './generators/model-e.js';
import { type ModelRb, modelRb } from './generators/model-rb.js';
import type { Recipe } from './generators/recipe.js';
import { type SatModel, satModel } from './generators/sat.js';
import { type TwoStepModel, twoStepModel } from './generators/two-step.js';
import { MAX_CONSTRAINTS, MAX_TABLE_BYTES, megabytes } from './limits.js';

export type { CspSize };

export type Model = ModelE | TwoStepModel | ModelRb | SatModel | ColouringModel;

/** A few seconds of drawing. */
const MAX_CHOICES = 250_000_000;

export function recipeOf(model: Model): Recipe {
  if (model.model === 'E') return modelE(model);
  if (model.model === 'RB') return modelRb(model);
  if (model.model === 'SAT') return satModel(model);
  if (model.model === 'colouring') return colouringModel(model);
  return twoStepModel(model);
}

/** The size that a model's instances have on average, without drawing one. */
export function expectedSize(model: Model): CspSize {
  const { size } = recipeOf(model);
  return { variables: model.variables, ...size, constraints: Math.round(size.constraints) };
}

/** Why a model's instances cannot be drawn, as a sentence with the limit and the way out; undefined if they can. */
export function modelFault(model: Model): string | undefined {
  const { size, tableBytes, choices, sizedBy, fault } = recipeOf(model);
  if (fault) return fault;
  const tooLarge = (need: string, limit: string): string =>
    `An instance would need about ${need}, and the limit is ${limit}. Lower ${sizedBy}.`;
  if (size.constraints > MAX_CONSTRAINTS)
    return tooLarge(`${formatCount(size.constraints)} constraints`, formatCount(MAX_CONSTRAINTS));
  if (tableBytes > MAX_TABLE_BYTES)
    return tooLarge(`${megabytes(tableBytes)} of conflict tables`, megabytes(MAX_TABLE_BYTES));
  if (choices > MAX_CHOICES) return tooLarge(`${formatCount(choices)} random choices`, formatCount(MAX_CHOICES));
  return undefined;
}

export const generate = (model: Model, random: Random): Csp => recipeOf(model).draw(random);
