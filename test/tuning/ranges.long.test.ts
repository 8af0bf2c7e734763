import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { loadSpec } from '../../shared/plan/load-spec.js';
import type { Tuning } from '../../shared/tuning/result.js';
import { open, textsOf } from '../report/browser.js';
import { sawsweep, startSawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { RANGES_FILES } from './specs.js';

describe('tune over ranges', { timeout: 120_000 }, () => {
  const cwd = scratch(RANGES_FILES);
  const read = (path) => readFileSync(join(cwd, path), 'utf8');
  const args = (out, ...more) => ['tune', 'ranges.yaml', '--trials', '130', '--out', out, ...more];
  let tuning: Tuning;

  beforeAll(async () => {
    const { stdout, stderr, code } = await sawsweep(args('race', '--json', '--workers', '1'), { cwd });
    expect(code, stderr).toBe(0);
    tuning = JSON.parse(stdout);
  });

  test('gives each entry the same budget, and writes the winner of each', async () => {
    const [mine, walk, fixed] = tuning.entries;
    for (const { trials } of [mine, walk]) expect(trials > 100 && trials <= 130).toBe(true);
    expect(fixed).toMatchObject({ best: 'exp36', trials: 0, test: { instances: 6, runs: 12 } });
    expect((await loadSpec(join(cwd, 'race/best.yaml'))).manifest.spec.algorithms).toMatchObject([
      { name: 'mine', label: '<b>(1+λ)</b>', mutation: { parameters: { swaps: mine.parameters['picky.swaps'] } } },
      { name: walk.best, solver: { parameters: { noise: walk.parameters['walksat.noise'] } } },
      { name: 'exp36' },
    ]);
    expect(tuning).toMatchObject({ best: 'mine', test: mine.test, measure: 'evaluations' });
  });

  test('names the settings that throw or are invalid, and goes on', () => {
    const errors = tuning.entries[0].failed.map(({ name, error }) => `${name}: ${error}`);
    expect(errors).toContainEqual(expect.stringMatching(/picky-swaps[4-6].*too many swaps/s));
    expect(errors).toContainEqual(expect.stringMatching(/population \d{3}.*more than maxEvaluations/));
    expect(tuning.notes).toContainEqual(expect.stringMatching(/^mine: Dropped .*too many swaps/));
  });

  test('computes just the trials that it counts, and lists its settings', () => {
    const jobs = readdirSync(join(cwd, 'race/sweeps'), { recursive: true }).filter((path) => path.endsWith('.bin.gz'));
    const rows = read('race/settings.csv').trim().split('\n').slice(1);
    const listed = (entry) => rows.filter((row) => row.startsWith(`${entry},`)).map((row) => Number(row.split(',')[3]));
    const [mine, walk] = tuning.entries;
    expect(listed('entry 2').reduce((a, b) => a + b)).toBe(walk.trials);
    expect(jobs.length).toBeLessThanOrEqual(mine.trials + walk.trials + 3 * 6);
    expect(walk.notes).toContainEqual(expect.stringContaining('used up its 6 instances'));
  });

  test('gives the same answer after a kill, and on more workers', async () => {
    const { child, output, ended } = startSawsweep(args('killed', '--workers', '9'), { cwd });
    child.stderr.on('data', () => output.stderr.includes('iteration 2') && child.kill('SIGKILL'));
    await ended;
    expect(existsSync(join(cwd, 'killed/best.yaml'))).toBe(false);
    const { stdout } = await sawsweep(args('killed', '--workers', '3'), { cwd });
    expect(stdout).toMatch(/Tuning mine took[\s\S]*Winner of[\s\S]*does not show that any/);
    for (const file of ['tuning.json', 'best.yaml', 'settings.csv', 'tuning.html']) {
      expect(read(`killed/${file}`)).toBe(read(`race/${file}`));
    }
  });

  test('plots the score against each parameter, with the elites marked', async (context) => {
    const page = await open(read('race/tuning.html'), context);
    await page.waitForSelector('figure svg');
    const names = ['picky.swaps', 'population', 'saw', 'walksat.noise'];
    expect(await textsOf(page, 'figure h3')).toEqual(names.map((name) => `PAR10 against ${name}`));
    const { survivors, dropped } = tuning.entries[1];
    const groups = page.locator('#entry-2-parameter-1 [aria-label=dot]:has(title)');
    const counts = await groups.evaluateAll((all) => all.map((group) => group.children.length));
    expect(counts).toEqual([dropped.length, survivors.length - 1, 1]);
  });

  test.each([
    [['--out', 'race'], 'holds another race'],
    [['--measure', 'penalty'], 'penalt'],
    [['--measure', 'steps'], 'maxSteps'],
    [['--budget', '100'], '--trials'],
  ])('refuses %s with exit code 2', async (options, cause) => {
    const { code, stderr } = await sawsweep(['tune', 'mixed.yaml', ...options], { cwd });
    expect([code, stderr, existsSync(join(cwd, 'results'))]).toEqual([2, expect.stringContaining(cause), false]);
  });
});
