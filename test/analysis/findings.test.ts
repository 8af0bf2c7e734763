import { describe, expect, it } from 'vitest';
import { rankingOf } from '../../shared/analysis/rank/ranking.js';
import { algorithm, findingsIn, problem, scripted, tablesIn } from './sweeps.js';

const named = (...names: string[]) => names.map((name) => algorithm(name));
const resultsIn = (sweep) => tablesIn(sweep).find(({ title }) => title === 'Results');

describe('marks in tables', () => {
  const algorithms = named('best', 'near', 'slow', 'failing');
  // "near" wins on half of the units, and loses by more on the others.
  const lengthOf = (algorithm: number, unit: number) => [100, unit % 2 ? 98 : 104, 110, 'failed'][algorithm];

  it.each([
    ['instances', 12, (at) => lengthOf(at.algorithm, at.instance)],
    ['the runs of the one instance', 1, (at) => lengthOf(at.algorithm, at.run)],
  ])('show the best, and those not significantly worse over %s', (over, instances, script) => {
    const [{ rows, note }] = tablesIn(scripted({ algorithms, problems: [problem(0.3, instances)] }, script));
    expect(rows.map((row) => row[2])).toEqual([{ bold: '1.000' }, { bold: '1.000' }, { bold: '1.000' }, '0.000']);
    expect(rows.map((row) => row[5])).toEqual([{ bold: '100' }, '101≈', '110', '-']);
    expect(note).toContain(`Wilcoxon's signed-rank test of that figure, paired over ${over},`);
  });

  it('own up where no difference could be significant', () => {
    const [{ rows, note }] = tablesIn(
      scripted({ algorithms, problems: [problem(0.3, 4)] }, (at) => lengthOf(at.algorithm, 0)),
    );
    expect(rows[2][5]).toBe('110');
    expect(note).toContain('too few instances for some tests to reach that level');
  });

  it('name no best where nothing was solved', () => {
    expect(JSON.stringify(resultsIn(scripted({ algorithms }, () => 'failed')))).not.toMatch(/bold|≈/);
  });

  it('say when instances are insoluble', () => {
    const sweep = scripted(
      { problems: [problem(0.1, 4), problem(0.2, 4), problem(0.3, 4), problem(0.4, 4)] },
      () => 'failed',
    );
    const answers = [
      [true, true, true, true],
      [true, false, true, true],
      [false, false, undefined, true],
      [false, false, false, false],
    ];
    for (const record of sweep.records) record.soluble = answers[record.problem][record.instance];
    const { rows, note } = resultsIn(sweep);
    expect(rows.map(([name]) => name)).toEqual(['E-p0.1', 'E-p0.2¶', 'E-p0.3¶', 'E-p0.4¶']);
    expect(note).toBe(
      '¶ In E-p0.2, 1 of 4 instances is insoluble, so SR is at most 0.750. ' +
        '¶ In E-p0.3, at least 2 of 4 instances are insoluble, so SR is at most 0.500. ' +
        '¶ In E-p0.4, all 4 instances are insoluble, so an SR of 0 says nothing.',
    );
  });

  it("say beside a plug-in's figures which measures leave out its work", () => {
    const sweep = scripted({ maxSteps: 99, countChecks: true }, () => 12);
    for (const record of sweep.records) Object.assign(record, { steps: 11, checks: 5000, uncounted: true });
    const [{ columns, rows, note }] = tablesIn(sweep);
    expect(columns.slice(4).map(({ label }) => label)).toEqual([
      'AES',
      'ERT',
      'ERT in steps',
      'ERT in constraint checks',
    ]);
    expect(rows[0].slice(4)).toEqual(['12.0§', '12.0§', '11.0§', '5000']);
    expect(note).toContain('marked § does work in a plug-in');
  });

  it("say that broods leave out a memetic mutation's moves, which evaluations count", () => {
    const memetic = algorithm('m', { mutation: { name: 'climb', parameters: {} } });
    const sweep = scripted({ maxSteps: 99, algorithms: [memetic] }, () => 12);
    for (const record of sweep.records) record.steps = 3;
    expect(tablesIn(sweep)[0].rows[0].slice(5)).toEqual(['12.0', '3.0§']);
  });
});

it("ranks by PAR10 with each problem's budget, over the instances that all have finished", () => {
  const problems = [problem(0.1, 3, { maxEvaluations: 20 }), problem(0.2, 1)];
  const sweep = scripted({ algorithms: named('a', 'b'), problems, runs: 2 }, (at) => {
    if (at.algorithm === 0) return at.run === 0 && at.instance === 0 ? 'failed' : 2;
    return at.instance === 2 && at.run === 1 ? 'missing' : 15;
  });
  const { algorithms } = rankingOf([
    [202, 4, 10_002],
    [30, 30, 30],
  ]);
  expect(findingsIn(sweep).meanRanks).toMatchObject({
    algorithms,
    method: expect.stringContaining('over 3 instances'),
  });
});
