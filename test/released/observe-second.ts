import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { importBuilt, runBuild, typesOf } from './observe.js';

// What the second release added to the things that a program can see.

export const SECOND = resolve('test/fixtures/released-2');

/** That release's own examples, which the fixtures keep in inputs/examples. */
export const SECOND_EXAMPLES = ['baselines', 'baselines-own', 'colouring', 'ideas', 'sat', 'weightings'];

export const SECOND_PROPS = { maxMemory: 2048, uploadPlugins: true };

const MODELS = [
  ...['A', 'B', 'C', 'D'].map((model) => ({ model, variables: 8, domain: 4, p1: 0.6, p2: 0.3 })),
  { model: 'E', variables: 8, domain: 4, p: 0.3 },
  { model: 'E', variables: 8, domain: 3, p: 0.05, arity: 3 },
  ...[false, true].map((forced) => ({ model: 'RB', variables: 10, alpha: 0.8, r: 2, p: 0.25, forced })),
  ...[false, true].map((forced) => ({ model: 'SAT', variables: 15, forced })),
  { model: 'SAT', variables: 15, arity: 4, ratio: 6 },
  ...['equipartite', 'uniform', 'flat', 'random'].flatMap((graph) => [
    { model: 'colouring', variables: 20, degree: 4, graph },
    { model: 'colouring', variables: 21, colours: 5, p: 0.4, graph },
  ]),
];

const hashOf = (value) => {
  const text = JSON.stringify(value, (_, each) => (ArrayBuffer.isView(each) ? [...(each as Uint8Array)] : each));
  return createHash('sha256').update(text).digest('hex');
};

/** Sentences for people may be reworded, so only their type is pinned. */
const withoutSentences = (value) =>
  JSON.parse(JSON.stringify(value, (_, each) => (typeof each === 'string' && each.includes(' ') ? 'string' : each)));

export async function observeInstances(dist: string) {
  const { generateInstance } = await importBuilt(dist, 'index');
  const hashes = MODELS.map((model) => {
    const { domains, constraints, clauses, relations } = generateInstance(model, { seed: 3, instance: 2 });
    return [Object.values(model).join(' '), hashOf([domains, constraints, clauses ?? [], relations ?? []])];
  });
  return Object.fromEntries(hashes);
}

/** `cwd` holds a copy of the fixtures' inputs and folders. */
export function observeSecondJson(dist: string, cwd: string) {
  const json = (line: string) => withoutSentences(JSON.parse(runBuild(dist, cwd, `${line} --json`)));
  const { local, aws, jobs, ...plan } = json('plan half.yaml --concurrency 10 --no-reuse');
  runBuild(dist, cwd, 'run half.yaml --out whole --workers 1');
  return {
    plan: { ...plan, ...typesOf({ local, aws, jobs }) },
    rank: json('rank finished'),
    compare: json('compare whole tabu walksat --measure steps'),
    tune: json('tune grid.yaml --out race --workers 1'),
    best: readFileSync(join(cwd, 'race/best.yaml'), 'utf8').match(/noise: [\d.]+/)?.[0],
  };
}

export async function observeSecondLibrary(dist: string) {
  const [library, plugin] = await Promise.all(['index', 'plugin'].map((entry) => importBuilt(dist, entry)));
  const kinds = (module) => Object.fromEntries(Object.entries(module).map(([name, value]) => [name, typeof value]));
  const csp = library.generateInstance({ model: 'SAT', variables: 20 });
  const builtIn = Object.entries(plugin.builtIn).map(([kind, parts]) => [
    kind,
    Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, kinds(part)])),
  ]);
  return {
    exports: { library: kinds(library), plugin: kinds(plugin) },
    builtIn: Object.fromEntries(builtIn),
    run: library.runAlgorithm(csp, { solver: 'saps' }, { maxSteps: 40, countChecks: true }),
  };
}
