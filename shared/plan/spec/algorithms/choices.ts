import { isPlugin, nameOf, type PartUse, type PluginUse } from '../../../ea/algorithm.js';
import { PART_KEY_LIST } from '../../../ea/keys.js';
import { builtInPart, partsFor, pluginPart } from '../../../engine/built-in.js';
import type { Representation } from '../../../search/parts/genome.js';
import { defaultsOf, type ParameterValue, parameterError } from '../../../search/parts/parameters.js';
import { type Kind, type PartOf, type Plugin, type Plugins, representationsOf } from '../../../search/parts/part.js';
import { suggest } from '../../../support/suggest.js';
import { LIMITS } from '../../limits.js';
import { listOf, multiply, refusePast } from '../multiply.js';
import { SpecError, type SpecPath, show } from '../source.js';
import type { AlgorithmEntry, OperatorEntry } from './schema.js';

/** A part that a spec asks for, with one value for each parameter. */
export interface Choice<Part extends Plugin = Plugin> {
  use: PartUse;
  part: Part;
  /** The parameters that the spec gives. */
  written: readonly string[];
}

/** These solvers are settings of the EA loop, and have no part of their own. */
const LOOP_SOLVERS = ['ea', 'random-search'];

export function builtInChoice<K extends Kind>(kind: K, name: string): Choice<PartOf<K>> {
  return { use: name, part: builtInPart(kind, name) as PartOf<K>, written: [] };
}

function refuseValue(part: Plugin, parameter: string, value: unknown, path: SpecPath): void {
  const allowed = part.parameters && parameterError(part.parameters[parameter], value);
  const complaint = value === null || value === undefined ? 'needs a value' : `${show(value)} is not allowed`;
  if (allowed) throw new SpecError(path, `${complaint}. Allowed: ${allowed}.`);
}

/** The values that the spec gives, under the names that the part declares. */
function writtenAxes(part: Plugin, given: object, path: SpecPath): Record<string, ParameterValue[]> {
  const declared = Object.keys(part.parameters ?? {});
  const axes: Record<string, ParameterValue[]> = {};
  for (const [written, values] of Object.entries(given)) {
    const here = [...path, written];
    if (declared.length === 0) throw new SpecError(here, `"${part.name}" takes no parameters.`);
    const name = declared.find((each) => each === written) ?? declared.find((each) => sameLetters(each, written));
    if (!name) throw new SpecError(here, `"${part.name}" has no such parameter. ${suggest(written, declared)}`);
    axes[name] = Array.isArray(values) && values.length > 0 ? values : [values];
    for (const value of axes[name]) refuseValue(part, name, value, here);
  }
  return axes;
}

const sameLetters = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

function useOf(part: Plugin, isBuiltIn: boolean, values: Record<string, ParameterValue>): PartUse {
  const { name, kind } = part;
  const all = { ...defaultsOf(part.parameters), ...values };
  const inOrder = Object.keys(part.parameters ?? {}).filter((key) => Object.hasOwn(all, key));
  const parameters = Object.fromEntries(inOrder.map((key) => [key, all[key]]));
  if (!isBuiltIn) return { name, parameters, ...(part.seesBudget && { seesBudget: true as const }) };
  return part.parameters || kind === 'solver' ? { name, parameters, builtIn: true } : name;
}

/** The kind of part that a key of an algorithm names. */
export const kindOf = (key: string): Kind => PART_KEY_LIST.find(([name]) => name === key)?.[1].kind ?? 'solver';

/** The words that a key accepts although no part has that name. */
const keywordsOf = (key: string): string[] => ({ solver: LOOP_SOLVERS, localSearch: ['none'] })[key] ?? [];

/** All that a key accepts by name. A plug-in shadows a keyword or a built-in of the same kind and name. */
export function partsUnder(key: string, plugins: Plugins): Plugin[] {
  const kind = kindOf(key);
  const keywords = keywordsOf(key).filter((name) => !pluginPart(kind, name, plugins));
  // A local search improves integer genomes, whatever else the same solver can do on its own.
  const narrowed = (part: Plugin): Plugin =>
    key === 'localSearch' && !part.representation ? { ...part, representation: 'integer' } : part;
  return [...keywords.map((name) => ({ kind, name }) as Plugin), ...partsFor(kind, plugins).map(narrowed)];
}

