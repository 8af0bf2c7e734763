import * as z from 'zod';
import type { ValueRange } from '../../support/spec-key.js';

// Each `error` completes the sentence "Allowed: …". Each description is shown by editors.

export const whole = (min: number, max: number): z.ZodNumber =>
  z
    .number({ error: `a whole number from ${min} to ${max}` })
    .int()
    .min(min)
    .max(max);
const decimal = (min: number, max: number): z.ZodNumber =>
  z
    .number({ error: `a number from ${min} to ${max}` })
    .min(min)
    .max(max);
export const oneOf = <const T extends readonly string[]>(words: T): z.ZodType<T[number], T[number]> =>
  z.enum(words, { error: words.join(', ') });
export const list = <T extends z.ZodType>(item: T): z.ZodArray<T> =>
  z.array(item, { error: 'a list of at least one entry' }).min(1);
export const mapping = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> =>
  z.strictObject(shape, { error: `the keys ${Object.keys(shape).join(', ')}` });
export const oneOrMore = <T extends z.ZodType>(
  item: T,
  description: string,
): z.ZodOptional<z.ZodUnion<readonly [T, z.ZodArray<T>]>> =>
  z
    .union([item, list(item)])
    .optional()
    .describe(description);

export const flag = z.boolean({ error: 'true or false' });
export const path = z.string({ error: 'a path' }).min(1);
export const label = z
  .string({ error: 'a text of up to 200 characters' })
  .max(200)
  .optional()
  .describe('Free text for tables and plots. Default: the name.');

export type OneOrMore<Value> = Value | Value[];

export function schemaOf(range: ValueRange): z.ZodType {
  if (range.type === 'boolean') return flag;
  if (range.type === 'choice') return oneOf(range.choices);
  return (range.type === 'integer' ? whole : decimal)(range.min, range.max);
}

export const helpWithDefault = (key: { help: string; default?: unknown }): string =>
  key.default === undefined ? key.help : `${key.help} Default ${[key.default].flat().join(', ')}.`;
