import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { fileNameOf } from '../../shared/analysis/report/drawing/svg-file.js';
import { fitNames, textWidth } from '../../shared/analysis/report/drawing/text.js';
import { textOf } from '../../shared/analysis/tables/table.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { algorithm, fileProblem, hostile, problem, rankingIn, scripted, tablesIn } from '../analysis/sweeps.js';
import { lambdaAndN, longLabels, reportOf, textsIn, walk } from './pages.js';

const study = reportOf(lambdaAndN());

/**
 * Algorithms of slowly rising cost, so that groups overlap. Every fourth is a copy of the one before, and ties with it.
 * The second problem can have the reverse order.
 */
function graded(count: number, isReversed = false) {
  const random = new Xoshiro(seedFrom('graded'));
  const noise = Array.from({ length: count * 80 }, () => random.fraction());
  const algorithms = Array.from({ length: count }, (_, index) => algorithm(`a${index}`, { offspring: index + 1 }));
  return scripted({ algorithms, runs: 1, problems: [problem(0.3, 40), problem(0.32, 40)] }, (at) => {
    const original = at.algorithm - (at.algorithm % 4 === 3 ? 1 : 0);
    const cost = Math.round(
      20 +
        9 * (isReversed && at.problem ? count - original : 3 * original) * 0.3 +
        100 * noise[original * 80 + at.problem * 40 + at.instance],
    );
    return cost > 190 ? 'failed' : cost;
  });
}

/** For each bar of the diagram, the names in the rows that it reaches. */
function groupsDrawn(svg) {
  const names = svg.querySelector('[aria-description="names"]');
  const heights = [...names.querySelectorAll('text')].map((text) =>
    Number(/,([\d.]+)\)/.exec(text.getAttribute('transform'))[1]),
  );
  return [...svg.querySelectorAll('[aria-description="group"] line')].map((bar) => {
    const [top, bottom] = ['y1', 'y2'].map((end) => Number(bar.getAttribute(end)));
    return textsIn(names).filter((_, row) => heights[row] > top - 6 && heights[row] < bottom + 6);
  });
}

describe('the critical-difference diagram', () => {
  const sweep = graded(28);
  const [page, ranking] = [reportOf(sweep), rankingIn(sweep)];

  it.each([360, 1200])("covers exactly the members of each of rank's groups, at %i px", (width) => {
    const ranks = ranking.algorithms.map(({ meanRank }) => meanRank);
    expect(new Set(ranks).size).toBeLessThan(ranks.length);
    expect(ranking.groups.length).toBeGreaterThan(3);
    expect(groupsDrawn(page('ranks=all').svg('critical-difference', width))).toEqual(ranking.groups);
  });

  it.each(['', 'only=yes&pick=a0&pick=a2&pick=a3&pick=a9&pick=a12&pick=a27'])(
    'joins the same pairs in the view "%s"',
    (view) => {
      const svg = page(view).svg('critical-difference');
      const shown = textsIn(svg, '[aria-description="names"] text');
      const joinedBy = (groups) =>
        shown.map((a) =>
          shown.filter((b) => a !== b && groups.some((group) => group.includes(a) && group.includes(b))),
        );
      expect(shown).toHaveLength(view ? 6 : 20);
      expect(joinedBy(groupsDrawn(svg))).toEqual(joinedBy(ranking.groups));
    },
  );
});

it("orders a problem's table for that problem, with the marks of tables.md", () => {
  const sweep = graded(16, true);
  const matrices = tablesIn(sweep);
  for (const [column, name] of ['E-p0.3', 'E-p0.32'].entries()) {
    const rows = reportOf(sweep)(`problem=${name}`)
      .table('problem')
      .rows.map(({ entries }) => entries);
    for (const [place, figure] of ['SR', 'AES', 'ERT'].entries()) {
      const matrix = matrices.find(({ title }) => title.startsWith(`${figure} on`));
      const expected = Object.fromEntries(matrix.rows.map((row) => [textOf(row[0]), row[column + 1]]));
      const shown = rows.map(([label, ...figures]) => [
        label.text,
        figures[place].isBold ? { bold: figures[place].text } : figures[place].text,
      ]);
      expect(Object.fromEntries(shown)).toEqual(expected);
    }
    const order = rows.map(([, sr, , ert]) => [sr.key, ert.key ?? 1e9]);
    expect(order).toEqual(order.toSorted((a, b) => b[0] - a[0] || a[1] - b[1]));
    expect(rows.flat().some(({ text }) => text.includes('≈'))).toBe(true);
  }
});

