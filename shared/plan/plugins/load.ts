import type { Plugin, Plugins } from '../../search/parts/part.js';
import { InputError, messageOf } from '../../support/errors.js';
import { declarationError } from './declaration.js';
import { startObserving } from './external-inputs.js';
import { HOST, HOST_KEY } from './host.js';
import { importModule } from './modules.js';
import { pluginFrames } from './stack.js';

/** Returns a bundle's default export, or a copy of it whose functions are stubs. */
export type BundleEvaluator = (code: string) => Promise<unknown>;

/** Evaluates a bundle into a module of its own, whose variables no earlier run has touched. */
export async function evaluatePrivately(code: string): Promise<unknown> {
  Reflect.set(globalThis, Symbol.for(HOST_KEY), HOST);
  startObserving();
  try {
    return await importModule(code);
  } catch (error) {
    // Node's messages name a module by its URL, which here holds all of its code.
    const message = messageOf(error).replace(/data:text\/javascript;base64,[\w+/=]+/g, 'the bundle');
    throw new InputError(`it threw while loading: ${message}${pluginFrames(error)}`, { cause: error });
  }
}

const sharedExports = new Map<string, Promise<unknown>>();

/** Evaluates a bundle once for this thread. `again` replaces an earlier evaluation, whose inputs may have changed. */
export function evaluateBundle(code: string, again = false): Promise<unknown> {
  if (again || !sharedExports.has(code)) sharedExports.set(code, evaluatePrivately(code));
  return sharedExports.get(code) as Promise<unknown>;
}

const unusable = (file: string | undefined, reason: string, cause?: unknown): InputError =>
  new InputError(`The plug-in${file ? ` ${file}` : ''} cannot be used: ${reason}`, cause ? { cause } : {});

export function addPlugin(plugin: Plugin, plugins: Map<string, Plugin>, file?: string): void {
  const error = declarationError(plugin) ?? (plugins.has(plugin.name) && `another is named "${plugin.name}" too`);
  if (error) throw unusable(file, `${error}.`);
  plugins.set(plugin.name, plugin);
}

/** Adds what a bundle exports to `plugins`, and returns their names. */
export async function importPlugin(
  code: string,
  plugins: Map<string, Plugin>,
  evaluate: BundleEvaluator = evaluateBundle,
  file?: string,
): Promise<string[]> {
  const loaded = await evaluate(code).catch((error: unknown) => {
    throw error instanceof InputError ? unusable(file, error.message, error.cause) : error;
  });
  const exported = [loaded].flat() as Plugin[];
  for (const plugin of exported) addPlugin(plugin, plugins, file);
  return exported.map((plugin) => plugin.name);
}

export async function importPlugins(codes: readonly string[], evaluate?: BundleEvaluator): Promise<Plugins> {
  const plugins = new Map<string, Plugin>();
  for (const code of codes) await importPlugin(code, plugins, evaluate);
  return plugins;
}
