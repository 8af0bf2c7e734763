import { squashed, suggest } from '../../support/suggest.js';
import { SpecError, type SpecPath, type SpecSource, show } from './source.js';

const KEYS = ['between', 'log', 'whole'];

/** A range that `tune` searches, written `{between: [low, high]}`. Both ends belong to it. */
export class Between {
  constructor(
    readonly low: number,
    readonly high: number,
    readonly isLog: boolean,
    readonly isWhole: boolean,
  ) {}
}

/** Whether a spec, as written, has a `between` anywhere. A part may have a parameter of that name, which is no range. */
export function mentionsBetween(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const keys = Object.keys(value).map(squashed);
  return (keys.includes('between') && !keys.includes('name')) || Object.values(value).some(mentionsBetween);
}

/** A range has exactly two ends, so the comma in `[1,100]` can only separate them. It is no decimal comma. */
export function withPlainCommas(source: SpecSource): SpecSource {
  const { spelling } = source;
  if (!spelling) return source;
  const isEnd = (path: SpecPath): boolean => path.at(-2) === 'between';
  return { ...source, spelling: (path) => (isEnd(path) ? { text: spelling(path).text } : spelling(path)) };
}

/** Checks a range as the spec gives it. `takesWhole` says whether the key at `path` takes only whole numbers. */
export function readBetween(range: Record<string, unknown>, takesWhole: boolean, path: SpecPath): Between {
  for (const [key, value] of Object.entries(range)) {
    if (!KEYS.includes(key)) throw new SpecError([...path, key], `unknown key in a range. ${suggest(key, KEYS)}`);
    if (key !== 'between' && typeof value !== 'boolean') {
      throw new SpecError([...path, key], `${show(value)} is not allowed. Allowed: true or false.`);
    }
  }
  const { between, log = false, whole = false } = range;
  const refusal = (reason: string): SpecError => new SpecError(path, `between ${show(between ?? null)} ${reason}.`);
  if (!Array.isArray(between) || between.length !== 2 || !between.every(Number.isFinite)) {
    throw refusal('is not allowed. Allowed: two numbers, such as [0.1, 0.9]');
  }
  const [low, high] = between as number[];
  const isWhole = takesWhole || whole === true;
  if (low >= high) throw refusal('is not allowed. Give the lower end first, and a higher one second');
  if (!Number.isFinite(high - low)) throw refusal('is too wide');
  if (log && low <= 0) throw refusal('cannot be logarithmic. With log: true, both ends must be above 0');
  if (isWhole && !between.every(Number.isSafeInteger)) throw refusal('is not allowed. Allowed: two whole numbers');
  return new Between(low, high, log === true, isWhole);
}

/** Returns the value with each range replaced by the list of its two ends, which the schema can check. */
export function withEnds(value: unknown): unknown {
  if (value instanceof Between) return [value.low, value.high];
  if (Array.isArray(value)) return value.flatMap(withEnds);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withEnds(inner)]));
}
