import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { algorithm, filesOf, HOSTILE_NAMES, hostile, paperLike, problem, scripted } from '../analysis/sweeps.js';
import { open, textsOf } from './browser.js';
import { lambdaAndN, longLabels } from './pages.js';

const reportOf = (sweep) => filesOf(sweep)['report.html'];
const [paper, study, many] = [paperLike(), lambdaAndN(), longLabels()].map(reportOf);

/** A loaded machine may take seconds to follow an address. */
const eventually = (read) => expect.poll(read, { timeout: 60_000 });

const choose = (page: Page, menu: string, option: string) =>
  page.getByRole('combobox', { name: menu, exact: true }).first().selectOption({ label: option });

/** All that a reader sees: the values of the controls, and the texts of figures and tables. */
const stateOf = (page: Page) =>
  page.evaluate(() => ({
    menus: [...document.querySelectorAll('select')].map(({ name, value }) => `${name}=${value}`),
    inputs: [...document.querySelectorAll('input')].map(({ value, checked }) => `${value} ${checked}`),
    text: document.querySelector('main').textContent,
  }));

/** Each name in a legend or on a chip, with the colour and shape of the symbol before it. */
const stylesIn = (page: Page, selector: string) =>
  page.locator(selector).evaluateAll((all) => {
    const styleOf = (dots: Element) =>
      `${dots.getAttribute('fill')} ${dots.firstElementChild.getAttribute('d') ?? 'circle'}`;
    const entries = all.flatMap((each) => {
      if (each.matches('.chip'))
        return [[each.lastChild.textContent.slice(0, -2), styleOf(each.querySelector('[aria-label="dot"]'))]];
      const dots = [...each.querySelectorAll('[aria-label="dot"]')];
      return dots.map((dot) => [dot.nextElementSibling.textContent.replace('§', ''), styleOf(dot)]);
    });
    return Object.fromEntries(entries.filter(([name]) => name !== 'soluble instances'));
  });
const legendOf = (page: Page, figure: string) => stylesIn(page, `#${figure} [aria-label="legend"]`);

async function changeEverything(page: Page) {
  await page.getByRole('button', { name: 'Remove base' }).click();
  await page.locator('#ranking').getByRole('checkbox', { name: 'saw, offspring = 250' }).last().check();
  await choose(page, 'Problem', 'n20');
  await choose(page, 'x-axis', 'variables');
  await choose(page, 'Scale', 'linear');
  await choose(page, 'Measure', 'steps');
  await choose(page, 'Colour by', 'AES (steps)');
  await page.locator('#ranking').getByRole('button', { name: 'Algorithm' }).click();
  await page.getByLabel('Find algorithms to add').fill('= 50');
}

describe('the view', () => {
  it('is the same after a reload, and for someone who is sent the address', async (context) => {
    const page = await open(study, context);
    const first = await stateOf(page);
    await changeEverything(page);
    const changed = await stateOf(page);
    expect(changed.menus).toEqual(
      expect.arrayContaining(['measure=steps', 'x=variables', 'problem=n20', 'scale=linear']),
    );
    expect(changed.text).not.toBe(first.text);
    await page.reload();
    expect(await stateOf(page)).toEqual(changed);
    expect(await stateOf(await open(study, context, { fragment: new URL(page.url()).hash }))).toEqual(changed);
  });

  it('has menus and figures that agree after leaving and pressing Back', async (context) => {
    const page = await open(study, context);
    const first = await stateOf(page);
    await choose(page, 'Measure', 'steps');
    const second = await stateOf(page);
    await choose(page, 'x-axis', 'variables');
    const third = await stateOf(page);
    await page.goto(new URL('elsewhere.html', page.url()).href);
    for (const expected of [third, second, first]) {
      await page.goBack();
      await eventually(() => stateOf(page)).toEqual(expected);
    }
    await page.goForward();
    await eventually(() => stateOf(page)).toEqual(second);
  });

  it('follows an address that is edited, and says what it does not have', async (context) => {
    const page = await open(study, context);
    await page.goto(`${page.url()}#pick=l50&pick=gone&problem=%3Cb%3E&ranking.sort=99`);
    await eventually(() => textsOf(page, '#unknown')).toEqual([
      'This page has no pick "gone", problem "<b>", which the address names.',
    ]);
    expect(Object.keys(await legendOf(page, 'sr'))).toEqual(['(1+λ), no saw, offspring = 50']);
  });

  it('keeps the focus, the caret and the scroll position', async (context) => {
    const page = await open(paper, context);
    await page.getByLabel('Find algorithms to add').pressSequentially('exp26');
    expect(await textsOf(page, '#picker [aria-label^="Add"]')).toEqual(['+ exp26']);
    const menu = page.getByRole('combobox', { name: 'Colour by' });
    await menu.focus();
    const before = await menu.boundingBox();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('ArrowDown');
    expect(await textsOf(page, '#heat-map h3')).toEqual(['ERT (evaluations) on each problem']);
    expect((await menu.boundingBox()).y).toBeCloseTo(before.y, 0);
  });
});

