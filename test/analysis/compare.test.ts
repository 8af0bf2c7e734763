import { describe, expect, it } from 'vitest';
import { formatComparison } from '../../shared/analysis/compare/text.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { algorithm, comparisonIn, problem, scripted } from './sweeps.js';

function compare(instanceCounts: number[], script, order = ['x', 'y'], runs = 10) {
  const problems = instanceCounts.map((instances, index) => problem(index / 100, instances));
  const sweep = scripted({ algorithms: [algorithm('x'), algorithm('y')], problems, runs }, script);
  return comparisonIn(sweep, 'evaluations', order);
}

const onlyXSolves = ({ algorithm }) => (algorithm === 0 ? 50 : 'failed');

describe('compare', () => {
  it.each([
    ['x solves more and is faster', 'a', 25, onlyXSolves],
    ['y is faster', 'b', 25, ({ algorithm }) => 50 - algorithm],
    ['x solves more, y is faster', 'mixed', 25, ({ algorithm, run }) => (algorithm === 0 ? 900 : run ? 9 : 'failed')],
    ['no difference found', 'no-difference', 25, () => 50],
    ['neither solved a run', 'no-difference', 25, () => 'failed'],
    ['too few instances to tell', 'too-few-instances', 6, onlyXSolves],
    ['x solves more and is faster', 'a', 7, onlyXSolves],
  ])('says "%s" (%s) on %i instances', (verdict, outcome, instances, script) => {
    const comparison = compare([instances], script);
    expect(comparison.problems).toMatchObject([{ verdict, outcome, instances }]);
    expect(comparison.verdict).toContain(verdict);
  });

  it('corrects over both measures on each problem and on all together', () => {
    const { tests, problems, overall } = compare([12, 12], onlyXSolves);
    expect(tests).toBe(6);
    expect(overall.sr).toMatchObject({ a: 1, b: 0, effect: 1, p: 2 ** -23, pHolm: 6 * 2 ** -23 });
    expect(problems[1].evaluations).toMatchObject({ a: 50, b: 1000, effect: 1, p: 2 ** -11, pHolm: 4 * 2 ** -11 });
  });

  it('mirrors its answer when A and B change places', () => {
    const { a, overall } = compare([25], onlyXSolves, ['y', 'x']);
    expect(a).toBe('y');
    expect(overall).toMatchObject({ outcome: 'b', verdict: 'x solves more and is faster', sr: { effect: -1 } });
  });

  it('tests problems of one instance together', () => {
    const comparison = compare(new Array(8).fill(1), onlyXSolves, ['x', 'y'], 5);
    expect(comparison.tests).toBe(2);
    expect(comparison.verdict).toBe(
      'Over 8 instances: x solves more and is faster. Of the 8 problems, there are too few instances to tell on 8.',
    );
  });

  it('tests a single instance over its runs, and says how far that goes', () => {
    const comparison = compare([1], ({ algorithm, run }) => 50 + algorithm * (run + 1));
    expect(comparison.overall).toMatchObject({
      instances: 1,
      unit: 'run',
      pairs: 10,
      evaluations: { a: 50, b: 55.5, p: 2 ** -9 },
    });
    expect(comparison.verdict).toBe('Over 10 runs on one instance: x is faster. This holds for that instance only.');
    expect(compare([1], onlyXSolves, ['x', 'y'], 5).verdict).toContain('too few runs to tell');
  });

  it('corrects the tests over runs apart, so that they do not weaken those over instances', () => {
    const { tests, runTests, overall, problems, verdict } = compare(new Array(8).fill(1), onlyXSolves);
    expect([tests, runTests, overall.sr.pHolm, problems[0].sr.pHolm]).toEqual([18, 16, 2 * 2 ** -7, 16 * 2 ** -9]);
    expect(verdict).toContain('holds for that instance only');
  });

  it('leaves out an instance that lacks a run, and says so', () => {
    const comparison = compare([10, 1], (at) => (at.algorithm + at.instance + at.run === 0 ? 'missing' : 50));
    expect(comparison.problems).toMatchObject([{ instances: 9 }, { instances: 1, unit: 'run', pairs: 9 }]);
    expect(formatComparison(comparison)).toContain('Partial results: 2 instances left out');
  });

  it.each([
    { instanceCounts: [1], sweeps: 1500 },
    { instanceCounts: [25], sweeps: 1500 },
    { instanceCounts: [80], sweeps: 600 },
    { instanceCounts: [12, 12, 12, 12], sweeps: 600 },
  ])('tells two equal algorithms apart at most about 5% of the time: $instanceCounts', ({ instanceCounts, sweeps }) => {
    const random = new Xoshiro(seedFrom('equal algorithms'));
    let found = 0;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      // An algorithm also has its own luck with each instance, so its runs there are not independent.
      const ease = Array.from({ length: 80 }, () => random.fraction());
      let luck = 0;
      const { problems, overall } = compare(instanceCounts, ({ instance, run }) => {
        if (run === 0 && instanceCounts[0] > 1) luck = random.fraction();
        return random.fraction() < (ease[instance] + luck) / 2 ? 2 + random.below(998) : 'failed';
      });
      if ([...problems, overall].some(({ outcome }) => ['a', 'b', 'mixed'].includes(outcome))) found++;
    }
    expect(found / sweeps).toBeLessThan(0.06);
    expect(found).toBeGreaterThan(0);
  });
});

describe('measures of effort', () => {
  /** x needs fewer evaluations, but more of everything else. */
  function compareBy(measure, { settings = { maxSteps: 900, countChecks: true }, timed = true } = {}) {
    const algorithms = [algorithm('x', { label: '(1+λ)' }), algorithm('y')];
    const { manifest, records } = scripted({ algorithms, ...settings }, (at) => [10, 20][at.algorithm]);
    for (const record of records) {
      const cost = [8, 2][record.algorithm];
      Object.assign(record, { steps: cost, checks: 100 * cost, uncounted: record.algorithm === 0 });
      if (timed) record.cpuSeconds = cost / 100;
    }
    return comparisonIn({ manifest, records }, measure, ['(1+λ)', 'Y']);
  }

  it.each([
    ['evaluations', 10, 'a', 'evaluations', true],
    ['steps', 8, 'b', 'steps', true],
    ['checks', 800, 'b', 'constraint checks', false],
    ['seconds', 0.08, 'b', 'CPU seconds', false],
  ])('compares by %s, and says so', (measure, mean, better, name, missesWork) => {
    const comparison = compareBy(measure);
    expect(comparison).toMatchObject({ measure, overall: { [measure]: { a: expect.closeTo(mean, 12), better } } });
    const text = formatComparison(comparison).replaceAll('\n', ' ');
    expect(text).toContain(`the mean number of ${name} in a run`);
    expect(text.includes('x does work in a plug-in')).toBe(missesWork);
  });

  it.each(['evaluations', 'steps'])('does not call a cheaper failure faster, in %s', (measure) => {
    const { manifest, records } = scripted(
      { algorithms: [algorithm('x'), algorithm('y')], maxSteps: 50 },
      () => 'failed',
    );
    for (const record of records)
      Object.assign(record, { evaluations: 990 + record.algorithm, steps: 9 + record.algorithm });
    expect(comparisonIn({ manifest, records }, measure).overall.verdict).toBe('neither solved a run');
  });

  it('refuses a measure that the sweep lacks, and says how to get it', () => {
    expect(() => compareBy('steps', { settings: {} })).toThrow('maxSteps');
    expect(() => compareBy('checks', { settings: {} })).toThrow('countChecks: true');
    expect(() => compareBy('seconds', { timed: false })).toThrow('no CPU seconds');
  });
});
