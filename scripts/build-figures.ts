import { writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { licenceNotices } from './licence-notices.js';

/**
 * Bundles `export --to figures` with its libraries and fonts. Installing those as dependencies would add several times
 * the bundle's size to the package.
 */
export async function buildFigures(): Promise<void> {
  const { metafile } = await build({
    entryPoints: ['shared/analysis/export/figures/index.ts'],
    outdir: 'dist/figures',
    loader: { '.ttf': 'file' },
    assetNames: '[name]',
    // linkedom would draw on a canvas with this optional native package.
    external: ['canvas'],
    // This condition makes unicode-properties embed its tables, which it would otherwise read from its own folder.
    conditions: ['browser'],
    metafile: true,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    banner: {
      js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
    },
    logLevel: 'warning',
  });
  await writeFile('dist/figures/LICENSES.txt', licenceNotices(metafile));
}
