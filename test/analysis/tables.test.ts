import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { runsRows } from '../../shared/analysis/csv/run-rows.js';
import { PUBLISHED, PUBLISHED_P } from '../../shared/analysis/paper/published.js';
import { paperTables } from '../../shared/analysis/paper/tables.js';
import { tableDocumentOf } from '../../shared/analysis/tables/document.js';
import { textOf } from '../../shared/analysis/tables/table.js';
import { scratch } from '../support/scratch.js';
import { programOrSkip } from './programs.js';
import { algorithm, filesOf, findingsIn, hostile, PAPER_ALGORITHMS, paperLike, problem, scripted } from './sweeps.js';

const titlesOf = (sweep) => tableDocumentOf(findingsIn(sweep)).tables.map(({ title }) => title.split(':')[0]);
const many = (count: number) => Array.from({ length: count }, (_, index) => algorithm(`a${index}`));

describe('tables.md', () => {
  it('lists a small sweep in aligned columns', () => {
    const sweep = scripted({ algorithms: many(2) }, ({ algorithm }) => (algorithm ? 20 : 'failed'));
    expect(filesOf(sweep)['tables.md']).toContain(
      [
        '| Problem | Algorithm |        SR |   95% interval |      AES |      ERT |',
        '| ------- | --------- | --------: | -------------: | -------: | -------: |',
        '| E-p0.3  | a1        | **1.000** | 0.867 to 1.000 | **20.0** | **20.0** |',
        '| E-p0.3  | a0        |   0.000   | 0.000 to 0.133 |      -   |      -   |',
      ].join('\n'),
    );
  });

  it("starts the paper's sweep with Tables II to VI", () => {
    expect(titlesOf(paperLike())).toEqual([
      ...['II', 'III', 'IV', 'V', 'VI'].map((number) => `Table ${number} of the paper`),
      ...['SR', 'AES', 'ERT'].map((measure) => `${measure} on Model E, n = 15, D = 15`),
      ...['integer', 'order', 'integer', 'order'].flatMap((representation, at) =>
        ['best penalty', 'anytime area'].map(
          (measure) =>
            `Mean ${measure} on Model E, n = 15, D = 15 (${representation} representation, ${at < 2 ? 'variable' : 'constraint'} penalty)`,
        ),
      ),
      'The 20 best mean ranks',
    ]);
  });

  it('only ranks a very large sweep', () => {
    const sweep = scripted({ runs: 1, algorithms: many(1001), problems: [problem(0.1, 1), problem(0.2, 1)] }, () => 5);
    expect(titlesOf(sweep)).toEqual(['The 60 best algorithms']);
  });

  it('marks every table of an unfinished sweep, and the figures that lack runs', () => {
    const sweep = paperLike();
    sweep.records = sweep.records.filter((record) => record.algorithm !== 25 || record.problem > 0 || record.run > 0);
    for (const { title, rows } of tableDocumentOf(findingsIn(sweep)).tables.slice(0, -1)) {
      expect(title).toMatch(/\(partial\)$/);
      expect(rows.filter((row) => row.map(textOf).join().includes('‡'))).toHaveLength(
        /^Table III|integer rep|variable penalty/.test(title) ? 0 : 1,
      );
    }
  });
});

