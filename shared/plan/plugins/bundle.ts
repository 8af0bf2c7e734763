import { readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { type BuildFailure, type BuildOptions, type BuildResult, build, buildSync } from 'esbuild';
import { definerOf, KINDS, type Kind } from '../../search/parts/part.js';
import { digest } from '../../support/digest.js';
import { codeOf, InputError, messageOf } from '../../support/errors.js';
import { decodeText } from '../../support/text.js';
import { fingerprintOf, fingerprintOfSync } from './fingerprint.js';
import { HOST, HOST_KEY } from './host.js';

export interface PluginBundle {
  /** The hash of the sorted texts of the plug-in's file and all that it imports. It is part of the sweep's id. */
  digest: string;
  /** The hash of the source files and their import graph. Unlike `digest`, it changes if two files exchange texts. */
  graphDigest?: string;
  /** The hash of the compiled code, which comments and layout do not change. */
  fingerprint: string;
  /** A self-contained ES module with an inline source map. */
  code: string;
  /** The text of each source file, by absolute path. A bundle that comes from a results folder has none. */
  files: Map<string, string>;
  /** The code has an `import()` whose path is known only at run time, so the digest does not cover that file. */
  importsAtRunTime?: boolean;
  /** The names of the plug-ins that the bundle exports, once it is loaded. */
  defines?: string[];
}

// The order of these exports decides the order of the compiled code, and so must stay for fingerprints to stay.
const DEFINED = new Set<Kind>(['mutation', 'crossover', 'solver', ...KINDS]);

// This module replaces `sawsweep/plugin`, so that a plug-in builds whether or not sawsweep is installed in its folder.
// Only what a plug-in uses stays in its bundle.
const PLUGIN_MODULE = `data:text/javascript,${[
  ...[...DEFINED].map((kind) => `export const ${definerOf(kind)} = (plugin) => ({ ...plugin, kind: '${kind}' });`),
  ...Object.keys(HOST).map(
    (name) => `export const ${name} = /* @__PURE__ */ (() => globalThis[Symbol.for('${HOST_KEY}')].${name})();`,
  ),
].join('')}`;

const RUN_TIME_IMPORT = 'unsupported-dynamic-import';

const textOf = (path: string): string => decodeText(readFileSync(path));

function optionsFor(path: string): BuildOptions & { metafile: true; write: false } {
  const folder = realpathSync(dirname(resolve(path)));
  return {
    stdin: { contents: textOf(path), sourcefile: basename(path), resolveDir: folder, loader: 'ts' },
    absWorkingDir: folder,
    alias: { 'sawsweep/plugin': PLUGIN_MODULE },
    // A tsconfig.json that happens to lie nearby would change the code, and not the digest.
    tsconfigRaw: {},
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    minifyWhitespace: true,
    sourcemap: 'inline',
    sourcesContent: false,
    metafile: true,
    write: false,
    logLevel: 'silent',
    logOverride: { [RUN_TIME_IMPORT]: 'warning' },
  };
}

function bundleOf(
  path: string,
  { outputFiles, metafile, warnings }: BuildResult<ReturnType<typeof optionsFor>>,
): Omit<PluginBundle, 'fingerprint'> {
  const inputs = Object.keys(metafile.inputs).filter((input) => !input.startsWith('<'));
  // A path that leaves the plug-in's folder starts at its real location, because esbuild follows symbolic links.
  const baseOf = (input: string): string => (input.startsWith('..') ? realpathSync(dirname(path)) : dirname(path));
  const files = inputs.map((input) => resolve(baseOf(input), input)).map((file) => [file, textOf(file)] as const);
  const texts = files.map(([, text]) => text);
  const imports = inputs.map((input) => metafile.inputs[input].imports.map((each) => inputs.indexOf(each.path)));
  return {
    digest: digest(texts.toSorted()),
    graphDigest: digest([texts, imports]),
    code: outputFiles[0].text,
    files: new Map(files),
    importsAtRunTime: warnings.some(({ id }) => id === RUN_TIME_IMPORT),
  };
}

function explain(path: string, error: unknown): string {
  if (codeOf(error) === 'ENOENT') return `There is no plug-in file ${path}.`;
  const [first] = (error as Partial<BuildFailure>).errors ?? [];
  if (first?.location && /^Unexpected "\\xf[ef]"/.test(first.text)) {
    return `Plug-in ${path} imports ${first.location.file}, which is saved as UTF-16. Save that file as UTF-8.`;
  }
  const place = first?.location ? `${first.location.file}:${first.location.line}: ` : '';
  return `Plug-in ${path} does not build: ${place}${first?.text ?? messageOf(error)}`;
}

/** Compiles a plug-in file and all that it imports into one module. */
export async function buildPlugin(path: string): Promise<PluginBundle> {
  try {
    const bundle = bundleOf(path, await build(optionsFor(path)));
    return { ...bundle, fingerprint: await fingerprintOf(bundle.code) };
  } catch (error) {
    throw new InputError(explain(path, error));
  }
}

/** Does what `buildPlugin` does, for a caller that cannot wait, such as a CDK construct. It costs an extra thread. */
export function bundlePlugin(path: string): PluginBundle {
  try {
    const bundle = bundleOf(path, buildSync(optionsFor(path)));
    return { ...bundle, fingerprint: fingerprintOfSync(bundle.code) };
  } catch (error) {
    throw new InputError(explain(path, error));
  }
}
