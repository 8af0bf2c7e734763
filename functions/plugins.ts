import { readFileSync } from 'node:fs';
import type { LabSweep, SweepItem } from '../backends/aws/adapters/sweep-items.js';
import { hashOfCode, uploadKey } from '../backends/aws/layout.js';
import { PLUGINS_FILE, UPLOADS_VARIABLE } from '../backends/aws/settings.js';
import type { PluginFile } from '../shared/plan/manifest.js';
import { watchExternalInputs } from '../shared/plan/plugins/external-inputs.js';
import { importPlugins } from '../shared/plan/plugins/load.js';
import type { Plugins } from '../shared/search/parts/part.js';
import { InputError } from '../shared/support/errors.js';

watchExternalInputs();
// The frames of a plug-in that threw may lie deep in the stack.
Error.stackTraceLimit = 30;

const deployed = new Map<string, string>(
  Object.entries(JSON.parse(readFileSync(new URL(PLUGINS_FILE, import.meta.url), 'utf8'))),
);

/** Unless the lab was deployed to take uploads, a sweep can only choose among the deployed plug-ins. */
async function codeOf({ file, digest }: PluginFile, { objects }: LabSweep, { uploads }: SweepItem): Promise<string> {
  // An upload comes first, because the deployed plug-in may have the same digest and other code.
  const hash = process.env[UPLOADS_VARIABLE] && uploads?.[digest];
  const code = deployed.get(digest);
  if (!hash && code !== undefined) return code;
  if (!hash) throw new InputError(`The lab has since been deployed without this version of ${file}.`);
  const uploaded = await objects.get(uploadKey(hash));
  if (uploaded && hashOfCode(uploaded) === hash) return Buffer.from(uploaded).toString();
  throw new InputError(`The uploaded code of ${file} is missing or does not match its hash, and was not run.`);
}

const loaded = new WeakMap<LabSweep, Plugins>();

export async function pluginsOf(sweep: LabSweep, item: SweepItem): Promise<Plugins> {
  const files = sweep.plan.manifest.spec.plugins;
  const plugins =
    loaded.get(sweep) ?? (await importPlugins(await Promise.all(files.map((file) => codeOf(file, sweep, item)))));
  loaded.set(sweep, plugins);
  return plugins;
}
