import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseSummaryCsv } from '../../shared/analysis/csv/cell-rows.js';
import { runsHeader, runsRows } from '../../shared/analysis/csv/run-rows.js';
import { seriesOf } from '../../shared/analysis/design/families.js';
import { MEASURES } from '../../shared/analysis/measures.js';
import { checkScorable, defaultMeasure, scoreRuns } from '../../shared/analysis/scores.js';
import { forTerminal } from '../../shared/analysis/tables/terminal.js';
import {
  algorithm,
  analysisOf,
  comparisonIn,
  edited,
  fileProblem,
  filesOf,
  HOSTILE_NAMES,
  hostile,
  paperLike,
  problem,
  rankingIn,
  scripted,
  summaryOf,
  tablesIn,
} from './sweeps.js';

const linesOf = (sweep, file) => filesOf(sweep)[file].trimEnd().split('\n');

const titlesOf = (sweep) => tablesIn(sweep).map(({ title }) => title);
const ONE_INSTANCE = { runs: 3, problems: [problem(0.3, 1)] };

it('the anytime area equals a sum over every evaluation', () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 9 })), { maxLength: 6 });
  const property = fc.property(steps, fc.integer({ min: 1, max: 150 }), (changes, maxEvaluations) => {
    const trace = [{ evaluation: 1, penalty: 54 }];
    for (const [wait, fall] of changes) {
      trace.push({ evaluation: trace.at(-1).evaluation + wait, penalty: trace.at(-1).penalty - fall });
    }
    let total = 0;
    for (let at = 1; at <= maxEvaluations; at++) total += trace.findLast(({ evaluation }) => evaluation <= at).penalty;
    expect(MEASURES.area.of({ trace }, { maxEvaluations })).toBe(total / maxEvaluations);
  });
  fc.assert(property, { seed: 1 });
});

describe('measures.csv', () => {
  it('has effort over the solved runs and quality over all, worked by hand', () => {
    // The runs start at penalty 5. Their areas are 5 × 10 / 1000, 5 × 30 / 1000 and (5 + 999) / 1000.
    expect(
      linesOf(
        scripted(ONE_INSTANCE, ({ run }) => [11, 31, 'failed'][run]),
        'measures.csv',
      ),
    ).toEqual([
      'algorithm,problem,measure,runs,mean,sd,min,max',
      'a,E-p0.3,evaluations,2,21,14.1421356237,11,31',
      'a,E-p0.3,penalty,3,0.333333333333,0.57735026919,0,1',
      'a,E-p0.3,area,3,0.401333333333,0.524314155191,0.05,1.004',
    ]);
  });

  it('has the steps of a solver plug-in only if it marks them, while runs.csv keeps its columns', () => {
    const solver = {
      name: 's',
      solver: { name: 'own', parameters: {} },
      representation: 'integer',
      penalty: 'constraint',
    };
    const sweep = scripted({ ...ONE_INSTANCE, algorithms: [solver] }, () => 20);
    const [marking, silent] = [true, undefined].map((marksSteps) => edited(sweep, () => ({ steps: 4, marksSteps })));
    expect(linesOf(marking, 'measures.csv')).toContain('s,E-p0.3,steps,3,4,0,4,4');
    expect(tablesIn(marking).find(({ title }) => title === 'Solved runs').rows).toEqual([
      ['E-p0.3', 's', '3/3', '4.0'],
    ]);
    expect(Object.values(filesOf(silent)).slice(0, -1).join()).not.toContain('steps');
    expect(runsHeader(sweep.manifest.spec)).not.toContain('steps');
  });

  it('is exact for counts whose sums pass 2^53, and has no area without a budget of evaluations', () => {
    const sweep = scripted(
      { ...ONE_INSTANCE, maxEvaluations: 'none', maxSteps: 9 },
      ({ run }) => 2 ** 53 - 1 - 2 * run,
    );
    const lines = linesOf(
      edited(sweep, () => ({ steps: 9, stop: 'solved' })),
      'measures.csv',
    );
    expect(lines[1]).toMatch(/^a,E-p0.3,evaluations,3,90071992547409\d\d,2,9007199254740987,9007199254740991$/);
    expect(lines.join()).not.toContain('area');
  });
});

