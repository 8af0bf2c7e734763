import { readFileSync } from 'node:fs';
import { parse } from 'node:path';
import { pluginsUsedBy } from '../../../ea/algorithm.js';
import { PART_KEY_LIST } from '../../../ea/keys.js';
import type { Parameter } from '../../../search/parts/parameters.js';
import type { Plugin, Plugins } from '../../../search/parts/part.js';
import { InputError } from '../../../support/errors.js';
import { squashed } from '../../../support/suggest.js';
import { decodeText } from '../../../support/text.js';
import type { NamedAlgorithm } from '../../manifest.js';
import type { BrokenFile, LoadedPlugins } from '../../plugins/load-all.js';
import { listOf } from '../multiply.js';
import { kindOf, partsUnder } from './choices.js';
import type { AlgorithmEntry, OperatorEntry } from './schema.js';

// Under --keep-going, a part that only a broken file could have defined gets a placeholder. Its algorithms are listed
// and named like the others, so that the others keep their names, and are then taken out.

/** An algorithm that a sweep leaves out, or a broken plug-in file that no algorithm could be traced to. */
export interface LeftOut {
  name: string;
  cause: string;
}

const isNamedAfter = ({ path }: BrokenFile, part: string): boolean => squashed(parse(path).name) === squashed(part);

function mentions({ path }: BrokenFile, part: string): boolean {
  try {
    return decodeText(readFileSync(path)).split(/['"`]/).includes(part);
  } catch {
    return false;
  }
}

/** A file that did not load cannot say what it defines, so the message names the likeliest files. */
function suspectsFor(part: string, broken: BrokenFile[]): BrokenFile[] {
  const narrowed = [isNamedAfter, mentions].map((test) => broken.filter((file) => test(file, part)));
  return narrowed.find((files) => files.length > 0) ?? broken;
}

/** Accepts each value that the spec gives the parameter. */
function parameterFor(values: unknown[]): Parameter {
  return { type: 'choice', choices: values } as unknown as Parameter;
}

/** The loaded plug-ins, and a placeholder for each part that the entries name and that is missing. */
export function withPlaceholders(entries: readonly AlgorithmEntry[], { plugins, broken }: LoadedPlugins): Plugins {
  if (broken.length === 0) return plugins;
  const all = new Map(plugins);
  for (const key of ['solver', ...PART_KEY_LIST.map(([name]) => name)]) {
    const known = partsUnder(key, plugins).map((part) => part.name);
    for (const use of entries.flatMap((entry) => listOf<OperatorEntry>(Reflect.get(entry, key)))) {
      const { name: written, ...given } = typeof use === 'string' ? { name: use } : use;
      const name = written.toLowerCase();
      // A broken swap.ts probably meant to shadow the built-in swap, which must not run in its place.
      if (plugins.has(name) || (known.includes(name) && !broken.some((file) => isNamedAfter(file, name)))) continue;
      const parameters = { ...all.get(name)?.parameters };
      for (const [parameter, values] of Object.entries(given)) {
        const earlier = parameters[parameter]?.type === 'choice' ? parameters[parameter].choices : [];
        parameters[parameter] = parameterFor([...earlier, ...listOf(values)]);
      }
      all.set(name, { kind: kindOf(key), name, parameters } as Plugin);
    }
  }
  return all;
}

/** Separates the algorithms that can run from those that use a placeholder. */
export function withoutMissingParts(
  listed: NamedAlgorithm[],
  { plugins, broken }: LoadedPlugins,
): { algorithms: NamedAlgorithm[]; leftOut: LeftOut[] } {
  const [algorithms, leftOut, blamed] = [[] as NamedAlgorithm[], [] as LeftOut[], new Set<BrokenFile>()];
  for (const algorithm of listed) {
    const missing = pluginsUsedBy(algorithm).find(({ name }) => !plugins.has(name));
    const suspects = missing ? suspectsFor(missing.name, broken) : [];
    for (const file of suspects) blamed.add(file);
    const causes = suspects.map(({ cause }) => cause).join(' ');
    if (missing)
      leftOut.push({ name: algorithm.name, cause: `No loaded plug-in defines "${missing.name}". ${causes}` });
    else algorithms.push(algorithm);
  }
  if (algorithms.length === 0) throw new InputError(broken.map(({ cause }) => cause).join('\n'));
  const untraced = broken.filter((file) => !blamed.has(file)).map(({ path, cause }) => ({ name: path, cause }));
  return { algorithms, leftOut: [...leftOut, ...untraced] };
}
