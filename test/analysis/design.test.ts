import { describe, expect, it } from 'vitest';
import { runsHeader, runsRows } from '../../shared/analysis/csv/run-rows.js';
import { algorithmAxesOf } from '../../shared/analysis/design/algorithm-axes.js';
import { factorsOf } from '../../shared/analysis/design/factors.js';
import { familiesOf, seriesOf } from '../../shared/analysis/design/families.js';
import { algorithmLabels, problemLabels } from '../../shared/analysis/design/labels.js';
import { settingsOfAlgorithm } from '../../shared/analysis/design/settings.js';
import { algorithm, fileProblem, filesOf, PAPER_ALGORITHMS, problem, scripted } from './sweeps.js';

const specOf = (settings) => scripted({ runs: 0, ...settings }, () => 5).manifest.spec;
const factorsAmong = (algorithms) => factorsOf(algorithms.map(settingsOfAlgorithm));

describe('factors', () => {
  it("are the paper's five, and no setting that only follows from one", () => {
    const factors = factorsAmong(PAPER_ALGORITHMS);
    expect(factors.map(({ name }) => name)).toEqual(['representation', 'penalty', 'saw', 'population', 'crossover']);
    expect(factors[3].levels).toEqual(['1', '10', '100']);
  });

  it("include a plug-in's parameters", () => {
    const solver = (noise: number) => algorithm(`w${noise}`, { solver: { name: 'walk', parameters: { noise } } });
    expect(factorsAmong([algorithm('a'), solver(0.5), solver(0.1)])).toEqual([
      { name: 'solver', levels: ['ea', 'walk'], levelOf: [0, 1, 1] },
      { name: 'solver.noise', levels: ['0.1', '0.5'], levelOf: [-1, 1, 0] },
    ]);
  });
});

describe('series of problems', () => {
  it('run along every numeric setting, and tables have each problem once', () => {
    const problems = [
      problem(0.3, 1),
      problem(0.3, 9, { variables: 20, maxEvaluations: 5 }),
      problem(0.2, 1),
      fileProblem('g'),
    ];
    const series = seriesOf(specOf({ problems }));
    expect(series).toMatchObject([
      { title: 'Model E, n = 15, D = 15', axis: 'p', problems: [2, 0], values: [0.2, 0.3] },
      { title: 'Model E, D = 15, p = 0.3', axis: 'variables', problems: [0, 1], values: [15, 20] },
    ]);
    expect(familiesOf(series, 4).map((family) => family.problems)).toEqual([
      [2, 0],
      [1, 3],
    ]);
  });

  it('run along the budget where nothing else differs', () => {
    const problems = [100, 10].map((maxEvaluations) => problem(0.3, 1, { maxEvaluations }));
    expect(seriesOf(specOf({ problems }))).toMatchObject([{ axis: 'maxEvaluations', values: [10, 100] }]);
  });
});

describe('lines of algorithms', () => {
  it('hold all other settings still, and take their label', () => {
    const algorithms = ['constraint', 'variable'].flatMap((penalty) =>
      [4, 1].map((offspring) => algorithm(penalty + offspring, { penalty, offspring, label: '(1+λ)' })),
    );
    expect(algorithmAxesOf(specOf({ algorithms }))).toEqual([
      {
        axis: 'offspring',
        lines: [
          { name: '(1+λ), constraint penalty', algorithms: [1, 0], values: [1, 4] },
          { name: '(1+λ), variable penalty', algorithms: [3, 2], values: [1, 4] },
        ],
      },
    ]);
  });

  it('start at a population of 1, which has no crossover', () => {
    const [{ axis, lines }] = algorithmAxesOf(specOf({ algorithms: PAPER_ALGORITHMS }));
    expect([axis, lines.length]).toEqual(['population', 24]);
    expect(new Set(lines.map(({ values }) => values.join()))).toEqual(new Set(['1,10,100']));
  });
});

it('tells equal labels apart by their settings, or else by name', () => {
  const algorithms = [1, 2].map((offspring) => algorithm(`a${offspring}`, { offspring, label: 'EA' }));
  const problems = ['g', 'h'].map((name) => ({ ...fileProblem(name), label: 'Graphs' }));
  const spec = specOf({ algorithms: [...algorithms, algorithm('plain')], problems });
  expect(algorithmLabels(spec)).toEqual(['EA, offspring = 1', 'EA, offspring = 2', 'plain']);
  expect(problemLabels(spec)).toEqual(['Graphs, g', 'Graphs, h']);
});

describe('CSV files', () => {
  const solver = { name: 'walksat', parameters: { noise: -0.5 }, builtIn: true };
  const search = { name: 'w', solver, representation: 'order', penalty: 'constraint' };

  it('list settings and labels, of which none is a formula', () => {
    const problems = [problem(0.3, 2, { label: '@a, "b"', maxEvaluations: 50 })];
    const files = filesOf(scripted({ algorithms: [{ ...search, label: '=1+1' }], problems }, () => 5));
    expect(files['algorithms.csv']).toBe(
      "algorithm,label,solver,solver.noise,representation,decoder,penalty\nw,'=1+1,walksat,-0.5,order,lowest,constraint\n",
    );
    expect(files['problems.csv']).toBe(
      'problem,label,model,variables,domain,p,instances,solubleOnly,maxEvaluations,arity\n' +
        `E-p0.3,"'@a, ""b""",E,15,15,0.3,2,false,50,2\n`,
    );
  });

  it('time only the runs whose time is known', () => {
    const sweep = scripted({ runs: 3, problems: [problem(0.3, 1), problem(0.4, 1)] }, ({ run }) => 10 ** (run + 1));
    [sweep.records[0].cpuSeconds, sweep.records[2].cpuSeconds] = [0.25, 1.5];
    expect(filesOf(sweep)['times.csv']).toBe(
      'algorithm,problem,runs,evaluations,cpu_seconds\na,E-p0.3,2,1010,1.750000\n',
    );
  });

  it.each([
    [{}, '', ''],
    [{ maxSteps: 9 }, ',steps', ',4'],
    [{ problems: [problem(0.3, 1, { maxSteps: 9 })] }, ',steps', ',4'],
    [{ countChecks: true }, ',checks', ',70'],
    [{ algorithms: [search], countChecks: true }, ',steps,checks', ',4,70'],
  ])('count steps and checks only when asked: %j', (settings, columns, counts) => {
    const { manifest, records } = scripted(settings, () => 5);
    expect(runsHeader(manifest.spec).split('solution')[1]).toBe(`${columns}\n`);
    expect(runsRows(manifest.spec, [{ ...records[0], steps: 4, checks: 70 }]).split('1 2')[1]).toBe(`${counts}\n`);
  });
});
