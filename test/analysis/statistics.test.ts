import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { holm } from '../../shared/analysis/statistics/holm.js';
import { meanOfEstimates, middle95, ratioError, wilson } from '../../shared/analysis/statistics/intervals.js';
import { twoSidedNormal } from '../../shared/analysis/statistics/normal.js';
import { signedRankTest } from '../../shared/analysis/statistics/wilcoxon.js';
import { problem, scripted, summaryOf } from './sweeps.js';

const scipy = JSON.parse(readFileSync(new URL('../fixtures/statistics/scipy.json', import.meta.url), 'utf8'));

describe('against SciPy', () => {
  it.each(scipy.wilcoxon)('signed-rank test: $name', ({ differences, statistic, p }) => {
    const test = signedRankTest(differences);
    expect(test.statistic).toBe(statistic);
    expect(test.p / p).toBeCloseTo(1, 9);
  });

  it.each(scipy.normal)('normal tails beyond $z', ({ z, p }) => {
    expect(twoSidedNormal(-z) / p).toBeCloseTo(1, 10);
  });

  it.each(scipy.holm)("Holm's correction %#", ({ p, adjusted }) => {
    expect(holm(p)).toEqual(adjusted.map((value) => expect.closeTo(value, 12)));
  });

  it.each(scipy.wilson)("Wilson's interval for $solved of $runs", ({ solved, runs, low, high }) => {
    expect(wilson(solved / runs, runs)).toEqual({ low: expect.closeTo(low, 12), high: expect.closeTo(high, 12) });
  });

  it.each(scipy.bootstrap)('bootstrap over $solved.length instances, within a twentieth of its width', (expected) => {
    const problems = [problem(0.3, expected.solved.length)];
    const sweep = scripted({ problems }, ({ instance, run }) => (run < expected.solved[instance] ? 100 : 'failed'));
    const [[cell]] = summaryOf(sweep).cells;
    for (const [measure, interval] of Object.entries({
      sr: cell.srInterval,
      ert: cell.measures.evaluations.ertInterval,
    })) {
      const [low, high] = expected[measure];
      expect(Math.abs(interval.low - low)).toBeLessThan((high - low) / 20);
      expect(Math.abs(interval.high - high)).toBeLessThan((high - low) / 20);
    }
  });
});

describe('worked by hand', () => {
  it('takes the effect size from the two rank sums', () => {
    expect(signedRankTest([5, -1, 0, 9, 7]).effect).toBe((9 - 1) / 10);
    expect(signedRankTest([-2, -2]).effect).toBe(-1);
    expect(signedRankTest([0]).effect).toBe(0);
  });

  it("gives a mean's standard error where all denominators are 1", () => {
    expect(ratioError([1, 3, 5, 7], [1, 1, 1, 1])).toBeCloseTo(Math.sqrt(20 / 3) / 2, 12);
  });

  it('adds the errors of a mean in quadrature', () => {
    const mean = meanOfEstimates([
      { value: 0.5, low: 0.2, high: 0.6 },
      { value: 1, low: 0.6, high: 1 },
    ]);
    expect(mean).toEqual({ value: 0.75, low: expect.closeTo(0.5, 12), high: expect.closeTo(0.8, 12) });
  });
});

it('finds the percentiles that sorting finds', () => {
  const replicate = fc.oneof(fc.integer({ min: 1, max: 300 }), fc.constant(Number.POSITIVE_INFINITY));
  const property = fc.property(fc.array(replicate, { minLength: 500, maxLength: 500 }), (values) => {
    const sorted = Float64Array.from(values).sort();
    expect(middle95(Float64Array.from(values), 1e6)).toEqual({ low: sorted[12], high: sorted[487] });
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});
