import { Plan } from '../../shared/plan/plan.js';
import { aggregate } from '../../shared/sweep/aggregate.js';
import { ensureInstanceBatch } from '../../shared/sweep/instances.js';
import { storeSources } from '../../shared/sweep/sources.js';
import { storedRuns } from '../../shared/sweep/stored-runs.js';
import { prepareJob } from '../../shared/sweep/work.js';

export function emptySweep(manifest) {
  const [files, jobs] = [new Map(), new Map()];
  const put = async (key, body) => void files.set(key, Buffer.from(body));
  const putStream = async (key, chunks) => {
    let text = '';
    for await (const chunk of chunks) text += chunk;
    await put(key, text);
  };
  const results = {
    put: async (job, bytes) => void jobs.set(job, bytes),
    markDone: async () => false,
    pending: async ({ start, end }) =>
      Array.from({ length: end - start }, (_, at) => start + at).filter((job) => !jobs.has(job)),
    get: async (wanted) => wanted.map((job) => jobs.get(job)),
  };
  return { plan: new Plan(manifest), objects: { get: async (key) => files.get(key), put, putStream }, results };
}

export const pendingJobs = ({ plan, results }) => results.pending({ start: 0, end: plan.jobCount });

/** Computes what is missing of the jobs, and gives the runs that it computed as "algorithm problem instance run". */
export async function computeJobs(sweep, { sources, plugins }, jobs: number[]) {
  const computed = new Set<string>();
  await storeSources(sweep.objects, sources);
  for (const instanceBatch of sweep.plan.instanceBatches) await ensureInstanceBatch(sweep, instanceBatch);
  for (const index of jobs) {
    const { algorithm, instanceBatch } = sweep.plan.job(index);
    const onRun = (instance, run) => computed.add([algorithm, instanceBatch.problem, instance, run].join(' '));
    const compute = await prepareJob(sweep, index, plugins, { reused: true, engine: 'plain', onRun });
    await sweep.results.put(index, compute());
  }
  return computed;
}

export async function runsOf(sweep) {
  const runs = [];
  for await (const records of storedRuns(sweep)) runs.push(...records);
  return runs;
}

export async function csvOf(sweep) {
  await aggregate(sweep);
  return Promise.all(['runs.csv', 'summary.csv'].map(async (key) => String(await sweep.objects.get(key))));
}
