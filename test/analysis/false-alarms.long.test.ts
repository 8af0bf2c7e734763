import { expect, it } from 'vitest';
import { isEffort, MEASURE_KEYS } from '../../shared/analysis/measures.js';
import { significanceMarksOf } from '../../shared/analysis/summary/significance-marks.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { algorithm, comparisonIn, problem, rankingIn, scripted, summaryOf } from './sweeps.js';

// The algorithms are equal in distribution but draw their own random numbers. That is harder than exact copies, which tie.

const TRIALS = 500;
const BUDGET = { maxEvaluations: 1000, maxSteps: 1000, maxSeconds: 2, countChecks: true };

function equalAlgorithms(random, { algorithms = 2, instances, runs, contentOf }) {
  const draws = new Map();
  const drawn = (key, draw = () => random.fraction()) => draws.get(key) ?? draws.set(key, draw()).get(key);
  // Copies of an instance have the same runs.
  const runOf = ({ algorithm, problem, instance, run }) => {
    const content = contentOf(problem, instance);
    const mean = 10 ** (2 + 1.3 * drawn(content));
    return drawn(`${content} ${algorithm} ${run}`, () => ({
      length: 2 + Math.floor(-mean * Math.log(1 - random.fraction())),
      penalty: 1 + random.below(4),
    }));
  };
  const settings = {
    ...BUDGET,
    runs,
    algorithms: Array.from({ length: algorithms }, (_, at) => algorithm(`a${at}`)),
    problems: instances.map((count, at) => problem(at / 100, count)),
  };
  const sweep = scripted(settings, (at) => (runOf(at).length < 1000 ? runOf(at).length : 'failed'));
  for (const record of sweep.records) {
    const { evaluations, trace } = record;
    trace[1].penalty &&= runOf(record).penalty;
    // All of an algorithm's runs on a problem are one job, which is up to 40% slower than another.
    const slowness = 1 + 0.4 * drawn(`job ${record.algorithm} ${record.problem}`);
    Object.assign(record, { steps: evaluations, checks: 7 * evaluations, cpuSeconds: (slowness * evaluations) / 1000 });
  }
  return { ...sweep, contentOf };
}

const distinct = (problem, instance) => 1 + 100 * problem + instance;

it.each([
  { name: '25 instances', instances: [25], runs: 2, contentOf: distinct },
  { name: '12 instances, four times in one set', instances: [48], runs: 1, contentOf: (_, at) => 1 + (at % 12) },
  { name: '12 instances, in three problems', instances: [12, 12, 12], runs: 1, contentOf: (_, at) => 1 + at },
  { name: '8 files with 12 runs', instances: new Array(8).fill(1), runs: 12, contentOf: distinct },
  { name: '5 algorithms on 16 instances', algorithms: 5, instances: [16], runs: 2, contentOf: distinct },
])('equal algorithms are told apart in at most 5 percent of sweeps: $name', (shape) => {
  const random = new Xoshiro(seedFrom('false alarms', shape.name));
  const alarms = {};
  const count = (key, isAlarm) => (alarms[key] = (alarms[key] ?? 0) + Number(isAlarm));
  for (let trial = 0; trial < TRIALS; trial++) {
    const sweep = equalAlgorithms(random, shape);
    const summary = summaryOf(sweep);
    const isMarkedWorse = (marked) => {
      const leads = significanceMarksOf(summary, 0, marked);
      return leads.some(Boolean) && leads.includes(undefined);
    };
    count('table of SR', isMarkedWorse({ figure: 'sr' }));
    for (const measure of MEASURE_KEYS) {
      const { problems, overall } = comparisonIn(sweep, measure);
      count(
        `compare ${measure}`,
        [...problems, overall].some(({ outcome }) => ['a', 'b', 'mixed'].includes(outcome)),
      );
      if (measure !== 'checks') count(`rank ${measure}`, rankingIn(sweep, { measure }).outcome === 'differences');
      // An algorithm without a solved run has no ERT, and so no mark.
      const hasFigures = summary.cells.every(([cell]) => cell.solved > 0);
      count(
        `table of ${measure}`,
        hasFigures && isMarkedWorse({ figure: isEffort(measure) ? 'ert' : 'mean', measure }),
      );
    }
  }
  console.log(shape.name, JSON.stringify(alarms));
  expect(Math.max(...Object.values(alarms))).toBeGreaterThan(0);
  // A mark rests on one test, whose true rate can be just under 5%. Its count may exceed that by sampling error.
  const allowed = (key) => 0.05 * TRIALS + (key.startsWith('table') ? 2 * Math.sqrt(0.05 * 0.95 * TRIALS) : 0);
  expect(Object.entries(alarms).filter(([key, alarmCount]) => alarmCount > allowed(key))).toEqual([]);
});
