import * as z from 'zod';
import { RANGE_KEYS } from './interpret/range.js';
import { specSchema } from './schema.js';

type Schema = z.core.JSONSchema.JSONSchema;

const RANGE: Schema = {
  type: 'object',
  description: 'The numbers from one to another. The default step is 1.',
  properties: Object.fromEntries(RANGE_KEYS.map((key) => [key, { type: 'number' }])),
  required: ['from', 'to'],
  additionalProperties: false,
};

const BETWEEN: Schema = {
  type: 'object',
  description: 'A range of an algorithm\'s setting that "sawsweep tune" searches.',
  properties: {
    between: { type: 'array', items: { type: 'number' }, minItems: 2, maxItems: 2 },
    log: { type: 'boolean' },
    whole: { type: 'boolean' },
  },
  required: ['between'],
  additionalProperties: false,
};

const takesNumber = ({ type, anyOf }: Schema): boolean =>
  anyOf ? anyOf.some(takesNumber) : type === 'number' || type === 'integer';

/** The JSON Schema of a spec. Ranges are written out before a spec is checked, so they are added here. */
export function editorSchema(): Schema {
  const schema = z.toJSONSchema(specSchema, {
    target: 'draft-7',
    override: ({ jsonSchema: { anyOf }, path }) => {
      const list = anyOf?.find(({ type, items }) => type === 'array' && takesNumber(items as Schema));
      if (!anyOf || !list || anyOf.includes(RANGE)) return;
      anyOf.splice(anyOf.indexOf(list), 1, { ...list, items: { anyOf: [list.items as Schema, RANGE] } }, RANGE);
      if (path.includes('algorithms')) anyOf.push(BETWEEN);
    },
  });
  return { ...schema, patternProperties: { '^x-': { description: 'Holds anchors; sawsweep ignores it.' } } };
}
