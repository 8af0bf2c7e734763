import type { Csp } from '../csp/csp.js';
import type { Plugins } from '../search/parts/part.js';
import { ENGINE_VERSION, FORMAT_VERSION } from '../support/versions.js';
import { shapeJobs } from './job-shapes.js';
import { LIMITS } from './limits.js';
import { budgetOf, type JobShape, type Manifest, type ProgramFile, type ResolvedSpec, sweepId } from './manifest.js';
import type { PluginBundle } from './plugins/bundle.js';
import type { BundleEvaluator } from './plugins/load.js';
import { type LoadedPlugins, loadPlugins } from './plugins/load-all.js';
import { partsUnder } from './spec/algorithms/choices.js';
import { refuseIncompatible } from './spec/algorithms/compatibility.js';
import { resolveAlgorithms } from './spec/algorithms/list.js';
import { type LeftOut, withoutMissingParts, withPlaceholders } from './spec/algorithms/missing-parts.js';
import type { AlgorithmEntry } from './spec/algorithms/schema.js';
import { resolveBudgets } from './spec/budgets.js';
import { refusePast } from './spec/multiply.js';
import { asName } from './spec/names.js';
import { listProblems, readProblems } from './spec/problems/list.js';
import type { Spec } from './spec/schema.js';
import { errorLine, type SpecError, type SpecSource, withLocation } from './spec/source.js';
import { type ValidSpec, validate } from './spec/validate.js';

/** All that it takes to start a sweep. */
export interface LoadedSpec {
  manifest: Manifest;
  /** The instances read from files, by digest. */
  sources: Map<string, Csp>;
  bundles: PluginBundle[];
  plugins: Plugins;
  /** What the user wrote, and the folder that its paths start at. A sweep that is read from a manifest has none. */
  origin?: { spec: Spec } & Pick<SpecSource, 'folder' | 'file'>;
  /** Notices about things in the spec that are not errors, but may surprise its writer. */
  notes: string[];
  /** The algorithms that `keepGoing` left out of the manifest. */
  leftOut?: LeftOut[];
}

export interface ResolveOptions {
  /** Leaves out the algorithms whose plug-in file does not build or load, where the spec would otherwise be refused. */
  keepGoing?: boolean;
}

function shapeAllJobs(spec: ResolvedSpec, runsPerJob: number | undefined): JobShape[] {
  const shapes = spec.problems.map((problem) => shapeJobs(spec, problem, runsPerJob));
  let [instanceBatches, jobs] = [0, 0];
  for (const [problem, shape] of shapes.entries()) {
    const own = Math.ceil(spec.problems[problem].instances / shape.instances);
    instanceBatches += own;
    jobs += own * spec.algorithms.length * Math.ceil(spec.runs / shape.runs);
  }
  const path = [runsPerJob ? 'runsPerJob' : 'problems'];
  refusePast(LIMITS.jobs, jobs, 'jobs', path);
  refusePast(LIMITS.instanceBatches, instanceBatches, 'instance batches', path);
  return shapes;
}

async function resolveValid(valid: ValidSpec, loadedPlugins: LoadedPlugins): Promise<LoadedSpec> {
  const { spec, source } = valid;
  const { files, bundles, plugins } = loadedPlugins;
  const { seed = 1, runs = 10, name = asName(source.name, 'sweep'), countChecks, checkSolubility } = spec;
  const notes: SpecError[] = [];
  const budgets = resolveBudgets(spec);
  const entries = budgets.problems.map((entry) => ({ checkSolubility, ...entry }));
  const evaluations = [...new Set(entries.map((entry) => budgetOf(budgets.sweep, entry).maxEvaluations))];
  const programs: ProgramFile[] = [];
  const nameable = withPlaceholders(spec.algorithms, loadedPlugins);
  const search = { folder: source.folder, found: programs };
  const listed = resolveAlgorithms(spec.algorithms, evaluations, nameable, notes, search);
  const { algorithms, leftOut } = withoutMissingParts(listed, loadedPlugins);
  const requests = listProblems(entries, source.folder);
  const instances = requests.reduce((total, request) => total + request.instances, 0);
  refusePast(LIMITS.cells, algorithms.length * requests.length, 'pairs of an algorithm and a problem', ['problems']);
  refusePast(LIMITS.runs, algorithms.length * instances * runs, 'runs', ['runs']);

  const sources = new Map<string, Csp>();
  const problems = await readProblems(requests, source.folder, sources, notes);
  // A key at its default stays out of the manifest, and so out of the id.
  const resolved: ResolvedSpec = {
    ...{ name, seed, runs, ...budgets.sweep, ...(countChecks && { countChecks: true as const }) },
    ...{ problems, algorithms, plugins: files, ...(programs.length > 0 && { programs }) },
  };
  refuseIncompatible(resolved, plugins);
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
    origin: { spec, folder: source.folder, file: source.file },
    notes: [...valid.notes, ...notes.map((note) => errorLine(source, note))],
    leftOut,
  };
}

/** Resolves other entries of `algorithms` against a loaded spec's problems and plug-ins. It throws a SpecError. */
export function resolveEntries(
  { manifest: { spec }, plugins, origin }: LoadedSpec,
  entries: readonly AlgorithmEntry[],
): Pick<ResolvedSpec, 'algorithms' | 'programs'> & { notes: SpecError[] } {
  const [notes, programs] = [[] as SpecError[], [] as ProgramFile[]];
  const evaluations = spec.problems.map((problem) => budgetOf(spec, problem).maxEvaluations);
  const algorithms = resolveAlgorithms(entries, evaluations, plugins, notes, {
    folder: origin?.folder ?? '.',
    found: programs,
  });
  refuseIncompatible({ ...spec, algorithms }, plugins);
  return { algorithms, ...(programs.length > 0 && { programs }), notes };
}

/** Checks a spec, multiplies it out and reads its files. It writes nothing. */
export async function resolveSpec(
  written: SpecSource,
  evaluate?: BundleEvaluator,
  options: ResolveOptions = {},
): Promise<LoadedSpec> {
  let valid = validate(written);
  try {
    const loaded = await loadPlugins(valid.spec, written.folder, evaluate, options.keepGoing);
    // The parts' names and the types of their parameters are known only now, so the spec is read a second time.
    valid = validate(written, (key) => partsUnder(key, loaded.plugins));
    return await resolveValid(valid, loaded);
  } catch (error) {
    throw withLocation(valid.source, error);
  }
}
