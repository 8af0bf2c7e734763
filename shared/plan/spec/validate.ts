import type { z } from 'zod';
import { InputError } from '../../support/errors.js';
import { suggest } from '../../support/suggest.js';
import { adviceOnKey, adviceOnValue } from './hints.js';
import { Interpreter, type PartsFor } from './interpret/interpreter.js';
import { type Spec, specSchema } from './schema.js';
import { errorLine, SpecError, type SpecPath, type SpecSource, show, withLocation } from './source.js';

type Issue = z.core.$ZodIssue;

const MOST_ERRORS = 8;
const TYPE_NAMES: Record<string, string> = { number: 'a number', string: 'text', boolean: 'true or false' };

/** Describes the allowed values for a part of the schema that has no message of its own. */
const plainWords = (issue: z.core.$ZodRawIssue): string =>
  (issue.code === 'invalid_type' && TYPE_NAMES[issue.expected]) || 'what docs/spec.md gives for this key';

/** Whether a union's branch got far enough into the value to be what the user meant. */
function wasMeant(branch: Issue[]): boolean {
  return branch.some((issue) => {
    if (issue.path.length > 0 || issue.code === 'unrecognized_keys') return true;
    if (issue.code === 'invalid_union') return issue.errors.some(wasMeant);
    return issue.code === 'too_small' && issue.origin === 'array';
  });
}

function allowedBy(issue: Issue): string[] {
  if (issue.code !== 'invalid_union') return [issue.message];
  const scalars = issue.errors.flat().filter((each) => !(each.code === 'invalid_type' && each.expected === 'array'));
  return [...new Set(scalars.flatMap(allowedBy))];
}

function errorsOf(issue: Issue, parent: SpecPath): SpecError[] {
  const path = [...parent, ...(issue.path as SpecPath)];
  if (issue.code === 'unrecognized_keys') {
    const keys = issue.keys.slice(0, MOST_ERRORS);
    return keys.map((key) => new SpecError([...path, key], `unknown key. ${adviceOnKey(key, path)}`));
  }
  const meant = issue.code === 'invalid_union' && issue.errors.find(wasMeant);
  if (meant) return meant.slice(0, MOST_ERRORS).flatMap((inner) => errorsOf(inner, path));

  if (path.length === 0) {
    return [
      new SpecError(path, 'this is not a spec: it needs the keys "problems" and "algorithms". Comments start with #.'),
    ];
  }
  const { input } = issue;
  const allowed = allowedBy(issue);
  const complaint = input === undefined || input === null ? 'needs a value' : `${show(input)} is not allowed`;
  const isWordList = allowed.length === 1 && /^[\w-]+(, [\w-]+)+$/.test(allowed[0]);
  const advice =
    typeof input === 'string' && isWordList
      ? suggest(input, allowed[0].split(', '))
      : `Allowed: ${allowed.join('; or ')}.`;
  return [new SpecError(path, `${complaint}. ${advice}${adviceOnValue(input)}`)];
}

export interface ValidSpec {
  spec: Spec;
  /** Locates the paths of `spec`. */
  source: SpecSource;
  notes: string[];
}

/**
 * Checks a spec against the schema, and reports several errors at once. Without `partsFor`, the names and parameters of
 * parts stay as they were written.
 */
export function validate(written: SpecSource, partsFor?: PartsFor): ValidSpec {
  const interpreter = new Interpreter(written, partsFor);
  let source: SpecSource;
  try {
    source = interpreter.interpreted();
  } catch (error) {
    throw withLocation(written, error);
  }
  const { data, error } = specSchema.safeParse(source.value, { reportInput: true, error: plainWords });
  if (data) return { spec: data, source, notes: interpreter.notes.map((note) => errorLine(written, note)) };
  const errors = error.issues.slice(0, MOST_ERRORS).flatMap((issue) => errorsOf(issue, []));
  throw new InputError([...new Set(errors.slice(0, MOST_ERRORS).map((each) => errorLine(source, each)))].join('\n'));
}

export function isValid(source: SpecSource): boolean {
  try {
    validate(source);
    return true;
  } catch {
    return false;
  }
}
