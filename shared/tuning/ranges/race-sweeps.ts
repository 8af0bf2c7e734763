import type { Measure } from '../../analysis/measures.js';
import { checkScorable } from '../../analysis/scores.js';
import { sum } from '../../analysis/statistics/intervals.js';
import { withoutNames } from '../../ea/algorithm.js';
import type { NamedAlgorithm, ProgramFile } from '../../plan/manifest.js';
import { type LoadedSpec, resolveEntries } from '../../plan/resolve.js';
import { disambiguated } from '../../plan/spec/algorithms/names.js';
import { SpecError } from '../../plan/spec/source.js';
import { canonicalJson } from '../../support/digest.js';
import { copySlice } from '../../sweep/instances.js';
import type { StoredSweep } from '../../sweep/sweep.js';
import { hasFailed } from '../race.js';
import { MOST_JOBS, raceManifest } from '../race-manifest.js';
import type { InstanceAt, InstanceSchedule } from '../schedule.js';
import { type RaceSweep, Trials } from '../trials.js';
import type { Target } from './iterated-race.js';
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
  /** The digests of the instances that have been raced. */
  readonly raced = new Set<string>();
  /** The evaluations of all trials so far. */
  evaluations = 0;
  /** A sweep that has stored the instance, by the instance's slice. All sweeps of a race have the same slices. */
  private readonly holders = new Map<number, StoredSweep>();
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
    const mostJobs = this.loaded.manifest.spec.runs * sum(problems.map(({ instances }) => instances));
    return {
      dimensions: space.dimensions,
      resolve: (point) => this.resolve(space, point),
      problems: new Set(race.map(({ problem }) => problem)).size,
      mostEntrants: Math.max(FEWEST_ENTRANTS, Math.min(MOST_ENTRANTS, Math.floor(MOST_JOBS / mostJobs))),
      open: (settings, places, action) =>
        this.open(
          settings.map(({ value }) => value),
          { passes: Math.ceil(places / race.length) },
          (trials, folder) =>
            action(async (requests) => {
              const wanted = requests.map(({ candidate, place }) => ({
                ...race[place % race.length],
                algorithm: candidate,
                pass: Math.floor(place / race.length),
              }));
              const instances = [...new Set(requests.map(({ place }) => race[place % race.length]))];
              for (const instance of instances) await this.bringInstance(folder, instance);
              const results = await trials.run(wanted);
              for (const instance of instances) await this.noteRaced(trials, folder, instance);
              this.evaluations += sum(results.map((trial) => (hasFailed(trial) ? 0 : trial.evaluations)));
              return results;
            }),
        ),
    };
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

  /** Copying an instance is much faster than drawing it again under `solubleOnly`. */
  private async bringInstance(folder: StoredSweep, { problem, instance }: InstanceAt): Promise<void> {
    const { index } = folder.plan.sliceWith(problem, instance);
    const holder = this.holders.get(index);
    if (!holder || holder === folder) return;
    await copySlice(holder, folder, index);
    this.holders.set(index, folder);
  }

  private async noteRaced(trials: Trials, folder: StoredSweep, instance: InstanceAt): Promise<void> {
    const { index } = folder.plan.sliceWith(instance.problem, instance.instance);
    if (!this.holders.has(index)) this.raced.add(await trials.digestOf(instance));
    this.holders.set(index, folder);
  }
}
