import * as z from 'zod';
import { specSchema } from '../schema.js';

/** The values that a position in a spec accepts. They come from the schema, so a new key needs no code here. */
export interface Expected {
  number?: 'whole' | 'decimal';
  flag?: boolean;
  words?: readonly string[];
  text?: boolean;
  list?: boolean;
  /** The keys of a mapping. */
  keys?: ReadonlyMap<string, Expected>;
  /** Each value of a mapping whose keys the user chooses. */
  entries?: Expected;
  /** A part's name, or a mapping of its name and parameters. */
  part?: boolean;
  /** Set on a part's parameter. It is `undeclared` until the plug-ins are loaded. */
  parameter?: 'declared' | 'undeclared';
}

type Schema = z.core.JSONSchema.JSONSchema;

function expectedBy(schema: Schema): Expected {
  const { anyOf, type, items, properties = {}, additionalProperties } = schema;
  if (anyOf) {
    const branches = anyOf.map(expectedBy);
    return Object.assign({}, ...branches, { words: [...new Set(branches.flatMap(({ words = [] }) => words))] });
  }
  if (type === 'array') return { ...expectedBy(items as Schema), list: true };
  if (type === 'integer' || type === 'number') return { number: type === 'integer' ? 'whole' : 'decimal' };
  if (type === 'boolean') return { flag: true };
  if (type === 'string') return schema.enum ? { words: schema.enum.map(String) } : { text: true };
  if (schema.propertyNames) return { entries: expectedBy(additionalProperties as Schema) };
  if (additionalProperties !== false) return { part: true };
  return { keys: new Map(Object.entries(properties).map(([key, inner]) => [key, expectedBy(inner as Schema)])) };
}

let expected: Expected | undefined;

export function expectedOfSpec(): Expected {
  expected ??= expectedBy(z.toJSONSchema(specSchema, { io: 'input', unrepresentable: 'any' }));
  return expected;
}
