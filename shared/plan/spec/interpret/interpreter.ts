import type { Parameter, ParameterSet } from '../../../search/parts/parameters.js';
import { squashed } from '../../../support/suggest.js';
import { LIMITS } from '../../limits.js';
import { refusePast } from '../multiply.js';
import { SpecError, type SpecPath, type SpecSource } from '../source.js';
import { type Expected, expectedOfSpec } from './expected.js';
import { withExperimentNumbers } from './experiments.js';
import { readNumber } from './numbers.js';
import { RANGE_KEYS, rangeValues } from './range.js';
import { readExperiment, readFlag, readWord } from './words.js';

/** The parts that a key such as `mutation` may name. */
export type PartsFor = (key: string) => readonly { name: string; parameters?: ParameterSet }[];

type Mapping = Record<string, unknown>;
/** A value of a list, and where it was written. */
type Item = { value: unknown; origin: SpecPath };

const UNDECLARED: Expected = { parameter: 'undeclared', list: true };

const isMapping = (value: unknown): value is Mapping =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const keyOf = (path: SpecPath): string => String(path.findLast((step) => typeof step === 'string'));

function expectedOfParameter(parameter: Parameter): Expected {
  const common = { parameter: 'declared', list: true } as const;
  if (parameter.type === 'choice') return { ...common, words: parameter.choices };
  if (parameter.type === 'boolean') return { ...common, flag: true };
  return { ...common, number: parameter.type === 'integer' ? 'whole' : 'decimal' };
}

function isRange(value: unknown, { list, number, parameter }: Expected): value is Mapping {
  if (isBetween(value, { number, parameter })) return false;
  if (!list || !isMapping(value) || (!number && parameter !== 'undeclared')) return false;
  return Object.keys(value).some((key) => RANGE_KEYS.includes(squashed(key)));
}

/** Gets a range for `tune`, with its keys and numbers read. The result takes the range's place in the spec. */
export type OnBetween = (range: Mapping, isWhole: boolean, path: SpecPath) => unknown;

const BETWEEN_KEYS = new Map<string, Expected>([
  ['between', { number: 'decimal', list: true }],
  ['log', { flag: true }],
  ['whole', { flag: true }],
]);

const refuseBetween: OnBetween = (_range, _isWhole, path) => {
  const advice = 'Run "sawsweep tune" on this spec, or give a list or {from, to, step} to sweep fixed values.';
  throw new SpecError(path, `"between" is a range to search, which only tune can do. ${advice}`);
};

function isBetween(value: unknown, { number, parameter }: Expected): value is Mapping {
  if (!isMapping(value) || (!number && parameter !== 'undeclared')) return false;
  return Object.keys(value).some((key) => squashed(key) === 'between');
}

/**
 * Normalises what a user wrote to the one form that the schema knows. It leaves what it cannot read for the schema to
 * refuse.
 */
export class Interpreter {
  readonly notes: SpecError[] = [];
  private readonly origins = new WeakMap<unknown[], SpecPath[]>();
  private rangeValues = 0;

  constructor(
    private readonly source: SpecSource,
    private readonly partsFor: PartsFor = () => [],
    private readonly onBetween: OnBetween = refuseBetween,
  ) {}

  /** Returns the normalised spec. Errors still point to what the user wrote, although ranges have lengthened lists. */
  interpreted(): SpecSource {
    const { name, folder, file } = this.source;
    const value = this.single(this.source.value, expectedOfSpec(), []);
    return { value, name, folder, file, locate: (path) => this.source.locate(this.originOf(value, path)) };
  }

  private originOf(top: unknown, path: SpecPath): SpecPath {
    let [value, origin]: [unknown, SpecPath] = [top, []];
    for (const step of path) {
      origin = (Array.isArray(value) && this.origins.get(value)?.[Number(step)]) || [...origin, step];
      value = (value as Mapping | undefined)?.[step];
    }
    return origin;
  }

  private read(value: unknown, expected: Expected, path: SpecPath): unknown {
    if (!(expected.list && Array.isArray(value)) && !isRange(value, expected))
      return this.single(value, expected, path);
    const items = this.items(value, expected, path);
    const list = items.map((item) => item.value);
    this.origins.set(
      list,
      items.map((item) => item.origin),
    );
    return list;
  }

  /** The items of a list. Ranges are written out, and inner lists, which aliases make, are flattened. */
  private items(value: unknown, expected: Expected, origin: SpecPath): Item[] {
    if (Array.isArray(value)) return value.flatMap((each, at) => this.items(each, expected, [...origin, at]));
    if (isRange(value, expected)) return this.range(value, expected, origin).map((each) => ({ value: each, origin }));
    if (!expected.keys?.has('paper')) return [{ value: this.single(value, expected, origin), origin }];
    const entry = readExperiment(value) ? { paper: value } : this.single(value, expected, origin);
    return (isMapping(entry) ? withExperimentNumbers(entry, origin) : [entry]).map((each) => ({ value: each, origin }));
  }

