import type { Csp } from '../csp/csp.js';
import { partsFor } from '../engine/built-in.js';
import type { Kind, Plugin, Plugins } from '../search/parts/part.js';
import { ENGINE_VERSION, FORMAT_VERSION } from '../support/versions.js';
import { problemSize } from './cost-model.js';
import { shapeJobs } from './job-shapes.js';
import { LIMITS } from './limits.js';
import { type JobShape, type Manifest, type PluginFile, type ResolvedSpec, sweepId } from './manifest.js';
import type { PluginBundle } from './plugins/bundle.js';
import { type BundleEvaluator, importPlugin } from './plugins/load.js';
import { LOOP_SOLVERS } from './spec/algorithms/choices.js';
import { refuseTooFewVariables, resolveAlgorithms } from './spec/algorithms/list.js';
import type { PartsFor } from './spec/meaning/interpret.js';
import { listOf, refusePast } from './spec/multiply.js';
import { asName } from './spec/names.js';
import { inFolder, withSlashes } from './spec/problems/find-files.js';
import { listProblems, readProblems } from './spec/problems/list.js';
import { PAPER_BUDGET, type Spec } from './spec/schema.js';
import { blaming, explained, faultLine, type SpecFault, type SpecSource } from './spec/source.js';
import { type ValidSpec, validate } from './spec/validate.js';

/** All that it takes to start a sweep. */
export interface LoadedSpec {
  manifest: Manifest;
  /** The instances read from files, by digest. */
  sources: Map<string, Csp>;
  bundles: PluginBundle[];
  plugins: Plugins;
  /** What the user wrote, and the folder that its paths start at. A sweep that is read from a manifest has none. */
  origin?: { spec: Spec; folder: string };
  /** Things in the spec that are no fault, but may surprise its writer. */
  notes: string[];
}

interface LoadedPlugins {
  files: PluginFile[];
  bundles: PluginBundle[];
  plugins: Plugins;
}

async function loadPlugins(spec: Spec, folder: string, evaluate?: BundleEvaluator): Promise<LoadedPlugins> {
  const [files, bundles, plugins] = [[] as PluginFile[], [] as PluginBundle[], new Map<string, Plugin>()];
  for (const [at, file] of listOf(spec.plugins).map(withSlashes).entries()) {
    const { bundlePlugin } = await import('./plugins/bundle.js');
    const bundle = await blaming(['plugins', at], () => bundlePlugin(inFolder(folder, file)));
    if (bundles.some((earlier) => earlier.digest === bundle.digest)) continue;
    const defines = await blaming(['plugins', at], () => importPlugin(bundle.code, plugins, evaluate, file));
    bundles.push({ ...bundle, defines });
    files.push({ file, digest: bundle.digest });
  }
  return { files, bundles, plugins };
}

function shapeAllJobs(spec: ResolvedSpec, runsPerJob: number | undefined): JobShape[] {
  const shapes = spec.problems.map((problem) => shapeJobs(spec, problem, runsPerJob));
  let [slices, jobs] = [0, 0];
  for (const [problem, shape] of shapes.entries()) {
    const own = Math.ceil(spec.problems[problem].instances / shape.instances);
    slices += own;
    jobs += own * spec.algorithms.length * Math.ceil(spec.runs / shape.runs);
  }
  const path = [runsPerJob ? 'runsPerJob' : 'problems'];
  refusePast(LIMITS.jobs, jobs, 'jobs', path);
  refusePast(LIMITS.slices, slices, 'slices of instances', path);
  return shapes;
}

async function resolveValid(valid: ValidSpec, { files, bundles, plugins }: LoadedPlugins): Promise<LoadedSpec> {
  const { spec, source } = valid;
  const { seed = 1, runs = 10, maxEvaluations = PAPER_BUDGET, name = asName(source.name, 'sweep') } = spec;
  const { maxSteps, countChecks, checkSolubility } = spec;
  const notes: SpecFault[] = [];
  const budgets = [...new Set(spec.problems.map((entry) => entry.maxEvaluations ?? maxEvaluations))];
  const algorithms = resolveAlgorithms(spec.algorithms, budgets, plugins, notes);
  const entries = spec.problems.map((entry) => ({ checkSolubility, ...entry }));
  const requests = listProblems(entries, source.folder);
  const instances = requests.reduce((total, request) => total + request.instances, 0);
  refusePast(LIMITS.cells, algorithms.length * requests.length, 'pairs of an algorithm and a problem', ['problems']);
  refusePast(LIMITS.runs, algorithms.length * instances * runs, 'runs', ['runs']);

  const sources = new Map<string, Csp>();
  const problems = await readProblems(requests, source.folder, sources, notes);
  // A key at its default stays out of the manifest, and so out of the id.
  const effort = { ...(maxSteps && { maxSteps }), ...(countChecks && { countChecks: true as const }) };
  const resolved: ResolvedSpec = { name, seed, runs, maxEvaluations, ...effort, problems, algorithms, plugins: files };
  for (const problem of problems) refuseTooFewVariables(algorithms, problem.name, problemSize(problem).variables);
  const manifest: Manifest = {
    formatVersion: FORMAT_VERSION,
    engineVersion: ENGINE_VERSION,
    id: sweepId(resolved),
    spec: resolved,
    jobShapes: shapeAllJobs(resolved, spec.runsPerJob),
  };
  return {
    manifest,
    sources,
    bundles,
    plugins,
    origin: { spec, folder: source.folder },
    notes: [...valid.notes, ...notes.map((note) => faultLine(source, note))],
  };
}

const nameable = (kind: Kind, plugins: Plugins): ReturnType<PartsFor> => [
  ...(kind === 'solver' ? LOOP_SOLVERS.filter((name) => !plugins.has(name)).map((name) => ({ name })) : []),
  ...partsFor(kind, plugins),
];

/** Checks a spec, multiplies it out and reads its files. It writes nothing. */
export async function resolveSpec(written: SpecSource, evaluate?: BundleEvaluator): Promise<LoadedSpec> {
  let valid = validate(written);
  try {
    const loaded = await loadPlugins(valid.spec, written.folder, evaluate);
    // Only now is it known what the parts are called, and of what type their parameters are.
    valid = validate(written, (key) => nameable(key as Kind, loaded.plugins));
    return await resolveValid(valid, loaded);
  } catch (error) {
    throw explained(valid.source, error);
  }
}