describe('captions and labels', () => {
  it('describe the grey area only where it is drawn', () => {
    const [byAlgorithms, byProblems] = [study('x=offspring&pick=l10&pick=base'), study('x=variables')];
    expect(byAlgorithms.figure('sr').caption).toMatch(/level line.*band is its 95% interval/);
    expect(byAlgorithms.figure('sr').caption).not.toContain('soluble');
    expect(study('x=offspring&pick=l10').figure('sr').caption).not.toContain('level line');
    expect(byProblems.figure('sr').caption).toContain('share of soluble instances');
    expect(byProblems.figure('ert').caption).not.toContain('soluble');
  });

  it.each([361, 620])('label every measured value of a log axis, at %i px', (width) => {
    const texts = textsIn(study('x=offspring&scale=log').svg('ert', width));
    expect(texts).toEqual(expect.arrayContaining(['10', '50', '250', '1000', '5000', 'offspring (log scale)']));
  });

  it('follow the measure, or name their own', () => {
    const page = study('measure=steps&problem=n10');
    expect(page.figure('critical-difference').title).toContain('PAR10 in steps');
    expect(page.figure('critical-difference').caption).toContain('steps, an unsolved run');
    expect(
      page
        .table('problem')
        .columns.map(({ label }) => label)
        .join(),
    ).toContain('AES (steps),ERT (steps),AES, SD (steps)');
    expect(page.table('problem').rows[1].entries[2].text).toBe('500');
    expect(page.figure('convergence').title).toContain('in evaluations');
    // No budget is counted in checks, so they have no PAR10.
    expect(study('measure=checks').notes).toContain(
      'no ranks in constraint checks, so these are by PAR10 in evaluations',
    );
  });

  it('name the problem in the file and in the figure', () => {
    for (const id of ['sr', 'ert', 'run-lengths', 'convergence']) {
      for (const name of ['n10', 'n20']) {
        const page = study(`x=offspring&problem=${name}`);
        expect(fileNameOf(page.figure(id))).toContain(name);
        expect(textsIn(page.svg(id)).join('\n')).toContain(` on ${name}`);
      }
    }
  });
});

describe('names', () => {
  const many = reportOf(longLabels());

  it.each([361, 1200])('of 200 algorithms stay distinct and keep the keys of their numbers, at %i px', (width) => {
    const page = many('ranks=50');
    for (const [id, selector] of [
      ['critical-difference', '[aria-description="names"] text'],
      ['heat-map', '[aria-label="y-axis tick label"] text'],
    ]) {
      const names = textsIn(page.svg(id, width), selector);
      expect(new Set(names).size).toBe(50);
      for (const name of names)
        expect(name).toMatch(/saw\.period = \d+, saw\.increment = \d+, offspring = \d+, mutationRate = [\d.]+$/);
    }
  });

  it('are wrapped outside their numbers, and lose only parts that all have', () => {
    const names = ['order-saw250x5-rate0.125-pop1', 'order-saw250x5-rate0.12-pop1', 'order-saw2500x5-rate0.125-pop1'];
    expect(fitNames(names, 500).labels).toEqual(names);
    expect(fitNames(names, 90).labels).toEqual([
      '…saw250x5-\nrate0.125',
      '…saw250x5-\nrate0.12',
      '…saw2500x5-\nrate0.125',
    ]);
    const [unbroken] = fitNames([`${'x'.repeat(30)}123456.789`], 100).labels;
    expect(unbroken).toContain('123456.789');
    expect(textWidth(unbroken)).toBeLessThanOrEqual(100);
  });
});

it('writes well-formed SVG whatever a label holds', () => {
  const labels = ['a\vb', '\0\x1b[0m\x7f', 'half \ud83d', '\uffff & <b> "c" ]]>'];
  const algorithms = labels.map((label, index) => algorithm(`a${index}`, { label, offspring: index + 1 }));
  const problems = labels.map((label, index) => problem(index / 10, 3, { label }));
  for (const sweep of [scripted({ algorithms, problems }, () => 5), hostile()]) {
    const page = reportOf(sweep)('x=name');
    expect(page.figures.length).toBeGreaterThan(5);
    for (const { id } of page.figures) new SaxesParser().write(page.svgText(id)).close();
  }
});

