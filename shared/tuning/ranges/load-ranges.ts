import { type Algorithm, withoutNames } from '../../ea/algorithm.js';
import { PART_KEY_LIST } from '../../ea/keys.js';
import type { NamedAlgorithm } from '../../plan/manifest.js';
import type { BundleEvaluator } from '../../plan/plugins/load.js';
import { type LoadedSpec, resolveEntries, resolveSpec } from '../../plan/resolve.js';
import { chooseParts, partsUnder } from '../../plan/spec/algorithms/choices.js';
import type { AlgorithmEntry, OperatorEntry } from '../../plan/spec/algorithms/schema.js';
import { Interpreter } from '../../plan/spec/interpret/interpreter.js';
import { listOf } from '../../plan/spec/multiply.js';
import { mentionsBetween, readBetween, withEnds, withPlainCommas } from '../../plan/spec/ranges.js';
import { errorLine, SpecError, type SpecSource, withLocation } from '../../plan/spec/source.js';
import { validate } from '../../plan/spec/validate.js';
import type { Plugins } from '../../search/parts/part.js';
import { seedFrom, Xoshiro } from '../../support/random.js';
import { squashed } from '../../support/suggest.js';
import { Sampler } from './sampler.js';
import { Space } from './space.js';

/** An entry is checked on this many valid settings, and refused if none turns up in the most draws. */
const CHECKED_SETTINGS = 40;
const MOST_DRAWS = 1000;
/** Stands in for the entries while the rest of the spec is loaded. It runs on any problem, under any budget. */
const PLACEHOLDER: AlgorithmEntry = { solver: 'random-search' };

export interface RangeEntry {
  name?: string;
  label?: string;
  /** What messages call the entry. */
  title: string;
  /** The entry as written, for the race's id. */
  written: unknown;
  space: Space;
}

/** A spec with ranges. The algorithms in `loaded` are a sample of its settings, by which a measure can be checked. */
export interface LoadedRanges {
  loaded: LoadedSpec;
  entries: RangeEntry[];
}

/** Refuses a part, a parameter or a value that no setting could have. Parameters are not multiplied out for this. */
function checkParts(entry: AlgorithmEntry, plugins: Plugins, at: number): void {
  for (const key of ['solver', ...PART_KEY_LIST.map(([name]) => name)]) {
    const check = (part: unknown): unknown => chooseParts(key, { [key]: part }, plugins, ['algorithms', at]);
    for (const part of listOf<OperatorEntry>(Reflect.get(entry, key))) {
      const { name, ...parameters } = typeof part === 'string' ? { name: part } : part;
      check(name);
      for (const [parameter, values] of Object.entries(parameters)) {
        for (const value of listOf(values)) check({ name, [parameter]: value });
      }
    }
  }
}

/** Returns some valid settings of an entry, and the notes that hold for all of them. */
function sampleOf({ space }: RangeEntry, loaded: LoadedSpec, at: number): [AlgorithmEntry[], Algorithm[], SpecError[]] {
  const sampler = new Sampler(space.dimensions, new Xoshiro(seedFrom('check')));
  const inEntry = ({ path, message }: SpecError): SpecError =>
    new SpecError(['algorithms', at, ...path.slice(2)], message);
  const [entries, algorithms] = [[] as AlgorithmEntry[], [] as Algorithm[]];
  let [notes, firstError]: [SpecError[]?, SpecError?] = [];
  const wanted = space.dimensions.length > 0 ? CHECKED_SETTINGS : 1;
  for (let draw = 0; draw < MOST_DRAWS && entries.length < wanted; draw++) {
    const entry = space.entryAt(sampler.sample());
    try {
      const resolved = resolveEntries(loaded, [entry]);
      const own = resolved.notes.filter(({ path }) => path[0] === 'algorithms').map(inEntry);
      notes = (notes ?? own).filter((note) =>
        own.some((each) => String([each.path, each]) === String([note.path, note])),
      );
      entries.push(entry);
      algorithms.push(withoutNames(resolved.algorithms[0]));
    } catch (error) {
      if (!(error instanceof SpecError)) throw error;
      firstError ??= inEntry(error);
    }
  }
  if (!notes) throw firstError;
  return [entries, algorithms, notes];
}

function entriesOf(source: SpecSource, loaded: LoadedSpec): LoadedRanges {
  const { spec } = validate({ ...source, value: withEnds(source.value) });
  const written = (source.value as { algorithms: Record<string, unknown>[] }).algorithms;
  const entries = spec.algorithms.map(({ name, label }, at): RangeEntry => {
    checkParts(spec.algorithms[at], loaded.plugins, at);
    const { name: _name, label: _label, ...settings } = written[at];
    return { name, label, title: name ?? label ?? `entry ${at + 1}`, written: written[at], space: new Space(settings) };
  });
  const samples = entries.map((entry, at) => sampleOf(entry, loaded, at));
  // best.yaml will hold one setting of each entry under the entry's name, so those names must be valid together.
  resolveEntries(
    loaded,
    samples.map(([[first]], at) => ({ ...first, name: entries[at].name })),
  );
  const algorithms = samples.flatMap(([, own], at) =>
    own.map((algorithm): NamedAlgorithm => ({ ...algorithm, name: entries[at].title })),
  );
  const notes = [...loaded.notes, ...samples.flatMap(([, , own]) => own.map((note) => errorLine(source, note)))];
  const manifest = { ...loaded.manifest, spec: { ...loaded.manifest.spec, algorithms } };
  return { loaded: { ...loaded, manifest, notes }, entries };
}

/** Loads a spec whose algorithms have a `between`, and returns undefined for any other. It writes nothing. */
export async function loadRanges(written: SpecSource, evaluate?: BundleEvaluator): Promise<LoadedRanges | undefined> {
  const parts = Object.entries(written.value ?? {});
  const [key] = parts.find(([name, value]) => squashed(name) === 'algorithms' && mentionsBetween(value)) ?? [];
  if (key === undefined) return undefined;
  const value = { ...(written.value as object), [key]: [PLACEHOLDER] };
  const loaded = await resolveSpec({ ...written, value }, evaluate);

  let source = written;
  try {
    const interpreter = new Interpreter(
      withPlainCommas(written),
      (part) => partsUnder(part, loaded.plugins),
      readBetween,
    );
    source = interpreter.interpreted();
    loaded.notes = [...new Set([...loaded.notes, ...interpreter.notes.map((note) => errorLine(written, note))])];
    return entriesOf(source, loaded);
  } catch (error) {
    throw withLocation(source, error);
  }
}
