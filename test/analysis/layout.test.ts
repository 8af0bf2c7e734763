import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { widthOf } from '../../shared/analysis/tables/columns.js';
import {
  formatEvaluations,
  formatFixed,
  formatP,
  formatRate,
  formatSignificant,
} from '../../shared/analysis/tables/format.js';
import { markdownGrid, markdownParagraph } from '../../shared/analysis/tables/markdown.js';
import { forTerminal } from '../../shared/analysis/tables/terminal.js';
import { filesOf, hostile, paperLike, problem, scripted } from './sweeps.js';

describe('figures', () => {
  it('round every half up, whatever its binary form', () => {
    for (let halves = 1; halves < 1998; halves += 2)
      expect(formatRate(halves / 2000)).toBe(((halves + 1) / 2000).toFixed(3));
    expect([1.15, 1.25, 8.45, 99.95, 100.5, 2_000_000_000.5].map(formatEvaluations)).toEqual([
      '1.2',
      '1.3',
      '8.5',
      '100',
      '101',
      '2000000001',
    ]);
    expect([-1.005, -0.004, (0.1 + 0.35) / 2].map((value) => formatFixed(value, 2))).toEqual(['-1.01', '0.00', '0.23']);
    expect([0.001235, 9.996, 12_345.5].map(formatSignificant)).toEqual(['0.00124', '10.0', '12346']);
  });

  it('never turn nearly into all or none', () => {
    expect([0, 0.0001, 0.9995, 0.9999, 1].map(formatRate)).toEqual(['0.000', '<0.001', '>0.999', '>0.999', '1.000']);
    expect([0.0009, 0.9999].map(formatP)).toEqual(['<0.001', '>0.999']);
    const problems = [problem(0.1, 1), problem(0.2, 1)];
    const files = filesOf(
      scripted({ runs: 10_000, problems }, (at) => ((at.run === 0) === (at.problem === 0) ? 'failed' : 5)),
    );
    expect(files['tables.md']).toMatch(/\| >0\.999 \|.*\| <0\.001 \|/s);
    expect(files['summary.csv']).toMatch(/,0\.999900,.*,0\.000100,/s);
  });
});

describe('on a terminal', () => {
  const linesOf = (markdown: string, width: number) => forTerminal(markdown, width).trimEnd().split('\n');

  it('a table splits by columns, and each part repeats the names', () => {
    const columns = [
      { label: 'Name', isText: true },
      ...['0.1', '0.2', '0.3', '0.4'].map((label) => ({ label, group: 'p =' })),
    ];
    const rows = [['a|b*', { bold: '1.000' }, '0.500≈', '0.250', '0.125']];
    expect(linesOf(markdownGrid({ columns, rows }), 26)).toEqual([
      '            p =     p =',
      'Name        0.1     0.2',
      '----  ---------  ------',
      'a|b*  **1.000**  0.500≈',
      '',
      '        p =    p =',
      'Name    0.3    0.4',
      '----  -----  -----',
      'a|b*  0.250  0.125',
    ]);
    expect(forTerminal(markdownGrid({ columns, rows }), 80, true)).toContain('a|b*    \x1b[1m1.000\x1b[22m   0.500≈');
  });

  it.each([
    ['the paper', paperLike],
    ['hostile names', hostile],
  ])('the tables of %s fit 80 columns and keep every figure', (_, sweep) => {
    const markdown = filesOf(sweep())['tables.md'];
    const figures = (text: string) => new Set(text.match(/\d+\.\d+/g));
    expect(linesOf(markdown, 80).filter((line) => widthOf(line) > 80)).toEqual([]);
    expect(figures(forTerminal(markdown, 80))).toEqual(figures(markdown));
  });

  it('any text fits any width', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab -|\\*#漢é\n'), maxLength: 130, size: 'max' });
    const property = fc.property(text, text, text, fc.integer({ min: 20, max: 120 }), (name, label, verdict, width) => {
      const columns = [{ label: 'Name', isText: true }, { label }, { label: 'SR' }, { label: 'Verdict', isText: true }];
      const markdown = `${markdownParagraph(`A ${verdict}`)}\n\n${markdownGrid({ columns, rows: [[name, '12345', '1.0', verdict]] })}`;
      expect(linesOf(markdown, width).filter((line) => widthOf(line) > width)).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
