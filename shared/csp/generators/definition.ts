import type { KeyHelp, ValueRange } from '../../support/spec-key.js';
import { MAX_VALUES, MAX_VARIABLES } from '../csp.js';
import type { InstanceGenerator } from './generator.js';

type Value = number | boolean | string;

export type ModelKey = KeyHelp &
  ValueRange & {
    /** A list of defaults gives one problem for each. Without a default, the key is optional. */
    default?: Value | readonly Value[];
    /** A manifest leaves the key out at its default, so that adding the key changed no sweep's id. */
    absentAtDefault?: true;
  };

/** All that sawsweep knows about a random model, or about a family of them. */
export interface ModelDefinition<Model extends { model: string; variables: number }> {
  /** What a spec writes under `model`. */
  names: readonly Model['model'][];
  /** An entry's lists multiply in this order. Models that share a key must give it the same range. */
  keys: { [Key in Exclude<keyof Model, 'model'>]-?: ModelKey };
  /** The words of a problem's name that follow the model and the number of variables. */
  nameParts(model: Model): (string | false)[];
  generator(model: Model): InstanceGenerator;
}

// The keys below are shared by several models. Their defaults are the paper's.

export const VARIABLES: ModelKey = {
  type: 'integer',
  min: 2,
  max: MAX_VARIABLES,
  default: 15,
  help: 'The number of variables.',
  aliases: ['n', 'vars', 'nvars', 'numvars', 'numvariables', 'size', 'vertices', 'nodes'],
};

export const DOMAIN: ModelKey = {
  type: 'integer',
  min: 1,
  max: MAX_VALUES,
  default: 15,
  help: 'The number of values of each variable.',
  aliases: ['d', 'm', 'dom', 'domainsize'],
};

export const TIGHTNESS: ModelKey = {
  type: 'number',
  min: 0,
  max: 1,
  default: [0.2, 0.22, 0.24, 0.26, 0.28, 0.3, 0.32, 0.34, 0.36, 0.38],
  help: 'The tightness.',
  aliases: ['tightness'],
};

export const ARITY = { type: 'integer', min: 2, max: 32, aliases: ['k'] } as const;

export const FORCED: ModelKey = { type: 'boolean', default: false, help: 'Whether each instance hides a solution.' };
