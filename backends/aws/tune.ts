import type { LoadedSpec } from '../../shared/plan/load-spec.js';
import { canonicalJson } from '../../shared/support/digest.js';
import { InputError, SawsweepError } from '../../shared/support/errors.js';
import { formatDollars } from '../../shared/support/numbers.js';
import { instanceBatchKey } from '../../shared/sweep/keys.js';
import type { BackendRunOptions, InteractiveBackend, OpenSweep } from '../backend.js';
import type { ResultsFolder } from '../local/folder/results-folder.js';
import { withLocalSweep } from '../local/local-sweep.js';
import { inParallel } from './adapters/batches.js';
import { type LabSweep, readManifest, readSweepItem, type SweepItem } from './adapters/sweep-items.js';
import { spentOn } from './client/cost.js';
import { type Lab, withLab } from './client/lab.js';
import { openPartialSweep, type PartialSweep } from './client/partial-sweep.js';
import { KEYS_PER_BATCH } from './layout.js';

/**
 * The cost limit of a whole race. A lab limits each sweep, so each sweep of a race gets what the earlier ones have left.
 * A race that is continued opens the same sweeps in the same order, and so finds their costs again.
 */
class RaceCost {
  private readonly ids: string[] = [];
  private spentEarlier = 0;
  private limit: number | undefined;

  constructor(
    private readonly lab: Lab,
    private readonly maxCost: number | undefined,
  ) {
    this.limit = maxCost;
  }

  /** Moves on to the race's next sweep. Without `maxCost`, the limit of an earlier command still holds. */
  async enter(id: string, item: SweepItem | undefined): Promise<void> {
    const last = this.ids.at(-1);
    if (last !== undefined) this.spentEarlier += await spentOn(this.lab, last);
    if (this.ids.includes(id)) this.spentEarlier -= await spentOn(this.lab, id);
    this.ids.push(id);
    if (this.maxCost === undefined && item?.maxCost !== undefined) this.limit = item.maxCost + this.spentEarlier;
  }

  /** The limit of the current sweep. */
  get share(): number | undefined {
    return this.limit === undefined ? undefined : this.limit - this.spentEarlier;
  }

  async refuseIfSpent(): Promise<void> {
    if (this.limit === undefined) return;
    const spent = this.spentEarlier + (await spentOn(this.lab, this.ids[this.ids.length - 1]));
    if (spent < this.limit) return;
    throw new SawsweepError(
      `The race has cost ${formatDollars(spent)}, and so has reached its cost limit of ${formatDollars(this.limit)}. Its runs are kept. To continue, run the same command with a higher --max-cost.`,
    );
  }
}

/** Copies the results that the lab has of these jobs, and their instances, into the folder. */
async function downloadJobs(sweep: LabSweep, folder: ResultsFolder, jobs: readonly number[]): Promise<void> {
  const keys = new Set(jobs.map((job) => instanceBatchKey(folder.plan.job(job).instanceBatch.index)));
  await inParallel([...keys], async (key) => {
    const bytes = !(await folder.objects.get(key)) && (await sweep.objects.get(key));
    if (bytes) await folder.objects.put(key, bytes);
  });
  const pages = jobs.flatMap((_, at) => (at % KEYS_PER_BATCH === 0 ? [jobs.slice(at, at + KEYS_PER_BATCH)] : []));
  await inParallel(pages, async (page) => {
    for (const [at, result] of (await sweep.results.get(page)).entries()) {
      if (result) await folder.results.put(page[at], result);
    }
  });
}

/** Runs a race's sweeps on a lab. The results folder gets every result, so it is the same as that of a local race. */
class LabRace implements InteractiveBackend {
  constructor(
    private readonly lab: Lab,
    private readonly cost: RaceCost,
  ) {}

  async workers(): Promise<number> {
    return this.lab.description.worker.concurrency;
  }

  async open<T>(given: LoadedSpec, options: BackendRunOptions, action: (sweep: OpenSweep) => Promise<T>): Promise<T> {
    const { lab, cost } = this;
    const item = await readSweepItem(lab, given.manifest.id);
    await cost.enter(given.manifest.id, item);
    // The first submission decides how a sweep is cut into jobs, and a folder keeps the cut that it began with.
    const jobShapes = item && (await readManifest(lab, item)).jobShapes;
    const loaded = { ...given, manifest: { ...given.manifest, ...(jobShapes && { jobShapes }) } };

    return withLocalSweep(loaded, options, (local) => {
      const { folder } = local;
      const { manifest } = folder.plan;
      // A race that is continued passes through its finished sweeps without submitting them again.
      let session: PartialSweep | undefined;
      async function submit(): Promise<PartialSweep> {
        if (jobShapes && canonicalJson(jobShapes) !== canonicalJson(manifest.jobShapes)) {
          const advice = 'Choose another --out; --reuse can take its runs.';
          throw new InputError(
            `${folder.path} holds this race cut into other jobs than lab ${lab.name} has. ${advice}`,
          );
        }
        const terms = { maxCost: cost.share, signal: options.signal, onNotice: options.onNotice };
        return openPartialSweep(lab, { ...loaded, manifest }, terms);
      }

      async function computeOnLab(jobs: number[]): Promise<Map<number, string>> {
        await cost.refuseIfSpent();
        session ??= await submit();
        const errors = await session.compute(jobs).catch(async (error: unknown) => {
          // The lab's own advice for these two is about a single sweep.
          options.signal?.throwIfAborted();
          await cost.refuseIfSpent();
          throw error;
        });
        await downloadJobs(session.sweep, folder, jobs);
        return errors;
      }

      async function compute(jobs: readonly number[]): Promise<Map<number, string>> {
        const missing = [...(await local.reuse(jobs)).keys()];
        const errors = missing.length > 0 ? await computeOnLab(missing) : new Map<number, string>();
        // Runs that were reused come without their instances, which this stores.
        const onLab = new Set(missing);
        const reused = jobs.filter((job) => !onLab.has(job));
        await local.runner.compute(reused, [], {});
        return errors;
      }
      return action({ folder, compute });
    });
  }
}

/** Gives `action` a back end for one race on a lab. `maxCost` is in US dollars, for all of the race's sweeps together. */
export function withLabRace<T>(
  { lab, maxCost }: { lab: string; maxCost?: number },
  action: (backend: InteractiveBackend) => Promise<T>,
): Promise<T> {
  return withLab(lab, (opened) => action(new LabRace(opened, new RaceCost(opened, maxCost))));
}
