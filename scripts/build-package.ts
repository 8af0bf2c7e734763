import { chmod, readFile, rm, writeFile } from 'node:fs/promises';
import { type BuildOptions, build } from 'esbuild';
import { editorSchema } from '../shared/plan/spec/editor-schema.js';
import { licenceNotices } from './licence-notices.js';

/**
 * Every command loads these packages, and their many files would take longer to load than a small sweep runs. They stay
 * dependencies, because the package's type declarations may name them.
 */
export const INLINED = ['commander', 'fastest-levenshtein', 'tinyglobby', 'yaml', 'zod'];

/** The command and the libraries. Chunks lie beside the entry points, so `import.meta.url` is in dist/ for all. */
export async function buildPackage(): Promise<void> {
  const { dependencies, peerDependencies } = JSON.parse(await readFile('package.json', 'utf8'));
  await rm('dist', { recursive: true, force: true });
  const options: BuildOptions = {
    outdir: 'dist',
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !INLINED.includes(name)),
    // The inlined CommonJS packages require Node's own modules.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
    },
    logLevel: 'warning',
  };
  // A thread loads one file sooner than forty chunks.
  await build({ ...options, entryPoints: { thread: 'backends/local/threads/entry.ts' } });
  const { metafile } = await build({
    ...options,
    metafile: true,
    splitting: true,
    entryPoints: {
      sawsweep: 'cli/main.ts',
      index: 'api/index.ts',
      plugin: 'api/plugin.ts',
      cdk: 'infra/index.ts',
      'slurm-task': 'backends/slurm/task.ts',
    },
  });
  await writeFile('dist/LICENSES.txt', licenceNotices(metafile));
  await chmod('dist/sawsweep.js', 0o755);
  await writeFile('dist/spec.schema.json', `${JSON.stringify(editorSchema(), null, 2)}\n`);
}