it('curves end with the longest run where evaluations have no limit', () => {
  const sweep = scripted({ ...ONE_INSTANCE, maxEvaluations: 'none', maxSteps: 9 }, () => 5e9 + 1);
  const { checkpoints, cells } = summaryOf(sweep);
  expect(checkpoints.slice(-2)).toEqual([5e9, 6e9]);
  expect(cells[0][0].curves.solved.slice(-2)).toEqual([0, 1]);
});

describe('scores', () => {
  const { manifest, records } = scripted({ ...ONE_INSTANCE, maxSteps: 50 }, ({ run }) => [10, 30, 'failed'][run]);
  const budget = { maxEvaluations: 1000, maxSteps: 50 };

  it('are PAR10 for effort, and the value itself for quality', () => {
    const runs = records.map((each) => ({ ...each, steps: 2 }));
    expect(['evaluations', 'steps', 'penalty'].map((measure) => scoreRuns(runs, measure, budget))).toEqual([
      10_040, 504, 1,
    ]);
  });

  it.each([
    ['seconds', {}, 'E-p0.3 has no maxSeconds'],
    ['checks', {}, 'no budget can be set in constraint checks'],
    ['evaluations', { maxEvaluations: 'none' }, 'has no maxEvaluations'],
    ['area', { maxEvaluations: 'none' }, 'has no anytime area'],
    ['speed', {}, 'There is no measure "speed"'],
  ])('in %s are refused with %j', (measure, settings, message) => {
    expect(() => checkScorable({ ...manifest.spec, ...settings }, measure)).toThrow(message);
  });

  it('default to a measure that has a budget', () => {
    expect(defaultMeasure(manifest.spec)).toBe('evaluations');
    expect(defaultMeasure({ ...manifest.spec, maxEvaluations: 'none' })).toBe('steps');
  });
});

describe('penalties', () => {
  const algorithms = [algorithm('high'), algorithm('low'), algorithm('other', { penalty: 'variable' })];
  const sweep = edited(
    scripted({ algorithms }, () => 'failed'),
    ({ algorithm }) => ({
      trace: [{ evaluation: 1, penalty: [9, 4, 1][algorithm] }],
    }),
  );

  it('decide tables and verdicts where nothing is solved', () => {
    expect(tablesIn(sweep)[0].rows).toEqual([
      ['E-p0.3', 'low', { bold: '4.00' }, '4', { bold: '4.00' }],
      ['E-p0.3', 'high', '9.00', '9', '9.00'],
    ]);
    expect(comparisonIn(sweep, 'penalty').overall.verdict).toBe('low has a lower best penalty');
    const ranking = rankingIn(sweep, { measure: 'area', algorithms: ['high', 'low'] });
    expect(ranking.algorithms).toMatchObject([{ name: 'low', score: 4, betterThan: [[2, 2]] }, { name: 'high' }]);
  });

  it.each(['penalty', 'area'])('of different kinds are kept apart, and refused in %s', (measure) => {
    expect(titlesOf(sweep).slice(0, 2)).toEqual(
      ['constraint', 'variable'].map((kind) => `Quality of all runs (order representation, ${kind} penalty)`),
    );
    expect(() => rankingIn(sweep, { measure })).toThrow('not comparable');
    expect(() => comparisonIn(sweep, measure, ['low', 'other'])).toThrow('not comparable');
  });
});