  private range(range: Mapping, { number = 'decimal', parameter }: Expected, path: SpecPath): number[] {
    const keys = new Map(RANGE_KEYS.map((key) => [key, { number, parameter }]));
    const bounds = this.mapping(range, keys, path);
    for (const end of keyOf(path) === 'paper' ? ['from', 'to'] : []) {
      const experiment = readExperiment(bounds[end]);
      if (experiment && !experiment.rescore) bounds[end] = experiment.number;
    }
    const values = rangeValues(bounds, path, this.notes);
    this.rangeValues += values.length;
    refusePast(LIMITS.specValues, this.rangeValues, 'values of ranges', path);
    return values;
  }

  private single(value: unknown, expected: Expected, path: SpecPath): unknown {
    if (isBetween(value, expected)) {
      if (path[0] !== 'algorithms')
        throw new SpecError(path, '"between" applies only to the settings of an algorithm.');
      return this.onBetween(this.mapping(value, BETWEEN_KEYS, path), expected.number === 'whole', path);
    }
    if (value === Number.POSITIVE_INFINITY && expected.words?.includes('none')) return 'none';
    if (isMapping(value) && expected.keys) return this.mapping(value, expected.keys, path);
    const { entries } = expected;
    if (isMapping(value) && entries) {
      return this.mapping(value, new Map(Object.keys(value).map((key) => [key, entries])), path);
    }
    if (expected.part) return this.part(value, path);
    if (value === null || value === undefined || (typeof value === 'object' && !(value instanceof Date))) return value;
    const spelling = this.source.spelling?.(path);
    // `name: 2026` is a name, and `runs: "10"` a number.
    const text = typeof value === 'string' ? value : spelling?.text;
    if (expected.text && keyOf(path) === 'label') return text?.normalize().trim() ?? value;
    if (expected.text) return text ?? value;
    const number = expected.number && readNumber(value, spelling, expected, path, this.notes);
    const flag = expected.flag && text !== undefined ? readFlag(text) : undefined;
    const word = expected.words && text !== undefined ? readWord(text, expected.words) : undefined;
    return number ?? flag ?? word ?? value;
  }

  private part(value: unknown, path: SpecPath): unknown {
    const parts = this.partsFor(keyOf(path));
    const named = (written: unknown): unknown =>
      typeof written === 'string'
        ? (readWord(
            written,
            parts.map((part) => part.name),
          ) ?? written)
        : written;
    if (!isMapping(value)) return named(value);
    const nameKey = Object.keys(value).find((key) => squashed(key) === 'name') ?? 'name';
    const name = named(value[nameKey]);
    const declared = Object.entries(parts.find((part) => part.name === name)?.parameters ?? {});
    const keys = new Map<string, Expected>([
      ...declared.map(([key, parameter]) => [key, expectedOfParameter(parameter)] as const),
      ['name', {}],
    ]);
    for (const key of Object.keys(value))
      if (![...keys.keys()].some((each) => squashed(each) === squashed(key))) keys.set(key, UNDECLARED);
    return { ...this.mapping(value, keys, path), name };
  }

  private mapping(written: Mapping, keys: ReadonlyMap<string, Expected>, parent: SpecPath): Mapping {
    const known = [...keys.keys()];
    const entries = new Map<string, unknown>();
    for (const [spelled, value] of Object.entries(written)) {
      const key = keys.has(spelled) ? spelled : (known.find((each) => squashed(each) === squashed(spelled)) ?? spelled);
      const [expected, path] = [keys.get(key), [...parent, key]];
      if (entries.has(key)) throw new SpecError(path, 'stands twice. Keep one, or give a list.');
      if (expected ? value === undefined || (value === null && this.meansDefault(path)) : this.holdsOnlyAnchors(path)) {
        continue;
      }
      entries.set(key, expected ? this.read(value, expected, path) : value);
    }
    return Object.fromEntries(entries);
  }

  /** Whether a null means the default, as `~` and `null` do. An empty key in an entry is more likely unfinished. */
  private meansDefault(path: SpecPath): boolean {
    if (this.source.spelling?.(path).text !== '') return true;
    if (path.length === 1) this.notes.push(new SpecError(path, 'is empty, so it takes its default.'));
    return path.length === 1;
  }

  /** Whether this is a top-level key that only holds anchors. */
  private holdsOnlyAnchors(path: SpecPath): boolean {
    if (path.length > 1) return false;
    return /^x-/i.test(keyOf(path)) || this.source.isTemplate?.(path) === true;
  }
}
