import { MODELS } from '../csp/models.js';
import { isNative, isPlugin, nameOf, type PartUse, type PluginUse } from '../ea/algorithm.js';
import { EA_KEY_LIST, EA_KEYS, type EaKey, SAW_KEYS } from '../ea/keys.js';
import { BUILT_IN, builtInPart } from '../engine/built-in.js';
import { parameterError } from '../search/parts/parameters.js';
import type { Kind, Plugin } from '../search/parts/part.js';
import { isInRange, type ValueRange } from '../support/spec-key.js';
import type { NamedAlgorithm, ResolvedSpec } from './manifest.js';
import type { FileProblem, GeneratedProblem, Problem } from './problem.js';

// A feature is a key of a manifest, or a named value of one: `maxSeconds`, `algorithms.localSteps`, `solver=tabu`,
// `solver=tabu.spread`, `model=SAT.ratio`. A build that met a feature which it lacks would ignore it and compute other
// runs. So a lab publishes its list, and both the client and the lab's functions compare each manifest with that list.

const BUDGET_KEYS = { maxEvaluations: true, maxSteps: true, maxSeconds: true } as const;

// These two are records, so that the compiler asks for an entry when a key is added to the manifest's types.
const SPEC_KEYS: Record<keyof ResolvedSpec, true> = {
  ...BUDGET_KEYS,
  ...{ name: true, seed: true, runs: true, countChecks: true },
  ...{ problems: true, algorithms: true, plugins: true, programs: true },
};
const PROBLEM_KEYS: Record<keyof FileProblem | keyof GeneratedProblem, true> = {
  ...BUDGET_KEYS,
  ...{
    name: true,
    label: true,
    instances: true,
    checkSolubility: true,
    model: true,
    variables: true,
    solubleOnly: true,
  },
  ...{ file: true, colours: true, digest: true, members: true, size: true, values: true },
};
const ALGORITHM_KEYS = ['name', 'label', 'solver', 'command', 'digest', 'steps', ...Object.keys(EA_KEYS)];
const PART_KEYS = ['name', 'parameters', 'builtIn', 'seesBudget'];

const entriesOf = (object: object): [string, unknown][] =>
  Object.entries(object).filter(([, value]) => value !== undefined);

/** The key, followed by its value if that is a choice or lies outside the declared range. */
function keyFeature(key: string, value: unknown, range: ValueRange | undefined): string {
  return range && (range.type === 'choice' || !isInRange(range, value)) ? `${key}=${value}` : key;
}

function declaredFeatures(prefix: string, keys: Record<string, { type: string }>): string[] {
  return Object.entries(keys).flatMap(([name, key]) =>
    'choices' in key ? (key.choices as string[]).map((choice) => `${prefix}${name}=${choice}`) : prefix + name,
  );
}

function partFeatures(kind: Kind, use: PartUse): string[] {
  const members = typeof use === 'string' ? [] : entriesOf(use).map(([key]) => `part.${key}`);
  if (isPlugin(use)) return [...members, `${kind}=(plug-in)`];
  const part = `${kind}=${nameOf(use)}`;
  const declared = builtInPart(kind, nameOf(use))?.parameters ?? {};
  const given = typeof use === 'string' ? [] : entriesOf((use as PluginUse).parameters ?? {});
  const parameters = given.map(([name, value]) =>
    Object.hasOwn(declared, name) && parameterError(declared[name], value)
      ? `${part}.${name}=${value}`
      : `${part}.${name}`,
  );
  return [...members, part, ...parameters];
}

function algorithmFeatures(algorithm: NamedAlgorithm): string[] {
  const solver = isNative(algorithm) ? [] : partFeatures('solver', algorithm.solver);
  const settings = entriesOf(algorithm).flatMap(([name, value]) => {
    const key: EaKey | undefined = Object.hasOwn(EA_KEYS, name) ? Reflect.get(EA_KEYS, name) : undefined;
    if (key?.type === 'part') return [`algorithms.${name}`, ...partFeatures(key.kind, value as PartUse)];
    if (key?.type !== 'saw') return keyFeature(`algorithms.${name}`, value, key);
    const inner = entriesOf(value || {}).map(([each, set]) =>
      keyFeature(`saw.${each}`, set, Reflect.get(SAW_KEYS, each)),
    );
    return ['algorithms.saw', ...inner];
  });
  return [...solver, ...settings];
}

/** A budget is a positive number. Any other value is a feature of its own, as `none` is. */
function generalFeature(prefix: string, [key, value]: [string, unknown]): string {
  return key in BUDGET_KEYS && !(typeof value === 'number' && value > 0) ? `${key}=${value}` : prefix + key;
}

function problemFeatures(problem: Problem): string[] {
  if (!('model' in problem)) return entriesOf(problem).map((entry) => generalFeature('problems.', entry));
  if (!Object.hasOwn(MODELS, problem.model)) return [`model=${problem.model}`];
  const { names, keys } = MODELS[problem.model];
  const settings = entriesOf(problem).map(([key, value]) => {
    const isOwn = Object.hasOwn(keys, key) || !(key in PROBLEM_KEYS) || key === 'colours';
    return isOwn
      ? keyFeature(`model=${names[0]}.${key}`, value, Reflect.get(keys, key))
      : generalFeature('problems.', [key, value]);
  });
  return [`model=${problem.model}`, ...settings];
}

/** All that a build must understand to run the sweep correctly. */
export function featuresOf(spec: ResolvedSpec): string[] {
  const top = entriesOf(spec).map((entry) => generalFeature('', entry));
  return [
    ...new Set([...top, ...spec.problems.flatMap(problemFeatures), ...spec.algorithms.flatMap(algorithmFeatures)]),
  ];
}

/** The features of this build, from the declarations of its keys, models and parts. */
export function understoodFeatures(): string[] {
  const models = Object.entries(MODELS).flatMap(([name, { names, keys }]) => [
    `model=${name}`,
    ...declaredFeatures(`model=${names[0]}.`, keys),
  ]);
  const parts = Object.entries(BUILT_IN).flatMap(([kind, builtIns]) => [
    `${kind}=(plug-in)`,
    ...Object.values<Plugin>(builtIns).flatMap(({ name, parameters = {} }) => [
      `${kind}=${name}`,
      ...Object.keys(parameters).map((parameter) => `${kind}=${name}.${parameter}`),
    ]),
  ]);
  const choices = EA_KEY_LIST.filter(([, key]) => key.type === 'choice');
  return [
    ...new Set([
      ...Object.keys(SPEC_KEYS),
      'maxEvaluations=none',
      ...Object.keys(PROBLEM_KEYS).map((key) => `problems.${key}`),
      ...models,
      ...ALGORITHM_KEYS.map((key) => `algorithms.${key}`),
      ...declaredFeatures('algorithms.', Object.fromEntries(choices)),
      ...declaredFeatures('saw.', SAW_KEYS),
      ...PART_KEYS.map((key) => `part.${key}`),
      'solver=ea',
      ...parts,
    ]),
  ];
}

/** The features of the sweep that a build with the given list would ignore or misread. */
export function unknownFeatures(spec: ResolvedSpec, understood: readonly string[] = understoodFeatures()): string[] {
  const known = new Set(understood);
  return featuresOf(spec).filter((feature) => !known.has(feature));
}
