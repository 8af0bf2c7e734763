import { expect, it } from 'vitest';
import { settingsOfAlgorithm } from '../../shared/analysis/design/settings.js';
import { contrastsOf } from '../../shared/analysis/report/contrasts.js';
import { effectsOf } from '../../shared/analysis/report/effects.js';
import { algorithm, PAPER_ALGORITHMS, problem, scripted, summaryOf } from '../analysis/sweeps.js';
import { reportOf, textsIn, walk } from './pages.js';

const contrastsIn = (algorithms) => contrastsOf(algorithms.map(settingsOfAlgorithm));
const described = (algorithms) =>
  contrastsIn(algorithms).map(
    ({ factor, from, to, pairs }) =>
      `${factor} ${from} > ${to}: ${pairs.map((pair) => pair.map((at) => algorithms[at].name).join('/'))}`,
  );

it('finds no effect of a parameter between unlike solvers', () => {
  const unlike = [walk('walksat', { noise: 0.5 }), walk('min-conflicts', { noise: 0.1 })];
  expect(described(unlike)).toEqual([]);
  expect(described([...unlike, walk('walksat', { noise: 0.1 })])).toEqual([
    'solver walksat > min-conflicts: walksat-0.1/min-conflicts-0.1',
    'solver.noise 0.1 > 0.5: walksat-0.1/walksat-0.5',
  ]);
});

it('counts an optional key as a difference', () => {
  const memetic = { representation: 'integer', localSearch: { name: 'tabu', parameters: {} }, localSteps: 10 };
  const plain = algorithm('plain', { representation: 'integer' });
  expect(described([plain, algorithm('both', { ...memetic, offspring: 2 })])).toEqual([]);
  expect(described([plain, algorithm('memetic', memetic)])).toEqual(['localSearch unset > tabu: plain/memetic']);
});

it("pairs the paper's experiments by SAW, and states that this is without rescoring", () => {
  const saw = contrastsIn(PAPER_ALGORITHMS).filter(({ factor }) => factor === 'saw');
  expect(saw).toEqual([
    {
      factor: 'saw',
      from: 'off',
      to: 'without rescoring',
      pairs: Array.from({ length: 28 }, (_, at) => [at + 28, at]),
    },
  ]);
  const page = reportOf(scripted({ algorithms: PAPER_ALGORITHMS, runs: 1, problems: [problem(0.3, 2)] }, () => 5))();
  expect(textsIn(page.svg('factors'))).toContain('saw: without rescoring against off (28 pairs)');
  expect(page.figure('factors').caption).toMatch(/without rescoring.*rescoring reverses the result/);
});

const two = [algorithm('a'), algorithm('b', { offspring: 2 })];

it('gives the paired t interval, and the ratio of PAR10', () => {
  // b solves 1, 2, 3 and 6 more runs of 10: the mean is 0.3, and the standard error 0.10801.
  const sweep = scripted({ algorithms: two, problems: [problem(0.3, 4)] }, (at) =>
    at.run < 2 + at.algorithm * [1, 2, 3, 6][at.instance] ? 5 : 'failed',
  );
  const [{ mean, interval }] = effectsOf(summaryOf(sweep), contrastsIn(two), 'sr');
  expect(mean).toBeCloseTo(0.3, 12);
  expect(interval.high - mean).toBeCloseTo(3.182 * 0.10801, 4);
  const slower = scripted({ algorithms: two }, (at) => (at.instance + 1) * (at.algorithm ? 6 : 2));
  expect(Math.exp(effectsOf(summaryOf(slower), contrastsIn(two), 'evaluations')[0].mean)).toBeCloseTo(3, 9);
});

it('is no surer of an effect when instances are copied', () => {
  const effectWith = (instances: number) => {
    const sweep = scripted({ algorithms: two, problems: [problem(0.3, instances)] }, (at) =>
      at.run < 2 + at.algorithm * (at.instance % 4) ? 5 : 'failed',
    );
    return effectsOf(summaryOf({ ...sweep, contentOf: (_, instance) => 1 + (instance % 4) }), contrastsIn(two), 'sr')[0]
      .interval;
  };
  expect(effectWith(32).low).toBeCloseTo(effectWith(4).low, 12);
});

it('leaves out an algorithm that lacks runs', () => {
  const sweep = scripted({ algorithms: two }, (at) => (at.algorithm && at.instance > 20 ? 'missing' : 5));
  expect(effectsOf(summaryOf(sweep), contrastsIn(two), 'sr')).toEqual([null]);
});