describe('beside the paper', () => {
  const exp22 = PAPER_ALGORITHMS[21];

  /** Experiment 22 at p = 0.30, where the paper has SR 0.44 and AES 142.582. */
  function oursAndPublished(solvedOfTen: number, evaluations: number, instances = 25) {
    const spec = { maxEvaluations: 100_000, algorithms: [exp22], problems: [problem(0.3, instances)] };
    const sweep = scripted(spec, ({ instance, run }) =>
      run < solvedOfTen + (instance % 5) - 2 ? evaluations + 20 * ((instance % 3) - 1) : 'failed',
    );
    return paperTables(findingsIn(sweep))[0].rows.map((row) => row.slice(2));
  }

  it('holds 110 published cells, with an AES wherever a run was solved', () => {
    expect(Object.values(PUBLISHED).flatMap(({ sr }) => sr)).toHaveLength(11 * PUBLISHED_P.length);
    for (const { sr, aes } of Object.values(PUBLISHED)) expect(aes).toHaveLength(sr.filter((rate) => rate > 0).length);
  });

  it('marks only a figure that chance does not explain', () => {
    expect(oursAndPublished(5, 150)).toEqual([
      ['0.500', '149'],
      ['0.440', '143'],
    ]);
    expect(oursAndPublished(7, 150)[0]).toEqual(['0.700†', '149']);
    expect(oursAndPublished(5, 200)[0]).toEqual(['0.500', '199†']);
    expect(oursAndPublished(8, 900, 5)[0].join()).not.toContain('†');
  });

  it('does not repeat a part of one table as another', () => {
    const algorithms = [22, 23, 26].map((number) => PAPER_ALGORITHMS[number - 1]);
    expect(titlesOf(paperLike({ algorithms })).filter((title) => title.startsWith('Table'))).toEqual([
      'Table IV of the paper',
    ]);
  });

  it('knows an experiment by its settings, and keeps rescoring apart', () => {
    const algorithms = [{ ...exp22, name: 'mine', rescore: true }, algorithm('exp23', { offspring: 3 })];
    const tables = paperTables(findingsIn(paperLike({ algorithms })));
    expect(tables.map(({ title }) => title)).toEqual([
      'Table IV of the paper, with rescoring: population size, with SAW',
    ]);
    expect(tables[0].columns.flatMap(({ group }) => group ?? [])).toEqual(['mine', 'mine']);
  });

  it.each([
    { maxEvaluations: 99_999 },
    { problems: [problem(0.31, 2)] },
    { problems: [problem(0.3, 2, { domain: 14 })] },
    { problems: [problem(0.3, 2, { solubleOnly: true })] },
    { problems: [problem(0.3, 2, { arity: 3 })] },
    { problems: [problem(0.3, 2, { maxEvaluations: 500 })] },
    { maxSteps: 500 },
  ])('does not compare another setup: %j', (settings) => {
    expect(paperTables(findingsIn(paperLike({ algorithms: [exp22], ...settings })))).toEqual([]);
  });
});

describe('names stay text', () => {
  it('in Markdown', () => {
    const markdown = filesOf(hostile())['tables.md'];
    expect(markdown).toContain(String.raw`| a_b \& 50% \<b\>\|"é" `);
    expect(markdown).toContain('| \\[x\\](y) \\*z\\* \\_w\\_ \\`v\\` \\\\end{table} \\$\\~^#{}, -- 漢 next |');
    expect(markdown).not.toMatch(/(?<!\\)</);
  });

  it('in a spreadsheet', () => {
    const sweep = hostile();
    const fields = `\n'=1+1,"a_b & 50% <b>|""é""",`;
    expect(filesOf(sweep)['summary.csv']).toContain(fields);
    expect(`\n${runsRows(sweep.manifest.spec, sweep.records.slice(50, 51))}`).toContain(fields);
  });

  it('in LaTeX', () => {
    const latex = filesOf(hostile())['tables.tex'];
    expect(latex).toContain(String.raw`a\_b \& 50\% \textless{}b\textgreater{}\textbar{}\texttt{"}\'{e}\texttt{"} &`);
    expect(latex).toMatch(/^[\n -~]*$/);
  });
});

describe('tables.tex', () => {
  const wide = {
    runs: 1,
    algorithms: many(70),
    problems: Array.from({ length: 28 }, (_, index) => problem(0.3, 1, { name: `${'long'.repeat(29)}${index}` })),
  };

  const labels = [
    '(1+λ)',
    '(μ/ρ, λ)-ΣΩ ≤ 10⁻³ ± x₁',
    "Dvořák–Çelik's ``Å'' ß … !` ?`",
    '[1] *',
    '漢字 🙂 й',
    '\\input{x} %',
  ];
  const labelled = () =>
    scripted(
      {
        algorithms: labels.map((label, index) => algorithm(`a${index}`, { label })),
        problems: labels.map((label, index) => problem(index / 10, 12, { label })),
      },
      (at) => 5 + ((at.algorithm * at.instance) % 7),
    );

  it('sets Greek letters and signs as mathematics', () => {
    expect(filesOf(labelled())['tables.tex']).toContain(String.raw`(1+$\lambda$) & \textbf{1.000}`);
  });

  it.for([
    ['the paper', paperLike],
    ['hostile names', hostile],
    ['labels in every script', labelled],
    ['a long, wide and unfinished sweep', () => scripted(wide, ({ problem }) => (problem ? 5 : 'missing'))],
  ])('compiles for %s, and fits the page', ([, sweep], context) => {
    const pdflatex = programOrSkip('pdflatex', context);
    const cwd = scratch({ 'tables.tex': filesOf(sweep())['tables.tex'] });
    const { status, stdout } = spawnSync(pdflatex, ['-halt-on-error', '-interaction=nonstopmode', 'tables.tex'], {
      cwd,
      encoding: 'utf8',
    });
    expect(status, stdout).toBe(0);
    expect(stdout).not.toMatch(/Float too large|Overfull \\vbox|Missing character/);
  });
});
