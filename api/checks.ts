import type { LocalSweepOptions } from '../backends/local/local-sweep.js';
import type { Spec } from '../shared/plan/spec/schema.js';
import { sourceOfObject, withLocation } from '../shared/plan/spec/source.js';
import { validate } from '../shared/plan/spec/validate.js';
import { InputError } from '../shared/support/errors.js';

/** Holds a function's arguments to the rules of a spec, with the same messages. */
export function checkedAsSpec<T>(spec: Spec, resolve: (spec: Spec) => T): T {
  const valid = validate(sourceOfObject(spec));
  try {
    return resolve(valid.spec);
  } catch (error) {
    throw withLocation(valid.source, error);
  }
}

/** Users count from 1. */
export function indexOf(name: string, number: number): number {
  if (Number.isSafeInteger(number) && number >= 1) return number - 1;
  throw new InputError(`${name}: ${number} is not allowed. Allowed: a whole number from 1.`);
}

/** The options that a sweep and a race share. */
export function checkFolderOptions({
  workers,
  reuse,
  out,
  extend,
}: Pick<LocalSweepOptions, 'workers' | 'reuse' | 'out' | 'extend'>): void {
  if (workers !== undefined) indexOf('workers', workers);
  const isList = Array.isArray(reuse) && reuse.every((each) => typeof each === 'string');
  if (reuse !== undefined && reuse !== false && !isList) {
    throw new InputError('reuse: give a list of folders, or false.');
  }
  if (out === '' || (extend && out === undefined)) throw new InputError('out: give the name of a folder.');
}
