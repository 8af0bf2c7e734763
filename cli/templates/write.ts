import { existsSync, lstatSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pluginNameError } from '../../shared/plan/plugins/declaration.js';
import { KINDS, type Kind } from '../../shared/search/parts/part.js';
import { InputError, messageOf } from '../../shared/support/errors.js';
import { suggest } from '../../shared/support/suggest.js';
import { pluginSource } from './plugins.js';
import { specSource } from './specs.js';

/** The relative path is right from dist/, where the command runs. */
export const PLUGIN_TYPES = fileURLToPath(new URL('./types/api/plugin.d.ts', import.meta.url));

export interface NewFiles {
  written: string[];
  /** An editor cannot find `sawsweep/plugin`, and the folder's own tsconfig.json would have to say where it is. */
  lacksTypes: boolean;
}

function kindOf(written: string): Kind {
  const kind = KINDS.find((each) => each === written.toLowerCase().replace('initialization', 'initialisation'));
  if (kind) return kind;
  throw new InputError(`There is no kind of plug-in "${written}". ${suggest(written, [...KINDS, 'lab'])}`);
}

function isInstalledFor(folder: string): boolean {
  try {
    return Boolean(createRequire(resolve(folder, 'plugin.ts')).resolve('sawsweep/plugin'));
  } catch {
    return false;
  }
}

function editorSettings(): string {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'es2023',
    module: 'preserve',
    moduleResolution: 'bundler',
    paths: { 'sawsweep/plugin': [PLUGIN_TYPES] },
  };
  return `${JSON.stringify({ compilerOptions, include: ['*.ts'] }, null, 2)}\n`;
}

/** Writes all of the files or none, and overwrites nothing. */
export function writeNew(folder: string, files: Record<string, string>): void {
  const taken = Object.keys(files).find((file) => lstatSync(join(folder, file), { throwIfNoEntry: false }));
  if (taken) throw new InputError(`${taken} exists already, so nothing was written. Choose another name.`);
  const written: string[] = [];
  for (const [file, text] of Object.entries(files)) {
    try {
      writeFileSync(join(folder, file), text, { flag: 'wx' });
    } catch (error) {
      for (const path of written) rmSync(path);
      throw new InputError(`Cannot write ${file}: ${messageOf(error)}`);
    }
    written.push(join(folder, file));
  }
}

export function writeNewPlugin(writtenKind: string, name: string, folder: string): NewFiles {
  const kind = kindOf(writtenKind);
  const problem =
    pluginNameError(name) ?? (/^exp\d\d(-rescore)?$/.test(name) && "that is one of the paper's experiments");
  if (problem) throw new InputError(`A plug-in cannot be called "${name}": ${problem}.`);
  const files = { [`${name}.ts`]: pluginSource(kind, name), [`${name}.yaml`]: specSource(kind, name) };
  const settings = join(folder, 'tsconfig.json');
  const needsPath = !isInstalledFor(folder);
  if (needsPath && !existsSync(settings)) files['tsconfig.json'] = editorSettings();
  writeNew(folder, files);
  const lacksTypes = needsPath && !readFileSync(settings, 'utf8').includes('sawsweep/plugin');
  return { written: Object.keys(files), lacksTypes };
}
