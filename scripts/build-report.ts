import { writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';
import { licenceNotices } from './licence-notices.js';

/** Bundles a script or a style sheet into a module beside it, as a string, so that writing a page reads no file. */
async function buildConstant(entry: string, name: 'SCRIPT' | 'STYLE'): Promise<void> {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    write: false,
    metafile: true,
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    logLevel: 'warning',
  });
  const text = outputFiles[0].text + (name === 'SCRIPT' ? licenceNotices(metafile) : '');
  const source = `// Made by scripts/build-report.ts.\nexport const ${name}: string = ${JSON.stringify(text)};\n`;
  writeFileSync(`${dirname(entry)}/${name.toLowerCase()}.generated.ts`, source);
}

/** Builds the style that all pages share, and each page's script from its browser.ts. */
export async function buildReport(): Promise<void> {
  await Promise.all([
    buildConstant('shared/analysis/report/page/style.css', 'STYLE'),
    ...globSync('shared/analysis/**/browser.ts').map((entry) => buildConstant(entry, 'SCRIPT')),
  ]);
}
