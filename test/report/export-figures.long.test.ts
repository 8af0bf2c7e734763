import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { beforeAll, expect, it } from 'vitest';
import { programOrSkip } from '../analysis/programs.js';
import { sawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { open, textsOf } from './browser.js';

const SPEC = `
name: lambda
runs: 3
maxEvaluations: 2000
problems: [{ p: [0.26, 0.3], instances: 4 }]
algorithms:
  - { name: one, label: "(1+1) 漢", saw: true }
  - { name: many, label: "(1+λ) & 50% é", saw: true, offspring: 4 }
  - { name: tabu, solver: tabu }
`;

const [EASY, HARD] = ['E-n15-d15-p0.26', 'E-n15-d15-p0.30'];

const cwd = scratch({ 'spec.yaml': SPEC });
const read = (...path: string[]) => readFileSync(join(cwd, ...path), 'utf8');
// Without a PATH, the command cannot find a browser.
const exportFigures = (dir: string, out: string, ...options: string[]) =>
  sawsweep(['export', dir, '--to', 'figures', '--out', out, ...options], { cwd, env: { PATH: '' } });

beforeAll(async () => {
  const { code, stderr } = await sawsweep(['run', 'spec.yaml', '--out', 'out', '--workers', '1'], { cwd });
  expect(code, stderr).toBe(0);
  await sawsweep(['inspect', 'spec.yaml', '--out', 'out', '--runs', '2', '--workers', '1'], { cwd });
});

it('writes vector PDFs of one column that pdflatex compiles, with their labels whole', async (context) => {
  const run = (program: string, ...args: string[]) =>
    execFileSync(programOrSkip(program, context), args, { cwd: join(cwd, 'figures'), encoding: 'utf8' });
  const { code, stderr } = await exportFigures('out', 'figures');
  expect([code, stderr]).toEqual([0, expect.stringContaining('The font of the PDFs lacks 漢')]);
  const pdf = `convergence-${HARD}.pdf`;
  expect(run('pdfinfo', pdf)).toMatch(/Page size: +240\.67 x/);
  // The labels at the right and bottom edges show that the whole figure is on the page.
  expect(run('pdftotext', pdf, '-')).toMatch(/\(1\+λ\) & 50% é.*Evaluations/s);
  expect(
    run('pdffonts', pdf)
      .trim()
      .split('\n')
      .slice(2)
      .map((font) => / yes yes yes /.test(font)),
  ).toEqual([true, true]);
  expect(run('pdfimages', '-list', pdf).trim().split('\n')).toHaveLength(2);
  expect(run('pdflatex', '-halt-on-error', '-interaction=nonstopmode', 'figures.tex')).not.toMatch(
    /Overfull|too large/,
  );
  expect(run('pdftotext', 'figures.pdf', '-').match(/\(1\+λ\) & 50% é/g).length).toBeGreaterThan(5);
  // In greyscale, lines differ by their patterns.
  expect(new Set(read('figures', `convergence-${HARD}.svg`).match(/stroke-dasharray="[^"]+"/g)).size).toBe(2);
});

it('draws the view of an address that is copied from the report', async (context) => {
  const page = await open(read('out', 'report.html'), context);
  await page.getByRole('button', { name: 'Remove tabu' }).click();
  await page.getByRole('combobox', { name: 'Problem', exact: true }).last().selectOption(EASY);
  await page.getByRole('combobox', { name: 'Measure' }).selectOption('steps');
  expect((await exportFigures('out', 'view', '--view', page.url(), '--width', '180')).code).toBe(0);
  const svg = read('view', `convergence-${EASY}.svg`);
  expect(svg).toMatch(/^<svg [^>]*width="510pt"/);
  expect([svg.includes('(1+λ)'), svg.includes('>tabu<')]).toEqual([true, false]);
  expect(readdirSync(join(cwd, 'view')).filter((name) => /^ert-steps-.*pdf$/.test(name))).toHaveLength(1);
});

it('shows and exports the series of inspect, as means or as single runs', async (context) => {
  const page = await open(read('out', 'series.html'), context, { viewport: { width: 400, height: 800 } });
  expect(await textsOf(page, 'figure h3')).toEqual(
    ['best_penalty', 'mean_penalty', 'max_weight', 'mean_weight'].map((name) => `${name} on ${EASY}`),
  );
  expect(await page.locator('#max_weight [aria-label="area"]').count()).toBe(2);
  await page.getByRole('combobox', { name: 'Problem' }).selectOption(HARD);
  await page.getByLabel('Show single runs').check();
  await page.reload();
  expect(await page.locator('#max_weight [aria-description="single runs"] path').count()).toBe(2 * 6);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(400);
  expect((await exportFigures('out', 'series', '--view', `series.html${new URL(page.url()).hash}`)).code).toBe(0);
  expect(read('series', `max_weight-${HARD}.svg`)).toContain('single runs');
});

it.each([
  [['--view', '#pick=gone'], 'has no pick "gone"'],
  [['--view', 'exp36'], 'is not an address'],
  [['--width', '5'], '60 to 500 millimetres'],
])('refuses %j and leaves nothing', async (options, message) => {
  const { code, stderr } = await exportFigures('out', 'new/refused', ...options);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(existsSync(join(cwd, 'new'))).toBe(false);
});

it("keeps the PDF libraries out of the Lambda functions and the command's own code", () => {
  const having = globSync('dist/**/*.{js,mjs}').filter((file) => readFileSync(file, 'utf8').includes('PDFKit'));
  expect(having).toEqual(['dist/figures/index.js']);
});

it("gives the figures that docs/report.md quotes for SAW's weights", async (context) => {
  const options = ['--out', join(cwd, 'weights'), '--instances', '25', '--runs', '2'];
  await sawsweep(['inspect', 'examples/saw-weights.yaml', ...options]);
  const page = await open(read('weights', 'series.html'), context);
  const column = (number: number) => textsOf(page, `#final-table td:nth-child(${number})`);
  expect([await column(2), await column(3), await column(5)]).toEqual([
    ['0 of 50', '42 of 50', '12 of 50'],
    ['5.82', '0.16', '1.02'],
    ['401', '10.2', '-'],
  ]);
});
