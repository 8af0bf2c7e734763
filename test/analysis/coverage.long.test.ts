import { expect, it } from 'vitest';
import { fitGrowth } from '../../shared/analysis/statistics/growth.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { simulatedSizes } from './simulated-growth.js';

// docs/report.md quotes what these print.

const STUDIES = 600;
const share = (items, holds) => items.filter(holds).length / items.length;
const LAWS = {
  power: { ns: [10, 20, 40, 80, 160], rate: 2.5, ert: (n) => 3 * n ** 2.5 },
  exponential: { ns: [10, 20, 30, 40, 50], rate: 1.15, ert: (n) => 30 * 1.15 ** n },
};

it.each([
  ['power', { instances: 25 }],
  ['power', { instances: 10 }],
  ['power', { instances: 25, budget: 0.2 }],
  ['exponential', { instances: 25 }],
])('the interval of a %s law covers its rate with %j', (law, setup) => {
  const { ns, rate, ert } = LAWS[law];
  const random = new Xoshiro(seedFrom('coverage of growth'));
  const fits = Array.from({ length: STUDIES }, () => fitGrowth(simulatedSizes(ns, ert, setup, random), random));
  const found = {
    mean: fits.reduce((total, fit) => total + fit[law].rate.value, 0) / STUDIES,
    covered: share(fits, (fit) => fit[law].rate.low <= rate && rate <= fit[law].rate.high),
    right: share(fits, ({ better }) => better === law),
    wrong: share(fits, ({ better }) => better && better !== law),
    misfits: share(fits, (fit) => fit[law].misfits),
  };
  console.log(law, setup, found);
  expect(found.mean / rate).toBeCloseTo(1, 2);
  expect(found.covered).toBeGreaterThan(0.92);
  expect(found.covered).toBeLessThan(0.98);
  expect(found.right).toBeGreaterThan(0.5);
  expect(found.wrong).toBeLessThan(0.01);
  expect(found.misfits).toBeLessThan(0.05);
});
