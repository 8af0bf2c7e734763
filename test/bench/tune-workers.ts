// npx tsx test/bench/tune-workers.ts: the share of 100 workers that a race of 200 settings would keep busy on a lab.
// The races and their runs are real. The clock is simulated: a run takes time in proportion to its evaluations.
import { pollSeconds } from '../../backends/aws/client/poll-schedule.js';
import { Ramp } from '../../backends/aws/estimate/ramp.js';
import { scoreRuns } from '../../shared/analysis/scores.js';
import { sum } from '../../shared/analysis/statistics/intervals.js';
import { loadSpec } from '../../shared/plan/load-spec.js';
import { budgetOf } from '../../shared/plan/manifest.js';
import { resolveEntries } from '../../shared/plan/resolve.js';
import { Between } from '../../shared/plan/spec/ranges.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { computeRuns } from '../../shared/sweep/compute.js';
import { makeUndecided } from '../../shared/sweep/make-instance.js';
import { blockTrialsFor } from '../../shared/tuning/block-size.js';
import { GridRace } from '../../shared/tuning/grid-race.js';
import { iteratedRace } from '../../shared/tuning/ranges/iterated-race.js';
import { Space } from '../../shared/tuning/ranges/space.js';

const WORKERS = 100;
/** Assumed, for each block: queueing it, storing its instances and downloading its results. */
const BLOCK_SECONDS = 2;
/** Assumed, for each sweep: checking and registering it. */
const SWEEP_SECONDS = 3;

const saw = { period: [10, 25, 50, 100, 250, 500, 1000, 2000], increment: [1, 2, 5, 10, 30] };
const loaded = await loadSpec({
  runs: 10,
  maxEvaluations: 10_000,
  problems: [{ p: 0.3, instances: 100, solubleOnly: true }],
  algorithms: [{ saw, population: [2, 5, 10, 30, 100] }],
});
const { spec } = loaded.manifest;
const budget = budgetOf(spec, spec.problems[0]);
const instances = Array.from({ length: 200 }, (_, at) => makeUndecided(spec, 0, at, loaded.sources));

/** Runs a block's trials, and adds each run's share of the budget to `blocks`. Each run is a job. */
function runBlock(blocks, trials) {
  const shares = [];
  blocks.push(shares);
  return trials.map(([algorithm, instance]) => {
    const request = { seed: 1, budget, algorithm, instance: instances[instance], runs: { start: 0, end: spec.runs } };
    const runs = computeRuns(request, loaded.plugins);
    shares.push(...runs.map(({ evaluations }) => evaluations / budget.maxEvaluations));
    return { score: scoreRuns(runs, 'evaluations', budget), evaluations: sum(runs.map((run) => run.evaluations)) };
  });
}

/** The time until the client sees that all jobs are done. Each job goes to the first worker that is free. */
function blockSeconds(jobs) {
  const freeAt = new Array(WORKERS).fill(0);
  for (const seconds of jobs) freeAt[freeAt.indexOf(Math.min(...freeAt))] += seconds;
  let polledAt = 0;
  while (polledAt < Math.max(...freeAt)) polledAt += pollSeconds(polledAt);
  return BLOCK_SECONDS + polledAt;
}

function report(name, blocks, sweeps, winner, countedEvaluations) {
  const ignored = sum(blocks.flat()) - countedEvaluations / budget.maxEvaluations;
  const heldOut = Array.from({ length: 100 }, (_, at) => [winner, 100 + at]);
  runBlock(blocks, heldOut);
  for (const fullRunSeconds of [1, 5, 30]) {
    const work = fullRunSeconds * sum(blocks.flat());
    const warm = sum(blocks.map((shares) => blockSeconds(shares.map((share) => share * fullRunSeconds))));
    const capacity = WORKERS * (new Ramp(WORKERS, false).secondsFor(WORKERS * warm) + sweeps * SWEEP_SECONDS);
    const used = work - fullRunSeconds * ignored;
    const shares = `${(work / capacity).toFixed(2)} busy, ${(used / capacity).toFixed(2)} on trials that counted`;
    console.log(`${name}, ${blocks.length} blocks, ${fullRunSeconds} s for an unsolved run: ${shares}`);
  }
}

const gridBlocks = [];
const grid = await new GridRace(spec.algorithms.length, [...instances.keys()].slice(0, 100), {
  blockTrials: blockTrialsFor('grid', WORKERS, spec.runs),
  run: async (trials) =>
    runBlock(
      gridBlocks,
      trials.map(({ algorithm, instance }) => [spec.algorithms[algorithm], instance]),
    ),
}).run();
report(`A grid of ${spec.algorithms.length} settings`, gridBlocks, 1, spec.algorithms[grid.alive[0]], grid.evaluations);

const range = (low, high) => new Between(low, high, true, true);
const space = new Space({ saw: { period: range(10, 2000), increment: range(1, 30) }, population: range(2, 100) });
const rangeBlocks = [];
const target = {
  dimensions: space.dimensions,
  problems: 1,
  mostEntrants: 1000,
  resolve: (point) => ({ key: String(point), value: resolveEntries(loaded, [space.entryAt(point)]).algorithms[0] }),
  open: (settings, _, action) =>
    action(
      async (requests) =>
        runBlock(
          rangeBlocks,
          requests.map(({ candidate, place }) => [settings[candidate].value, place]),
        ),
      blockTrialsFor('ranges', WORKERS, spec.runs),
    ),
};
const { pool, iterations, elites, evaluations } = await iteratedRace(target, 1050, new Xoshiro(seedFrom('tune', 1)));
report(`Ranges with ${pool.settings.length} settings`, rangeBlocks, iterations + 1, elites[0].value, evaluations);
