import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FileSystem } from 'aws-cdk-lib';
import { deployedName } from '../backends/aws/deployed-plugins.js';
import { PLUGINS_FILE } from '../backends/aws/settings.js';
import type { PluginBundle } from '../shared/plan/plugins/bundle.js';
import { InputError } from '../shared/support/errors.js';

/** The relative path is right both from infra/ in a checkout and from dist/ in the installed package. */
export function builtFunction(name: 'fan-out' | 'worker' | 'aggregator'): string {
  return fileURLToPath(new URL(`../dist/functions/${name}`, import.meta.url));
}

export function workerWith(plugins: readonly PluginBundle[]): string {
  if (plugins.length === 0) return builtFunction('worker');
  const names = new Map(plugins.map((plugin) => [deployedName(plugin), plugin.digest]));
  if (new Set(names.values()).size < names.size) {
    throw new InputError('Two plug-ins consist of the same texts in different files. Add a comment to one of them.');
  }
  const folder = FileSystem.mkdtemp('sawsweep-worker-');
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  cpSync(builtFunction('worker'), folder, { recursive: true });
  const codeByDigest = Object.fromEntries(plugins.map(({ digest, code }) => [digest, code]));
  writeFileSync(join(folder, PLUGINS_FILE), JSON.stringify(codeByDigest));
  return folder;
}
