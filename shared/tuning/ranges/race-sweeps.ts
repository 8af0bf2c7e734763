import type { Measure } from '../../analysis/measures.js';
import { checkScorable } from '../../analysis/scores.js';
import { sum } from '../../analysis/statistics/intervals.js';
import { withoutNames } from '../../ea/algorithm.js';
import type { NamedAlgorithm, ProgramFile } from '../../plan/manifest.js';
import { type LoadedSpec, resolveEntries } from '../../plan/resolve.js';
import { disambiguated } from '../../plan/spec/algorithms/names.js';
import { SpecError } from '../../plan/spec/source.js';
import { canonicalJson } from '../../support/digest.js';
import { copyInstanceBatch } from '../../sweep/instances.js';
import type { StoredSweep } from '../../sweep/sweep.js';
import { blockTrialsFor } from '../block-size.js';
import type { TrialResult } from '../race.js';
import { MOST_JOBS, raceManifest } from '../race-manifest.js';
import type { InstanceAt, InstanceSchedule } from '../schedule.js';
import { type RaceSweep, Trials } from '../trials.js';
import type { TrialRequest } from './elitist-race.js';
import { MOST_PLACES, type Target } from './iterated-race.js';
import type { Resolver } from './setting-pool.js';
import type { Point, Space } from './space.js';

const MOST_ENTRANTS = 1000;
const FEWEST_ENTRANTS = 20;

/** The back end of a race over ranges, with each sweep in a folder of its own. */
export interface SweepOpener {
  workers: number;
  open<T>(loaded: LoadedSpec, isLast: boolean, action: (sweep: RaceSweep) => Promise<T>): Promise<T>;
}

/** Runs the settings of a race over ranges as ordinary sweeps: one for each iteration, and one for the test. */
export class RaceSweeps {
  /** For each instance that has been run, the latest sweep that has stored it, and the digest of its content. */
  private readonly stored = new Map<InstanceAt, { holder: StoredSweep; digest: string }>();
  private readonly keysByName = new Map<string, string>();
  private readonly programs = new Map<string, ProgramFile>();

  constructor(
    private readonly loaded: LoadedSpec,
    private readonly schedule: InstanceSchedule,
    private readonly measure: Measure,
    private readonly opener: SweepOpener,
  ) {}

  targetOf(space: Space): Target<NamedAlgorithm> {
    const { race, problems } = this.schedule;
    // A job has at least one run, so this bounds the jobs of a sweep whatever the number of workers.
    const mostRuns = this.loaded.manifest.spec.runs * Math.ceil(MOST_PLACES / race.length);
    const mostJobs = mostRuns * sum(problems.map(({ instances }) => instances));
    return {
      dimensions: space.dimensions,
      resolve: (point) => this.resolve(space, point),
      problems: new Set(race.map(({ problem }) => problem)).size,
      mostEntrants: Math.max(FEWEST_ENTRANTS, Math.min(MOST_ENTRANTS, Math.floor(MOST_JOBS / mostJobs))),
      open: (settings, places, action) => {
        const algorithms = settings.map(({ value }) => value);
        return this.open(algorithms, { passes: Math.ceil(places / race.length) }, (trials, folder) => {
          const jobs = trials.jobsOf({ ...race[0], algorithm: 0 }).length;
          return action(
            (block) => this.run(trials, folder, block),
            blockTrialsFor('ranges', this.opener.workers, jobs),
          );
        });
      },
    };
  }

  /** Returns the digests of the instances at the first `places` places of the schedule. */
  digestsUpTo(places: number): Set<string> {
    return new Set(this.schedule.race.slice(0, places).flatMap((instance) => this.stored.get(instance)?.digest ?? []));
  }

  open<T>(
    algorithms: NamedAlgorithm[],
    { passes = 1, isLast = false }: { passes?: number; isLast?: boolean },
    action: (trials: Trials, folder: StoredSweep) => Promise<T>,
  ): Promise<T> {
    const { loaded, measure, opener } = this;
    const { spec } = loaded.manifest;
    // No score needs to know whether an instance is soluble, and the exact search can take longer than the runs.
    const problems = this.schedule.problems.map((problem) => ({ ...problem, checkSolubility: false as const }));
    const programs = [...this.programs.values()];
    const raced = { ...spec, algorithms, problems, ...(programs.length > 0 && { programs }) };
    checkScorable(raced, measure);
    const cut = { workers: opener.workers, passes, runsPerJob: loaded.origin?.spec.runsPerJob };
    const manifest = raceManifest(loaded.manifest, raced, cut);
    return opener.open({ ...loaded, manifest }, isLast, (sweep) =>
      action(new Trials(sweep, measure, spec.runs), sweep.folder),
    );
  }

  private resolve(space: Space, point: Point): ReturnType<Resolver<NamedAlgorithm>> {
    try {
      const { algorithms, programs = [] } = resolveEntries(this.loaded, [space.entryAt(point)]);
      for (const program of programs) this.programs.set(program.digest, program);
      const [algorithm, settings] = [algorithms[0], withoutNames(algorithms[0])];
      const key = canonicalJson(settings);
      const isTaken = (this.keysByName.get(algorithm.name.toLowerCase()) ?? key) !== key;
      const name = isTaken ? disambiguated(algorithm.name, settings) : algorithm.name;
      this.keysByName.set(name.toLowerCase(), key);
      return { key, value: { ...algorithm, name } };
    } catch (error) {
      if (!(error instanceof SpecError)) throw error;
      return { error: `${error.path.findLast((step) => typeof step === 'string')}: ${error.message}` };
    }
  }

  private async run(trials: Trials, folder: StoredSweep, block: readonly TrialRequest[]): Promise<TrialResult[]> {
    const { race } = this.schedule;
    const instances = new Set(block.map(({ place }) => race[place % race.length]));
    // Copying an instance is much faster than drawing it again under `solubleOnly`. All sweeps have the same instance batches.
    for (const at of instances) {
      const holder = this.stored.get(at)?.holder ?? folder;
      if (holder !== folder)
        await copyInstanceBatch(holder, folder, folder.plan.instanceBatchWith(at.problem, at.instance).index);
    }
    const results = await trials.run(
      block.map(({ candidate, place }) => {
        return { ...race[place % race.length], algorithm: candidate, pass: Math.floor(place / race.length) };
      }),
    );
    for (const at of instances) {
      this.stored.set(at, { holder: folder, digest: this.stored.get(at)?.digest ?? (await trials.digestOf(at)) });
    }
    return results;
  }
}
