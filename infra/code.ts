import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FileSystem } from 'aws-cdk-lib';
import { PLUGINS_FILE } from '../backends/aws/settings.js';
import type { PluginBundle } from '../shared/plan/plugins/bundle.js';

/** The relative path is right both from infra/ in a checkout and from dist/ in the installed package. */
export function builtFunction(name: 'fan-out' | 'worker' | 'aggregator'): string {
  return fileURLToPath(new URL(`../dist/functions/${name}`, import.meta.url));
}

export function workerWith(plugins: readonly PluginBundle[]): string {
  if (plugins.length === 0) return builtFunction('worker');
  const folder = FileSystem.mkdtemp('sawsweep-worker-');
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  cpSync(builtFunction('worker'), folder, { recursive: true });
  const codeByDigest = Object.fromEntries(plugins.map(({ digest, code }) => [digest, code]));
  writeFileSync(join(folder, PLUGINS_FILE), JSON.stringify(codeByDigest));
  return folder;
}
