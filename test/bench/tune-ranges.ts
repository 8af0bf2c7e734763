// npx tsx test/bench/tune-ranges.ts [SCENARIO…]: iterated racing beside irace and random sampling, with equal budgets.
// It needs R with irace. All three tuners get their trials from this process, and the table has scores, not times.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { scoreRuns } from '../../shared/analysis/scores.js';
import { mean, sum } from '../../shared/analysis/statistics/intervals.js';
import { signedRankTest } from '../../shared/analysis/statistics/wilcoxon.js';
import { budgetOf } from '../../shared/plan/manifest.js';
import { resolveEntries } from '../../shared/plan/resolve.js';
import { sourceOfObject } from '../../shared/plan/spec/source.js';
import { canonicalJson } from '../../shared/support/digest.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { computeRuns } from '../../shared/sweep/compute.js';
import { makeUndecided } from '../../shared/sweep/make-instance.js';
import { iteratedRace } from '../../shared/tuning/ranges/iterated-race.js';
import { loadRanges } from '../../shared/tuning/ranges/load-ranges.js';
import { Sampler } from '../../shared/tuning/ranges/sampler.js';
import { SCENARIOS } from './tune-scenarios.js';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const TRIALS = 1000;
const INSTANCES = 100;
/** Each winner makes this many trials on each of 100 fresh instances. */
const TEST_PASSES = 5;
/** Random sampling runs every setting on this many instances, and takes the best mean. */
const RANDOM_INSTANCES = 10;
const SCRIPT = fileURLToPath(new URL('tune-ranges.R', import.meta.url));

const times = (length, make) => Array.from({ length }, (_, at) => make(at));

async function scenarioOf({ spec: written, measure }, seed) {
  const { loaded, entries } = await loadRanges(sourceOfObject({ ...written, seed }));
  const [{ space }, { spec }] = [entries[0], loaded.manifest];
  const budget = budgetOf(spec, spec.problems[0]);
  const instances = times(2 * INSTANCES, (at) => makeUndecided(spec, 0, at, loaded.sources));
  const algorithmAt = (point) => resolveEntries(loaded, [space.entryAt(point)]).algorithms[0];
  function score(algorithm, instance, pass) {
    const runs = { start: pass * spec.runs, end: (pass + 1) * spec.runs };
    const request = { seed, budget, algorithm, instance: instances[instance], instanceName: 'an instance', runs };
    return scoreRuns(computeRuns(request, loaded.plugins), measure, budget) / spec.runs;
  }
  return { seed, dimensions: space.dimensions, algorithmAt, score };
}

async function own({ seed, dimensions, algorithmAt, score }) {
  const target = {
    dimensions,
    problems: 1,
    mostEntrants: 1000,
    resolve: (point) => ({ key: canonicalJson(algorithmAt(point)), value: algorithmAt(point) }),
    open: (settings, _, action) =>
      action(async (requests) =>
        requests.map(({ candidate, place }) => ({
          score: score(settings[candidate].value, place % INSTANCES, Math.floor(place / INSTANCES)),
        })),
      ),
  };
  return (await iteratedRace(target, TRIALS, new Xoshiro(seedFrom('tune', seed)))).elites[0].value;
}

function randomSampling({ seed, dimensions, algorithmAt, score }) {
  const sampler = new Sampler(dimensions, new Xoshiro(seedFrom('random sampling', seed)));
  const algorithms = times(TRIALS / RANDOM_INSTANCES, () => algorithmAt(sampler.sample()));
  const totals = algorithms.map((algorithm) => sum(times(RANDOM_INSTANCES, (at) => score(algorithm, at, 0))));
  return algorithms[totals.indexOf(Math.min(...totals))];
}

function declared({ range, choices }, at) {
  if (choices) return `p${at} "" c (${[...choices.keys()]})`;
  return `p${at} "" ${range.isWhole ? 'i' : 'r'}${range.isLog ? ',log' : ''} (${range.low}, ${range.high})`;
}

async function irace({ seed, dimensions, algorithmAt, score }) {
  const args = [SCRIPT, dimensions.map(declared).join('\n'), INSTANCES, TRIALS, seed];
  const child = spawn('Rscript', args.map(String), { stdio: ['pipe', 'pipe', 'inherit'] });
  for await (const line of createInterface(child.stdout)) {
    const [word, ...texts] = line.trim().split(' ');
    const numbers = texts.map(Number);
    if (word === 'WINNER') return algorithmAt(numbers);
    if (word === 'TRIAL') child.stdin.write(`${score(algorithmAt(numbers.slice(2)), numbers[0] - 1, numbers[1])}\n`);
  }
  throw new Error('irace named no winner.');
}

const TUNERS = { tune: own, irace, 'random sampling': randomSampling };

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENARIOS)) {
  const scores = Object.fromEntries(Object.keys(TUNERS).map((tuner) => [tuner, []]));
  for (const seed of SEEDS) {
    const scenario = await scenarioOf(SCENARIOS[name], seed);
    for (const [tuner, tune] of Object.entries(TUNERS)) {
      const winner = await tune(scenario);
      const onFresh = (at) => scenario.score(winner, INSTANCES + (at % INSTANCES), Math.floor(at / INSTANCES));
      scores[tuner].push(mean(times(INSTANCES * TEST_PASSES, onFresh)));
      console.error(`${name}, seed ${seed}, ${tuner}: ${scores[tuner].at(-1).toFixed(2)} with ${winner.name}`);
    }
  }
  const rows = Object.entries(scores).map(([tuner, own]) => {
    const gaps = own.map((each, at) => each - scores.tune[at]);
    const losses = gaps.filter((gap) => gap > 0).length;
    return { name, tuner, 'mean score': mean(own).toFixed(2), 'worse than tune in': losses, p: signedRankTest(gaps).p };
  });
  console.table(rows);
}
