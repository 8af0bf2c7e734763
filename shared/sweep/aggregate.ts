import { Analysis } from '../analysis/analysis.js';
import { runsHeader, runsRows } from '../analysis/csv/run-rows.js';
import type { AlgorithmFailure, Summary } from '../analysis/summary/summary.js';
import type { InstanceBatch, Plan } from '../plan/plan.js';
import type { RunRecord } from '../plan/run-record.js';
import { SawsweepError } from '../support/errors.js';
import { addInstanceDigests } from './aggregate-digests.js';
import { RUNS_KEY } from './keys.js';
import type { ObjectStore } from './ports.js';
import { storedRuns } from './stored-runs.js';
import type { StoredSweep } from './sweep.js';

export interface AggregateOptions {
  /** Allows runs to be missing. */
  partial?: boolean;
  /** All runs of these algorithms are left out, also those that are stored. */
  failures?: readonly AlgorithmFailure[];
  /** Where the output files go. Default: the sweep's own objects. */
  out?: ObjectStore;
  /** Reports the runs as they would be with a smaller budget. */
  budget?: { plan: Plan; shorten(record: RunRecord): RunRecord };
}

/** Adds the stored runs to the analysis and yields them job by job. It ends by adding their instances' digests. */
async function* analysedJobs(
  sweep: StoredSweep,
  analysis: Analysis,
  { failures = [], budget }: AggregateOptions,
): AsyncGenerator<RunRecord[]> {
  const [{ algorithms }, batches] = [sweep.plan.manifest.spec, new Set<InstanceBatch>()];
  const failed = new Set(failures.map(({ algorithm }) => algorithm));
  for await (const stored of storedRuns(sweep, ({ algorithm }) => !failed.has(algorithms[algorithm].name))) {
    const records = budget ? stored.map((record) => budget.shorten(record)) : stored;
    batches.add(sweep.plan.instanceBatchWith(records[0].problem, records[0].instance));
    analysis.add(records);
    yield records;
  }
  await addInstanceDigests(analysis, sweep, batches);
}

/** The last step of a sweep. It writes runs.csv and the analysis of the stored runs, and returns how many there are. */
export async function aggregate(sweep: StoredSweep, options: AggregateOptions = {}): Promise<number> {
  const { partial = false, failures = [], out = sweep.objects, budget } = options;
  const { manifest, runCount } = (budget ?? sweep).plan;
  const { algorithms } = manifest.spec;
  const working = algorithms.filter(({ name }) => !failures.some(({ algorithm }) => algorithm === name));
  const [analysis, planned] = [new Analysis(manifest), (runCount / algorithms.length) * working.length];

  async function* rows(): AsyncGenerator<string> {
    yield runsHeader(manifest.spec);
    for await (const records of analysedJobs(sweep, analysis, options)) yield runsRows(manifest.spec, records);
    if (analysis.runs < planned && !partial) {
      throw new SawsweepError(
        `Sweep ${manifest.id} lacks ${planned - analysis.runs} of its ${planned} runs. Run it again.`,
      );
    }
  }

  await out.putStream(RUNS_KEY, rows());
  for (const [name, content] of Object.entries(analysis.files(failures))) await out.put(name, content);
  return analysis.runs;
}

/** Analyses the runs that are stored, and writes nothing. */
export async function summarise(sweep: StoredSweep, failures: readonly AlgorithmFailure[] = []): Promise<Summary> {
  const analysis = new Analysis(sweep.plan.manifest);
  for await (const _ of analysedJobs(sweep, analysis, { failures }));
  return { ...analysis.summary(), failures };
}