describe('a native program', () => {
  const kind = { representation: 'integer', penalty: 'constraint' };
  const native = { name: 'exe', solver: 'command', ...kind, command: ['exe'], digest: '', steps: 'flips (\\d+)' };
  const settings = { runs: 2, maxSeconds: 1, algorithms: [native, algorithm('a', kind), algorithm('b', kind)] };
  const sweep = edited(
    scripted(settings, ({ run, algorithm }) => (run ? 'failed' : 10 + algorithm)),
    ({ algorithm, run }) => ({
      stop: run ? 'seconds' : 'solved',
      cpuSeconds: run ? 1 : algorithm ? 0.5 : 0.01,
      steps: 3,
      ...(algorithm === 0 && { evaluations: 0, trace: [{ evaluation: 0, penalty: run }] }),
      ...(algorithm === 0 && run === 1 && { steps: undefined, failure: 'It crashed:\n\u001b[31mboom' }),
    }),
  );

  it('has no evaluations in any file', () => {
    const { spec } = sweep.manifest;
    expect(runsHeader(spec) + runsRows(spec, sweep.records.slice(0, 2))).toBe(
      'algorithm,problem,instance,run,solved,evaluations,best_penalty,solution,steps,stop,seconds\n' +
        'exe,E-p0.3,1,1,1,,0,1 2,3,solved,0.010000\nexe,E-p0.3,1,2,0,,1,,,seconds,1.000000\n',
    );
    expect(parseSummaryCsv(filesOf(sweep)['summary.csv'])[0]).toMatchObject({ sr: 0.5, aes: null, ert: null });
    const measures = linesOf(sweep, 'measures.csv').filter((line) => line.startsWith('exe'));
    expect(measures.map((line) => line.split(',')[2])).toEqual(['steps', 'penalty']);
  });

  it('is in the tables of steps and seconds, but in none of evaluations', () => {
    const [solved, results] = tablesIn(sweep);
    expect(solved.rows[0].slice(1, 5)).toEqual(['exe', { bold: '25/50' }, { bold: '3.0' }, { bold: '0.0100' }]);
    expect([results.title, results.rows.map((row) => row[1])]).toEqual(['Results', ['a', 'b']]);
    expect(solved.note).toContain('depend on the machine');
  });

  it('is tested in seconds by default, and never in evaluations', () => {
    expect(comparisonIn(sweep)).toMatchObject({ measure: 'seconds', overall: { verdict: 'exe is faster' } });
    expect(comparisonIn(sweep, 'steps')).toMatchObject({ missingInstances: 0, overall: { steps: { differing: 0 } } });
    expect(() => comparisonIn(sweep, 'evaluations')).toThrow('exe is a native program');
    expect(rankingIn(sweep)).toMatchObject({ measure: 'seconds', algorithms: [{ name: 'exe' }, {}, {}] });
    const { algorithms, notes } = rankingIn(sweep, { measure: 'evaluations' });
    expect(algorithms.map(({ name }) => name)).toEqual(['a', 'b']);
    expect(notes.slice(0, 2)).toEqual([
      expect.stringContaining('left out: exe'),
      expect.stringContaining('depends on the machine'),
    ]);
  });

  it('has its first failure among the warnings, without control characters', () => {
    expect(JSON.parse(filesOf(sweep)['overview.json']).warnings[0]).toMatch(
      /^exe failed in 25 runs.*It crashed: \[31mboom$/,
    );
  });
});

describe('the fewest colours', () => {
  const graph = (file, colours, more = {}) => ({ ...fileProblem(`${file}-k${colours}`), file, colours, ...more });
  const members = [{ name: 'p.col' }, { name: 'q.col' }];
  const problems = [
    graph('g', 5),
    graph('g', 4),
    graph('g', 3),
    graph('alone', 3),
    ...[3, 4].map((k) => graph('set', k, { instances: 2, members })),
  ];
  const sweep = scripted({ runs: 3, problems, algorithms: [algorithm('a'), algorithm('b')] }, (at) => {
    const spare = problems[at.problem].colours - 4 + at.instance;
    return at.algorithm === 0 && at.run <= spare ? 5 : 'failed';
  });

  it('are in colours.csv and a table, for each graph that has several', () => {
    expect(linesOf(sweep, 'colours.csv')).toEqual([
      'algorithm,graph,colours,runs,solved',
      ...['a,g,4,3,1', 'a,p,4,3,1', 'a,q,3,3,1', 'b,g,,3,0', 'b,p,,3,0', 'b,q,,3,0'],
    ]);
    expect(tablesIn(sweep)[0].rows[0]).toEqual(['g', '3 to 5', { bold: '4 (1/3)' }, '-']);
  });

  it('are an axis to plot against', () => {
    expect(seriesOf(sweep.manifest.spec)[0]).toMatchObject({ axis: 'colours', title: 'g', problems: [2, 1, 0] });
  });
});

it("the values of file problems are axes, whatever the files' sizes", () => {
  const seriesFor = (betas) => {
    const problems = betas.map((beta, at) => ({ ...fileProblem(`f${at}`, 5 + (at % 2)), values: { beta } }));
    return seriesOf(scripted({ problems }, () => 'missing').manifest.spec).filter(({ axis }) => axis === 'beta');
  };
  expect(seriesFor([0.5, 0.1, 0.3])).toMatchObject([{ problems: [1, 2, 0], values: [0.1, 0.3, 0.5], isLoose: false }]);
  expect(seriesFor([0.5, 0.1, 0.5, 0.1])).toMatchObject([{ values: [0.1, 0.1, 0.5, 0.5], isLoose: true }]);
});

it('a failed algorithm is named, and does not make the others partial', () => {
  const algorithms = ['broken', 'x', 'y'].map((name) => algorithm(name));
  const sweep = scripted({ algorithms }, ({ algorithm }) => (algorithm ? 10 * algorithm : 'missing'));
  const files = analysisOf(sweep).files([{ algorithm: 'broken', error: 'It threw.' }]);
  expect(files['tables.md']).toContain('1 algorithm failed, and has no runs in these results: broken.');
  expect(files['tables.md']).not.toMatch(/partial|\| broken/i);
  expect(files['tables.md']).toContain('## Mean ranks');
  expect(files['summary.csv']).not.toMatch(/broken|missing_runs/);
  expect(rankingIn(sweep)).toMatchObject({
    instances: 25,
    notes: [expect.stringContaining('no runs, and are left out: broken')],
  });
});

it('the rows of summary.csv keep any name whole', () => {
  const rows = parseSummaryCsv(filesOf(hostile())['summary.csv']);
  expect(rows.slice(0, 5).map(({ problem }) => problem)).toEqual(HOSTILE_NAMES.with(1, "'=1+1"));
});

describe('the overview', () => {
  const overviewOf = (sweep) => JSON.parse(filesOf(sweep)['overview.json']).markdown;
  const many = (count, prefix = 'a') =>
    Array.from({ length: count }, (_, at) =>
      algorithm(`${prefix}${at}`, { penalty: at % 2 ? 'variable' : 'constraint' }),
    );
  const some = { runs: 1, problems: [problem(0.1, 2), problem(0.2, 2)] };

  it.each([
    ['the paper', paperLike, /Agreement with the published tables[\s\S]*Of 110 cells/],
    [
      'a small sweep',
      () => scripted({ algorithms: many(2) }, (at) => 5 + at.algorithm),
      /250\/250[\s\S]*a0 has the best mean rank/,
    ],
    [
      'many long names',
      () => scripted({ ...some, algorithms: many(99, 'long-'.repeat(20)) }, () => 5),
      /best algorithms/,
    ],
    [
      'a sweep that solves nothing',
      () => scripted({ ...some, algorithms: many(40) }, () => 'failed'),
      /variable penalty[\s\S]*No run was solved/,
    ],
  ])('of %s has the main result on one screen', (_, sweep, result) => {
    const markdown = overviewOf(sweep());
    expect(markdown).toMatch(result);
    expect(forTerminal(markdown, 80).split('\n').length).toBeLessThanOrEqual(26);
  });
});
