import type { Csp } from '../shared/csp/csp.js';
import { drawInstance } from '../shared/csp/draw.js';
import type { ColouringModel } from '../shared/csp/generators/colouring.js';
import type { SatModel } from '../shared/csp/generators/sat.js';
import type { Model } from '../shared/csp/models.js';
import { expandModels } from '../shared/plan/spec/problems/expand.js';
import { InputError } from '../shared/support/errors.js';
import { checkedAsSpec, indexOf } from './checks.js';

/** A model's keys that have a default in a spec have the same here. */
type WithDefaults<Full, Key extends keyof Full> = Omit<Full, Key> & Partial<Pick<Full, Key>>;
type ModelEntry =
  Model | WithDefaults<SatModel, 'ratio' | 'arity' | 'forced'> | WithDefaults<ColouringModel, 'colours' | 'graph'>;

/** The instance that a sweep with this seed gives that number. Both default to 1. */
export function generateInstance(model: ModelEntry, options: { seed?: number; instance?: number } = {}): Csp {
  const { seed = 1, instance = 1 } = options;
  const problems = checkedAsSpec({ seed, problems: [model], algorithms: [{}] }, (spec) =>
    expandModels(spec.problems[0], ['problems', 0]),
  );
  if (problems.length !== 1)
    throw new InputError(`The model stands for ${problems.length} problems. Give one value each.`);
  return drawInstance(problems[0], seed, indexOf('instance', instance), problems[0].solubleOnly, false).csp;
}
