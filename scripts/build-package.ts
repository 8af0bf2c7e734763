import { chmod, rm, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { editorSchema } from '../shared/plan/spec/editor-schema.js';

/** The command and the libraries. Chunks lie beside the entry points, so `import.meta.url` is in dist/ for all. */
export async function buildPackage(): Promise<void> {
  await rm('dist', { recursive: true, force: true });
  await build({
    entryPoints: {
      sawsweep: 'cli/main.ts',
      cdk: 'infra/index.ts',
      thread: 'backends/local/threads/entry.ts',
      'slurm-task': 'backends/slurm/task.ts',
      index: 'api/index.ts',
      plugin: 'api/plugin.ts',
    },
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    logLevel: 'warning',
  });
  await chmod('dist/sawsweep.js', 0o755);
  await writeFile('dist/spec.schema.json', `${JSON.stringify(editorSchema(), null, 2)}\n`);
}