describe('picking', () => {
  it('gives each algorithm one colour and symbol in every figure, along a setting of the algorithms too', async (context) => {
    const page = await open(study, context, { fragment: '#x=offspring&pick=s1000&pick=base&pick=l10' });
    const check = async (count: number) => {
      const chips = await stylesIn(page, '.chip');
      expect(new Set(Object.values(chips)).size).toBe(count);
      for (const figure of ['sr', 'ert', 'power-law', 'run-lengths', 'convergence'])
        expect(await legendOf(page, figure)).toEqual(chips);
      return chips;
    };
    const three = await check(3);
    await page.getByRole('button', { name: /^Remove.*offspring = 1000/ }).click();
    expect(three).toMatchObject(await check(2));
    expect((await textsOf(page, '#ert title')).filter((title) => /, saw,/.test(title))).toEqual([]);
    // Two picks on one line keep their own symbols.
    await page
      .locator('#ranking')
      .getByRole('checkbox', { name: /no saw, offspring = 250$/ })
      .check();
    await check(3);
  });

  it('finds two among 200 by any part, adds them, and lists only them', async (context) => {
    const page = await open(many, context);
    await page.getByRole('button', { name: 'Remove all' }).click();
    await page.getByLabel('Find algorithms to add').fill('increment=125, OFFSPRING = 100, mutationRate = 0.12');
    expect(await textsOf(page, '#picker [role="status"]')).toEqual(['5 algorithms match.']);
    await choose(page, 'saw.period', '5000');
    await page.getByRole('button', { name: /^Add Stepwise/ }).click();
    await page.locator('#ranking').getByLabel('Search the table').fill('a-10-1-10-0.05');
    await page.locator('#ranking').getByRole('checkbox').check();
    await page.getByLabel('List only the picked').check();
    expect(new URL(page.url()).hash).toContain('pick=a-5000-125-100-0.125&pick=a-10-1-10-0.05');
    for (const rows of ['#ranking tbody tr', '#problem tbody tr', '#heat-map [aria-label="y-axis tick label"] text']) {
      expect(await page.locator(rows).count()).toBe(2);
    }
  });

  it('adds what a filter finds to the selection, up to eight', async (context) => {
    const page = await open(paper, context);
    const first = Object.keys(await legendOf(page, 'sr'));
    await choose(page, 'population', '1');
    await choose(page, 'saw', 'off');
    expect(Object.keys(await legendOf(page, 'sr'))).toEqual(first);
    await page.getByRole('button', { name: 'Add the first 3' }).click();
    expect(Object.keys(await legendOf(page, 'sr'))).toEqual([...first, 'exp29', 'exp36', 'exp43']);
    expect(await page.getByRole('button', { name: 'Add exp50' }).isDisabled()).toBe(true);
    await page.getByRole('button', { name: 'Reset' }).click();
    expect(Object.keys(await legendOf(page, 'sr'))).toEqual(first);
  });
});