describe('measures of quality', () => {
  /** Nobody solves. The best penalty is the algorithm's number plus the problem's, from 1. */
  function unsolved(algorithms, problems) {
    const sweep = scripted({ algorithms, problems, runs: 2 }, () => 'failed');
    for (const record of sweep.records) record.trace[1].penalty = 4 - record.algorithm + record.problem / 4;
    return sweep;
  }
  const files = [0.5, 1, 2].map((beta) => ({ ...fileProblem(`b${beta}`, 5, 8), values: { beta } }));

  it('open a sweep that nobody solves, against the values of its files', () => {
    const sweep = unsolved([walk('a'), walk('b'), walk('c')], files);
    for (const record of sweep.records) record.trace[1].penalty = 3 - record.algorithm + record.problem;
    const page = reportOf(sweep)();
    expect(page.table('ranking').rows.map(({ entries }) => [entries[1].text, entries[2].text])).toEqual([
      ['c', '2.00'],
      ['b', '3.00'],
      ['a', '4.00'],
    ]);
    expect(textsIn(page.svg('penalty'))).toEqual(expect.arrayContaining(['beta', 'Mean best penalty']));
    expect(textsIn(page.svg('penalty'), 'title')).toContain('b on b2: 4.00 (4.00 to 4.00)');
    expect(page.figure('critical-difference').title).toContain('best penalty');
    expect(page.figure('heat-map').title).toContain('Mean best penalty');
    // The penalty is 5 at the first of 1,000 evaluations, and 1 after it.
    expect(reportOf(sweep)('measure=area&problem=b0.5').table('problem').rows[0].entries[1].key).toBeCloseTo(1.004, 9);
  });

  it('keep unlike penalties apart', () => {
    const page = reportOf(
      unsolved([walk('a'), walk('b'), algorithm('c'), algorithm('d', { mutation: 'insert' })], [files[0]]),
    )();
    const legends = page.figures
      .filter(({ id }) => id.startsWith('penalty'))
      .map(({ id }) => textsIn(page.svg(id), '[aria-label="legend"] text').slice(1).sort());
    expect(legends).toEqual([
      ['a', 'b'],
      ['c', 'd'],
    ]);
    expect(page.figures.filter(({ id }) => /^(critical|heat)/.test(id))).toHaveLength(4);
  });
});

it('shows a native program in seconds, and leaves it out of figures in evaluations', () => {
  const native = { ...walk('native'), solver: 'command', command: ['solve', '{instance}'], digest: '0' };
  const sweep = scripted(
    { algorithms: [walk('tabu'), native], maxEvaluations: 'none', maxSeconds: 1, runs: 1 },
    () => 50,
  );
  for (const record of sweep.records) {
    Object.assign(record, { cpuSeconds: record.algorithm ? 0.01 : 0.5, stop: 'solved' });
    if (record.algorithm) Object.assign(record, { evaluations: 0, trace: [{ evaluation: 0, penalty: 0 }] });
  }
  const page = reportOf(sweep);
  const legend = (view: string, id: string) => textsIn(page(view).svg(id), '[aria-label="legend"] text').slice(1);
  expect(legend('', 'ert')).toEqual(['native', 'tabu']);
  expect(textsIn(page().svg('ert'))).toContain('ERT (CPU seconds)');
  expect(legend('', 'run-lengths')).toEqual(['tabu']);
  expect(legend('measure=evaluations', 'ert')).toEqual(['tabu']);
  expect(page('measure=evaluations').notes).toContain('no figures in evaluations for native');
});

it('shows the fewest colours of a graph that is swept over several', () => {
  const problems = [3, 4].map((colours) => ({ ...fileProblem(`g-k${colours}`), file: 'g.col', digest: '1', colours }));
  const sweep = scripted({ algorithms: [walk('a'), walk('b')], problems }, (at) =>
    at.problem >= at.algorithm ? 5 : 'failed',
  );
  expect(reportOf(sweep)().table('colours-1').rows[0].entries.slice(2)).toMatchObject([
    { text: '3 (10/10)', isBold: true },
    { text: '4 (10/10)', isBold: false },
  ]);
});
