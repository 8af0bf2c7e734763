import { expect, test } from 'vitest';
import { GRIDS, tuneTrial } from '../bench/tune-grid-trial.js';
import { scratch } from '../support/scratch.js';

test('tune finds a good one of 48 settings in 9 of 10 seeds, for a fifth of the grid', { timeout: 600_000 }, () => {
  const trials = Array.from({ length: 10 }, (_, at) => tuneTrial(GRIDS.mixed, at + 1, 1, scratch()));
  expect(Math.max(...trials.map(({ share }) => share))).toBeLessThanOrEqual(0.2);
  expect(trials.filter(({ isGood }) => isGood).length).toBeGreaterThanOrEqual(9);
});