describe('the page', () => {
  it("is under 3 MB for the paper's matrix, and carries its libraries' licences", () => {
    expect(Buffer.byteLength(paper)).toBeLessThan(3_000_000);
    expect(paper).toMatch(/@observablehq\/plot\n\nCopyright/);
  });

  it('sorts a table, and shows all of its rows', async (context) => {
    const page = await open(paper, context);
    const heading = page.locator('#ranking').getByRole('button', { name: 'Algorithm' });
    await heading.click();
    await heading.click();
    await page.locator('#ranking').getByText('Show all 56').click();
    const names = await textsOf(page, '#ranking tbody label');
    expect([names[0], names[55]]).toEqual(['exp56', 'exp01']);
  });

  it('says what a measure leaves out', async (context) => {
    const page = await open(study, context);
    expect(await page.locator('#view').innerText()).toMatch(
      /marked § \(base\).*In n80, 1 of 12 instances is insoluble/s,
    );
    await choose(page, 'Measure', 'CPU seconds');
    expect(await page.locator('#view').innerText()).toContain('does not repeat');
    expect(await textsOf(page, '#ert svg text')).toContain('ERT (CPU seconds)');
  });

  it('downloads a well-formed figure that names its problem', async (context) => {
    const algorithms = [algorithm('a', { label: 'a\vb (1+λ)' }), algorithm('b', { population: 9 })];
    const page = await open(
      reportOf(scripted({ algorithms, problems: [problem(0.1, 3), problem(0.2, 3)] }, () => 5)),
      context,
    );
    for (const name of ['E-p0.1', 'E-p0.2']) {
      await choose(page, 'Problem', name);
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.locator('#convergence .download').click(),
      ]);
      expect(download.suggestedFilename()).toBe(`made-0123abcd-convergence-${name}.svg`);
      const texts = await page.evaluate(
        (svg) => {
          const parsed = new DOMParser().parseFromString(svg, 'image/svg+xml');
          return [...parsed.querySelectorAll('parsererror, text')].map((each) => each.textContent);
        },
        readFileSync(await download.path(), 'utf8'),
      );
      expect(texts).toEqual(expect.arrayContaining([`Convergence in evaluations on ${name}`, 'a b (1+λ)']));
      expect(texts.join()).not.toContain('error');
    }
  });

  it('is dark on a dark screen, and light in print', async (context) => {
    const page = await open(study, context, { colorScheme: 'dark' });
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(await background()).toBe('rgb(20, 23, 27)');
    await page.emulateMedia({ media: 'print' });
    expect(await background()).toBe('rgb(255, 255, 255)');
    expect(await page.locator('#picker').isVisible()).toBe(false);
  });

  const two = {
    algorithms: [algorithm('a'), algorithm('b', { population: 9 })],
    problems: [problem(0.1, 3), problem(0.2, 3)],
  };
  it.for([
    ['the paper', () => paper, 'representation = integer, penalty = variable, saw = true'],
    ['200 algorithms', () => many, 'All algorithms have: solver = ea, representation = order'],
    [
      'one run',
      () => reportOf(scripted({ runs: 1, maxEvaluations: 2, problems: [problem(0.3, 1)] }, () => 2)),
      'mutation = swap',
    ],
    ['no success', () => reportOf(scripted(two, () => 'failed')), 'No run found a solution'],
    ['some runs', () => reportOf(scripted(two, (at) => (at.algorithm + at.problem ? 'missing' : 5))), '30 of 120 runs'],
    ['no runs', () => reportOf(scripted(two, () => 'missing')), 'Ranking (partial)'],
    ['hostile names', () => reportOf(hostile()), HOSTILE_NAMES[0]],
    ['a study of λ and n', () => study, 'power law'],
  ])('fits a phone in every measure, with %s', async ([, html, text], context) => {
    const page = await open(html(), context, { viewport: { width: 360, height: 740 } });
    expect(await page.locator('body').innerText()).toContain(text);
    const measures = await textsOf(page, '[name="measure"] option');
    for (const measure of ['', ...measures.slice(1)]) {
      if (measure) await choose(page, 'Measure', measure);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      expect(await page.locator('main').innerHTML()).not.toMatch(/NaN|undefined|Infinity/);
      const cutOff = await page.locator('.plot text').evaluateAll((texts) =>
        texts
          .filter((each) => {
            const [own, frame] = [each, each.closest('svg')].map((node) => node.getBoundingClientRect());
            return own.width > 0 && (own.left < frame.left - 1 || own.right > frame.right + 1);
          })
          .map((each) => each.textContent),
      );
      expect(cutOff).toEqual([]);
    }
    expect(await page.locator('img, b').count()).toBe(0);
  });
});
