import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'yaml';

// What a program could see of a build. The fixtures hold the releases' answers, and the tests ask today's build.

export const FIXTURES = resolve('test/fixtures/released');

export const EXAMPLES = [
  'one-plus-lambda',
  'phase-transition',
  'plugins',
  'random-search',
  'rescoring',
  'saw-parameters',
];

export const runBuild = (dist: string, cwd: string, line: string) =>
  execFileSync(process.execPath, [join(dist, 'sawsweep.js'), ...line.split(' ')], { cwd, stdio: 'pipe' }).toString();

export const importBuilt = (dist: string, entry: string) => import(pathToFileURL(join(dist, `${entry}.js`)).href);

/** `cwd` holds a copy of examples/. */
export function observeExample(dist: string, cwd: string, name: string) {
  const spec = parse(readFileSync(join(cwd, `${name}.yaml`), 'utf8'));
  const problems = spec.problems.map((problem) => ({ ...problem, instances: 2 }));
  writeFileSync(join(cwd, `${name}.json`), JSON.stringify({ ...spec, problems, runs: 2, maxEvaluations: 1200 }));
  runBuild(dist, cwd, `run ${name}.json --out ${name}-out --workers 1`);
  const read = (file: string) => readFileSync(join(cwd, `${name}-out`, file));
  const hash = (file: string) => createHash('sha256').update(read(file)).digest('hex');
  return { id: JSON.parse(read('manifest.json').toString()).id, runs: hash('runs.csv'), summary: hash('summary.csv') };
}

/** Estimates depend on the machine, so only their types can be pinned. */
export const typesOf = (value) =>
  JSON.parse(JSON.stringify(value, (_, each) => (each !== null && typeof each === 'object' ? each : typeof each)));

/** `cwd` holds a copy of the fixtures' inputs and folders. */
export function observeJson(dist: string, cwd: string) {
  const json = (line: string) => JSON.parse(runBuild(dist, cwd, `${line} --json`));
  const { local, aws, jobs, ...plan } = json('plan finished.yaml');
  return {
    plan: { ...plan, ...typesOf({ local, aws, jobs }) },
    solve: json('solve pentagon.col --colours 3 --count'),
    compare: json('compare finished exp22 tabu-constraint'),
  };
}

export async function observeLibrary(dist: string) {
  const [library, plugin] = await Promise.all(['index', 'plugin'].map((entry) => importBuilt(dist, entry)));
  const kinds = (module) => Object.fromEntries(Object.entries(module).map(([name, value]) => [name, typeof value]));
  const csp = library.generateInstance({ model: 'B', variables: 6, domain: 3, p1: 0.5, p2: 0.4 }, { instance: 2 });
  return {
    exports: { library: kinds(library), plugin: kinds(plugin) },
    csp: { ...csp, constraints: csp.constraints.map((each) => ({ ...each, conflicts: [...each.conflicts] })) },
    run: library.runAlgorithm(csp, { paper: 17 }, { seed: 5, run: 3, maxEvaluations: 500 }),
  };
}

/** The type of each resource by its logical id, for a lab with every prop of the first release, and `more`. */
export async function observeStack(dist: string, outdir: string, more = {}) {
  process.env.CDK_VALIDATION = 'false';
  const [{ App }, { SawsweepStack }] = await Promise.all([import('aws-cdk-lib'), importBuilt(dist, 'cdk')]);
  const app = new App({ outdir });
  const stack = new SawsweepStack(app, {
    lab: 'dev',
    concurrency: 40,
    workerMemory: 2048,
    workerTimeout: 120,
    pollers: 2,
    keepData: true,
    alarmEmail: 'lab@example.org',
    plugins: [join(FIXTURES, 'inputs/own.ts')],
    ...more,
  });
  const { Resources, Outputs = {} } = app.synth().getStackArtifact(stack.artifactId).template;
  const resources = Object.fromEntries(Object.keys(Resources).map((id) => [id, Resources[id].Type]));
  return { name: stack.stackName, resources, outputs: Object.keys(Outputs) };
}
