// npx tsx test/bench/tune-overhead.ts [TRIALS [RUNS [EVALUATIONS]]]: where a race over ranges spends its CPU time,
// and its peak memory. What neither the tuner nor the runs take goes to storing results and compiling the engine. It needs a build.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findResults } from '../../backends/local/folder/results-folder.js';
import { startCpuTimer } from '../../shared/support/cpu-time.js';
import { runsOfJobs } from '../../shared/sweep/stored-runs.js';

const [trials = 900, runs = 10, maxEvaluations = 100_000] = process.argv.slice(2).map(Number);
const { tuneSweep } = await import(new URL('../../dist/index.js', import.meta.url).href);
const logBetween = (low, high) => ({ between: [low, high], log: true });
const spec = {
  runs,
  maxEvaluations,
  problems: [{ p: 0.33, instances: 100 }],
  algorithms: [{ saw: { period: logBetween(10, 2000), increment: logBetween(1, 50) }, population: logBetween(2, 100) }],
};

const out = mkdtempSync(join(tmpdir(), 'sawsweep-tune-'));
try {
  const [before, mainThreadSeconds] = [process.cpuUsage(), startCpuTimer()];
  const tuning = await tuneSweep(spec, { trials, out });
  const { user, system } = process.cpuUsage(before);
  const [total, megabytes] = [(user + system) / 1e6, process.resourceUsage().maxRSS / 1024];
  const inTuner = mainThreadSeconds();
  let inRuns = 0;
  for (const id of readdirSync(join(out, 'sweeps'))) {
    const folder = findResults(join(out, 'sweeps', id));
    const files = readdirSync(join(folder.path, 'store/results'), { recursive: true });
    const jobs = files.flatMap((path) => /(\d+)\.bin/.exec(path)?.[1] ?? []).map((job) => folder.plan.job(Number(job)));
    for await (const records of runsOfJobs(folder, jobs)) for (const record of records) inRuns += record.cpuSeconds;
  }
  const share = (seconds) => `${((100 * seconds) / total).toFixed(1)}%`;
  console.log(`${tuning.trials} trials took ${total.toFixed(1)} CPU s, and at most ${megabytes.toFixed(0)} MB.`);
  console.log(`The tuner's thread had ${share(inTuner)} of the time, and the runs had ${share(inRuns)}.`);
} finally {
  rmSync(out, { recursive: true });
}
