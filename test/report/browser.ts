import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, expect } from 'vitest';
import { programOrSkip } from '../analysis/programs.js';
import { scratch } from '../support/scratch.js';

let browser: Browser | undefined;
afterAll(() => browser?.close());

/** Opens a page in Chromium. The test fails if the page logs a complaint or asks for anything but a local file. */
export async function open(html: string, context, { fragment = '', ...options } = {}): Promise<Page> {
  browser ??= await chromium.launch({ executablePath: programOrSkip('chromium', context) });
  const page = await browser.newPage({ offline: true, ...options });
  const folder = scratch({ 'page.html': html, 'elsewhere.html': '<!doctype html><p>Elsewhere' });
  const complaints: string[] = [];
  page.on('console', (message) => complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on(
    'request',
    (request) => !request.url().startsWith(pathToFileURL(folder).href) && complaints.push(request.url()),
  );
  context.onTestFinished(async () => {
    await page.close();
    expect(complaints).toEqual([]);
  });
  await page.goto(`${pathToFileURL(join(folder, 'page.html')).href}${fragment}`);
  return page;
}

export const textsOf = (page: Page, selector: string) => page.locator(selector).allTextContents();
