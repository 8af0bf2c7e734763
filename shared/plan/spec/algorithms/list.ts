import { type Algorithm, withoutNames } from '../../../ea/algorithm.js';
import type { Plugins } from '../../../search/parts/part.js';
import { canonicalJson } from '../../../support/digest.js';
import { LIMITS } from '../../limits.js';
import type { NamedAlgorithm } from '../../manifest.js';
import { listOf, refusePast } from '../multiply.js';
import { joinName } from '../names.js';
import { SpecError, type SpecPath } from '../source.js';
import { expandAlgorithms } from './expand.js';
import { algorithmName, differences, disambiguated } from './names.js';
import { nativeProgram, type ProgramSearch } from './native.js';
import { keysWithoutEffect, shadowingNotices } from './notices.js';
import type { AlgorithmEntry } from './schema.js';

function refuseOverBudget(algorithm: Algorithm, budgets: readonly number[], path: SpecPath): void {
  if (algorithm.solver !== 'ea') return;
  const smallest = Math.min(...budgets);
  if (algorithm.population > smallest) {
    throw new SpecError(
      [...path, 'population'],
      `${algorithm.population} is more than maxEvaluations, and the whole initial population is evaluated. Allowed: up to ${smallest}.`,
    );
  }
}

/** Algorithms that share a given name are told apart by the settings in which they differ. */
function named(algorithms: Algorithm[], { name, label }: AlgorithmEntry): NamedAlgorithm[] {
  return differences(algorithms).map((own, at) => ({
    name: name === undefined ? algorithmName(algorithms[at]) : joinName([name, ...own]),
    ...(label && { label }),
    ...algorithms[at],
  }));
}

interface ListedAlgorithm {
  algorithm: NamedAlgorithm;
  /** The index of the spec's entry that named the algorithm, if one did. */
  namedBy: number | undefined;
}

/** Makes the names distinct. Names that differ only in letter case collide too, since they become names of files. */
function withDistinctNames(listed: ListedAlgorithm[]): NamedAlgorithm[] {
  const byName = new Map<string, ListedAlgorithm[]>();
  for (const each of listed) {
    const name = each.algorithm.name.toLowerCase();
    const namesakes = byName.get(name) ?? [];
    byName.set(name, [...namesakes, each]);
    if (each.namedBy === undefined) continue;
    if (namesakes.every(({ namedBy }) => namedBy === undefined || namedBy === each.namedBy)) continue;
    const message = `"${each.algorithm.name}" already names a different algorithm. Choose another name.`;
    throw new SpecError(['algorithms', each.namedBy, 'name'], message);
  }
  return listed.map((each) => {
    const { algorithm, namedBy } = each;
    const others = (byName.get(algorithm.name.toLowerCase()) ?? []).filter((other) => other !== each);
    const isRenamed = others.some((other) => namedBy === undefined || other.namedBy !== undefined);
    return isRenamed ? { ...algorithm, name: disambiguated(algorithm.name, withoutNames(algorithm)) } : algorithm;
  });
}

/**
 * Expands the entries into named algorithms. Equal algorithms run once, under the first one's name. `budgets` are the
 * problems' `maxEvaluations`. Notices for the spec's writer are added to `notes`.
 */
export function resolveAlgorithms(
  entries: readonly AlgorithmEntry[],
  budgets: number | readonly number[],
  plugins: Plugins,
  notes: SpecError[],
  programs?: ProgramSearch,
): NamedAlgorithm[] {
  notes.push(...shadowingNotices(plugins));
  const bySettings = new Map<string, ListedAlgorithm>();
  for (const [at, entry] of entries.entries()) {
    const path = ['algorithms', at];
    const isProgram = entry.command !== undefined || entry.steps !== undefined;
    const expanded = isProgram ? [nativeProgram(entry, programs, path)] : expandAlgorithms(entry, plugins, path);
    const distinct = new Map<string, Algorithm>(expanded.map((each) => [canonicalJson(each), each]));
    if (distinct.size === 0) throw new SpecError(path, 'no representation fits all of these parts at once.');
    refusePast(LIMITS.algorithms, new Set([...bySettings.keys(), ...distinct.keys()]).size, 'algorithms', path);
    notes.push(...keysWithoutEffect(entry, [...distinct.values()], path));
    const algorithms = named([...distinct.values()], entry);
    for (const [position, settings] of [...distinct.keys()].entries()) {
      const algorithm = algorithms[position];
      const earlier = bySettings.get(settings)?.algorithm;
      const lost = earlier && (['name', 'label'] as const).find((key) => entry[key] && algorithm[key] !== earlier[key]);
      if (lost) {
        const message = `"${algorithm[lost]}" equals "${earlier[lost] ?? earlier.name}", and runs once, under that ${lost}.`;
        notes.push(new SpecError([...path, lost], message));
      }
      if (earlier) continue;
      if (entry.name && /^exp\d\d(-rescore)?$/i.test(algorithm.name) && algorithm.name !== algorithmName(algorithm)) {
        const message = `"${algorithm.name}" is kept for one of the paper's experiments. Choose another name.`;
        throw new SpecError([...path, 'name'], message);
      }
      refuseOverBudget(algorithm, listOf(budgets), path);
      bySettings.set(settings, { algorithm, namedBy: entry.name === undefined ? undefined : at });
    }
  }
  return withDistinctNames([...bySettings.values()]);
}
