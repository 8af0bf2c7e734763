import { InputError } from '../shared/support/errors.js';
import { suggest } from '../shared/support/suggest.js';
import type { SawsweepLabProps } from './options.js';

function wholeNumber(text: string, key: string): number {
  if (!/^\d+$/.test(text)) throw new InputError(`${key} is "${text}". Give a whole number.`);
  return Number(text);
}

function dollars(text: string, key: string): number {
  if (!(Number(text) > 0)) throw new InputError(`${key} is "${text}". Give a number of dollars above 0.`);
  return Number(text);
}

function trueOrFalse(text: string, key: string): boolean {
  if (!/^(true|false)$/i.test(text)) throw new InputError(`${key} is "${text}". Give true or false.`);
  return text.toLowerCase() === 'true';
}

const READERS: { [Key in keyof SawsweepLabProps]-?: (text: string, key: string) => SawsweepLabProps[Key] } = {
  lab: (text) => text,
  concurrency: wholeNumber,
  longConcurrency: wholeNumber,
  workerMemory: wholeNumber,
  maxMemory: wholeNumber,
  workerTimeout: wholeNumber,
  pollers: wholeNumber,
  maxCost: dollars,
  keepData: trueOrFalse,
  alarmEmail: (text) => text,
  plugins: (text) => text.split(',').flatMap((path) => path.trim() || []),
  uploadPlugins: trueOrFalse,
};

export const isOption = (key: string): boolean => Object.hasOwn(READERS, key);

/** The CDK's own keys have a colon or a hyphen, or start with @. */
const looksLikeOurs = (key: string): boolean => /^\w+$/.test(key);

/** Reads a lab's options from the CDK's context, which holds those of cdk.json and of `-c key=value`. */
export function propsFromContext(context: Record<string, unknown>): SawsweepLabProps {
  if (context.lab === undefined) throw new InputError('Name the lab, as in: npx cdk deploy -c lab=NAME');
  const given = Object.entries(context).filter(([key, value]) => looksLikeOurs(key) && value !== null);
  return Object.fromEntries(
    given.map(([key, value]) => {
      if (!isOption(key)) {
        throw new InputError(`There is no option "${key}". ${suggest(key, Object.keys(READERS))}`);
      }
      if (key === 'plugins' && Array.isArray(value)) return [key, value.map(String)];
      return [key, READERS[key as keyof typeof READERS](String(value), key)];
    }),
  ) as unknown as SawsweepLabProps;
}