function choicesOf(key: string, entry: OperatorEntry, plugins: Plugins, path: SpecPath): Choice[] {
  const { name: written, ...given } = typeof entry === 'string' ? { name: entry } : entry;
  const name = written.toLowerCase();
  const parts = partsUnder(key, plugins);
  const part = parts.find((each) => each.name === name);
  if (!part) {
    const other = plugins.get(name)?.kind;
    const elsewhere = other ? `That plug-in goes under "${other}".` : 'A plug-in\'s file goes under "plugins".';
    const hint = key === 'fitness' && /^f[12]$/.test(name) ? 'f1 and f2 go under "penalty".' : elsewhere;
    const names = parts.map((each) => each.name);
    throw new SpecError(path, `${show(written)} is not allowed. ${suggest(name, names)} ${hint}`);
  }
  const isBuiltIn = !pluginPart(part.kind, name, plugins);
  const isKeyword = isBuiltIn && keywordsOf(key).includes(name);
  const axes = writtenAxes(part, given, path);
  // The declaration orders the parameters, so that the way in which a spec is written does not order its algorithms.
  const inOrder = Object.keys(part.parameters ?? {}).filter((each) => Object.hasOwn(axes, each));
  return multiply<PluginUse['parameters']>(Object.fromEntries(inOrder.map((each) => [each, axes[each]])), path).map(
    (values) => ({ use: isKeyword ? name : useOf(part, isBuiltIn, values), part, written: inOrder }),
  );
}

/** The parts that an entry names under `key`, with each part's parameters multiplied out. */
export function chooseParts(key: string, entry: AlgorithmEntry, plugins: Plugins, path: SpecPath): Choice[] {
  const written: OperatorEntry | OperatorEntry[] | undefined = Reflect.get(entry, key);
  const choices: Choice[] = [];
  for (const [at, each] of listOf(written).entries()) {
    choices.push(...choicesOf(key, each, plugins, Array.isArray(written) ? [...path, key, at] : [...path, key]));
    refusePast(LIMITS.algorithms, choices.length, 'algorithms', [...path, key]);
  }
  return choices;
}

/** A selection's `bias` and a weighting's `increment` come from the algorithm's key, unless the part is given one. */
export function inheriting(choice: Choice, parameter: string, value: number | undefined, path: SpecPath): PartUse {
  const { use, part, written } = choice;
  if (value === undefined || typeof use === 'string' || written.includes(parameter)) return use;
  if (!part.parameters?.[parameter]) return use;
  refuseValue(part, parameter, value, path);
  return useOf(part, !isPlugin(use), { ...use.parameters, [parameter]: value });
}

export const fits = ({ part }: { part: Plugin }, representation: Representation): boolean =>
  representationsOf(part).includes(representation);

/** Refuses a part that fits no wanted representation, and a representation that no listed part fits. */
export function refuseMisfits(key: string, choices: Choice[], wanted: Representation[], path: SpecPath): void {
  const fitsSome = (choice: { part: Plugin }): boolean => wanted.some((each) => fits(choice, each));
  const builtIn = partsUnder(key, new Map()).filter((part) => fitsSome({ part }));
  const allowed = builtIn.map((part) => part.name).join(', ');
  const misfit = choices.find((choice) => !fitsSome(choice));
  if (misfit) {
    const needs = `"${nameOf(misfit.use)}" needs representation ${misfit.part.representation}`;
    throw new SpecError([...path, key], `${needs}. Allowed with ${wanted[0]}: ${allowed}.`);
  }
  const unserved = wanted.find((each) => !choices.some((choice) => fits(choice, each)));
  if (choices.length > 0 && unserved) {
    throw new SpecError([...path, key], `none of these fits representation ${unserved}. Allowed: ${allowed}.`);
  }
}
