import { usesPlugin, withoutNames } from '../../ea/algorithm.js';
import type { LoadedSpec } from '../../plan/load-spec.js';
import type { Manifest, NamedAlgorithm } from '../../plan/manifest.js';
import { type Problem, sourceDigests } from '../../plan/problem.js';
import { canonicalJson } from '../../support/digest.js';
import type { StoredSweep } from '../sweep.js';
import { hasCode, readPluginFacts } from './plugin-facts.js';
import { pluginNamesOf } from './verification.js';

/** Another sweep whose runs may be taken. It is only read. */
export interface CacheSource {
  /** What messages call the source. */
  name: string;
  manifest: Manifest;
  /** This is called at most once, and only if the manifest has an algorithm and an instance in common. */
  open(): StoredSweep | Promise<StoredSweep>;
}

export interface InstancePlace {
  problem: number;
  instance: number;
}

/** What a source has in common with the sweep that wants its runs. */
export interface Match {
  name: string;
  sweep: StoredSweep;
  /** Maps the numbers of the wanting sweep's algorithms to the source's. */
  algorithms: Map<number, number>;
  /** Lists where the source has an instance of the same origin. With `solubleOnly` it may still be another draw. */
  placesOf(problem: number, instance: number): InstancePlace[];
  /** The source's problems that have such an instance. */
  problems: Set<number>;
}

const algorithmKey = (algorithm: NamedAlgorithm): string => canonicalJson(withoutNames(algorithm));

const KEYS_WITHOUT_EFFECT_ON_DRAWS = [
  'name',
  'label',
  'instances',
  'maxEvaluations',
  'maxSteps',
  'maxSeconds',
  'checkSolubility',
  'solubleOnly',
];

/** The origin of a model's instances is its parameters, and that of a file's instance is its digest. */
function originsOf(problem: Problem): string[] {
  if ('file' in problem) return sourceDigests(problem);
  return [
    canonicalJson(
      Object.fromEntries(Object.entries(problem).filter(([key]) => !KEYS_WITHOUT_EFFECT_ON_DRAWS.includes(key))),
    ),
  ];
}

/** Finds a sweep's algorithms and instances in other sweeps, by what decides their runs and never by name. */
export class Matcher {
  private readonly algorithms: Map<string, number>;
  private readonly origins: string[][];
  private readonly wantedOrigins: Set<string>;

  constructor(
    private readonly loaded: LoadedSpec,
    private readonly unrepeatable: readonly string[],
  ) {
    const { algorithms, problems } = loaded.manifest.spec;
    this.algorithms = new Map(algorithms.map((algorithm, index) => [algorithmKey(algorithm), index]));
    this.origins = problems.map(originsOf);
    this.wantedOrigins = new Set(this.origins.flat());
  }

  async match({ name, manifest, open }: CacheSource): Promise<Match | undefined> {
    const own = this.loaded.manifest;
    if (manifest.engineVersion !== own.engineVersion || manifest.spec.seed !== own.spec.seed) return undefined;
    const byOrigin = new Map<string, InstancePlace[]>();
    for (const [problem, described] of manifest.spec.problems.entries()) {
      for (const [instance, origin] of originsOf(described).entries()) {
        if (this.wantedOrigins.has(origin))
          byOrigin.set(origin, [...(byOrigin.get(origin) ?? []), { problem, instance }]);
      }
    }
    if (byOrigin.size === 0) return undefined;

    const algorithms = new Map<number, number>();
    for (const [theirs, algorithm] of manifest.spec.algorithms.entries()) {
      const ours = this.algorithms.get(algorithmKey(algorithm));
      if (ours !== undefined) algorithms.set(ours, theirs);
    }
    if (algorithms.size === 0) return undefined;
    const sweep = await open();
    await this.dropOtherPlugins(sweep, algorithms);

    const placesOf = (problem: number, instance: number): InstancePlace[] => {
      if ('file' in own.spec.problems[problem]) return byOrigin.get(this.origins[problem][instance]) ?? [];
      const drawn = (byOrigin.get(this.origins[problem][0]) ?? []).map((place) => ({ ...place, instance }));
      return drawn.filter((place) => instance < manifest.spec.problems[place.problem].instances);
    };
    const problems = new Set([...byOrigin.values()].flat().map((place) => place.problem));
    return { name, sweep, algorithms, placesOf, problems };
  }

  /** Names are unique in a sweep, so a source that has a bundle with the same code gave that name the same meaning. */
  private async dropOtherPlugins(sweep: StoredSweep, algorithms: Map<number, number>): Promise<void> {
    const { manifest, bundles } = this.loaded;
    const withPlugins = [...algorithms.keys()].filter((index) => usesPlugin(manifest.spec.algorithms[index]));
    if (withPlugins.length === 0) return;
    const facts = await readPluginFacts(sweep);
    const same = new Set(bundles.flatMap((bundle) => (hasCode(sweep, facts, bundle) && bundle.defines) || []));
    for (const name of [...this.unrepeatable, ...facts.unrepeatable]) same.delete(name);
    for (const index of withPlugins) {
      if (!pluginNamesOf(manifest.spec, index).every((name) => same.has(name))) algorithms.delete(index);
    }
  }
}
