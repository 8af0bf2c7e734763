import { describe, expect, it } from 'vitest';
import { OUTPUT_FILES } from '../../shared/analysis/outputs.js';
import { wilson } from '../../shared/analysis/statistics/intervals.js';
import { standingsOf } from '../../shared/analysis/summary/standings.js';
import { checkpointsOf } from '../../shared/analysis/tally/curves.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { algorithm, fileProblem, filesOf, problem, scripted, summaryOf } from './sweeps.js';

const cellOf = (instances: number, script) =>
  summaryOf(scripted({ problems: [problem(0.3, instances)] }, script)).cells[0][0];
const csvOf = (sweep) => filesOf(sweep)['summary.csv'].trimEnd().split('\n');

describe('summary.csv', () => {
  const single = { runs: 4, problems: [problem(0.3, 1)] };

  it('has figures worked by hand', () => {
    const sweep = scripted(single, ({ run }) => [10, 20, 'failed', 60][run]);
    expect(Object.keys(filesOf(sweep))).toEqual(OUTPUT_FILES.filter((file) => file !== 'colours.csv'));
    expect(csvOf(sweep)).toEqual([
      'algorithm,problem,p,instances,soluble,runs,solved,sr,aes,aes_sd,sr_low,sr_high,ert',
      'a,E-p0.3,0.3,1,1,4,3,0.750000,30.000,26.458,0.300642,0.954413,363.333',
    ]);
  });

  it('leaves undefined figures empty', () => {
    expect(csvOf(scripted(single, () => 'failed'))[1]).toBe('a,E-p0.3,0.3,1,1,4,0,0.000000,,,0.000000,0.489891,');
    expect(csvOf(scripted(single, ({ run }) => (run ? 'failed' : 7)))[1]).toContain(',0.250000,7.000,,');
    expect(csvOf(scripted({ problems: [fileProblem('g')] }, () => 5))[1]).toMatch(/^a,g,,1,1,/);
  });

  it('counts soluble instances, unless the solver gave up on one', () => {
    const sweep = scripted({ problems: [problem(0.1, 3), problem(0.2, 3)] }, () => 'failed');
    for (const record of sweep.records) if (record.instance === 1) record.soluble = [false, undefined][record.problem];
    expect(csvOf(sweep).map((row) => row.split(',')[4])).toEqual(['soluble', '2', '']);
  });

  it('counts the missing runs of an unfinished sweep', () => {
    const sweep = scripted({ algorithms: [algorithm('a'), algorithm('b')] }, (at) =>
      at.algorithm || at.instance > 4 ? 'missing' : 5,
    );
    const [header, first, second] = csvOf(sweep);
    expect(header).toMatch(/,ert,missing_runs$/);
    expect(first).toMatch(/^a,E-p0.3,0.3,25,,50,50,1.000000,.*,200$/);
    expect(second).toBe('b,E-p0.3,0.3,25,,0,0,,,,,,,250');
  });

  it("keeps a cell's row when the sweep is added to and reordered", () => {
    const script = ({ instance, run }) => (run < instance % 11 ? 5 + instance : 'failed');
    const larger = { algorithms: [algorithm('b'), algorithm('a')], problems: [problem(0.1, 40), problem(0.3, 25)] };
    expect(csvOf(scripted(larger, script))[4]).toBe(csvOf(scripted({}, script))[1]);
  });
});

describe('the interval for SR', () => {
  it('counts each instance as one trial at SR 0 and 1, and with few instances', () => {
    expect(cellOf(25, () => 'failed').srInterval).toEqual(wilson(0, 25));
    expect(cellOf(25, () => 5).srInterval).toEqual(wilson(1, 25));
    expect(cellOf(3, ({ run }) => (run % 2 ? 5 : 'failed')).srInterval).toEqual(wilson(0.5, 3));
  });

  it('is no narrower than for independent runs when all instances look alike', () => {
    expect(cellOf(25, ({ run }) => (run % 2 ? 5 : 'failed')).srInterval).toEqual(wilson(0.5, 250));
  });

  it.each([3, 10, 25])('covers the true rate over nine times in ten with %i unlike instances', (instances) => {
    const random = new Xoshiro(seedFrom('coverage'));
    let rate = 0;
    const problems = Array.from({ length: 1000 }, () => problem(0.3, instances));
    const sweep = scripted({ problems }, ({ run }) => {
      if (run === 0) rate = random.fraction() ** 2;
      return random.fraction() < rate ? 5 : 'failed';
    });
    const covered = summaryOf(sweep).cells[0].filter(
      ({ srInterval }) => srInterval.low <= 1 / 3 && 1 / 3 <= srInterval.high,
    );
    expect(covered.length).toBeGreaterThan(900);
  });
});

describe("the report's figures", () => {
  it('samples run lengths and convergence at the checkpoints', () => {
    const sweep = scripted({ runs: 2, maxEvaluations: 7, problems: [problem(0.3, 1)] }, ({ run }) =>
      run ? 'failed' : 4,
    );
    sweep.records[0].evaluations = 6;
    sweep.records[1].trace = [{ evaluation: 2, penalty: 3 }];
    const { checkpoints, cells } = summaryOf(sweep);
    expect(checkpoints).toEqual([1, 2, 3, 4, 5, 6, 7]);
    expect(cells[0][0].curves).toEqual({
      solved: [0, 0, 0, 0, 0, 0.5, 0.5],
      penalty: [null, 4, 4, 1.5, 1.5, 1.5, 1.5],
    });
  });

  it('takes fewer checkpoints in a large sweep', () => {
    const spec = { maxEvaluations: 100_000, algorithms: new Array(2000), problems: new Array(10).fill({}) };
    expect(checkpointsOf(spec)).toEqual([1, 10, 100, 1000, 10_000, 100_000]);
  });

  it('ranks by mean SR, then by ERT, with unfinished algorithms last', () => {
    const algorithms = ['absent', 'failing', 'slow', 'fast'].map((name) => algorithm(name));
    const ranking = standingsOf(
      summaryOf(scripted({ algorithms }, (at) => ['missing', 'failed', 90, 10][at.algorithm])),
    );
    expect(ranking.map((standing) => standing.algorithm)).toEqual([3, 2, 1, 0]);
  });
});
