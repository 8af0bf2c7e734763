import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { csvFiles } from '../cli/folders.js';
import { restoreDump } from '../cloud/released-dump.js';
import { useLab } from '../cloud/use-lab.js';
import { copyOfInputs, RELEASES, wholeIn } from './inputs.js';

// A lab of each release, with a finished and a half-finished sweep, under today's functions.

describe.each(RELEASES)('a lab of format $format', ({ fixtures, plugins, half }) => {
  const observed = JSON.parse(readFileSync(join(fixtures, 'observed.json'), 'utf8')).lab;
  const whole = wholeIn(fixtures);
  const context = () => ({ plugins: plugins.map((file) => join(fixtures, 'inputs', file)).join() });
  const { folder, setup, succeed, command } = useLab({ context });
  copyOfInputs(folder, fixtures);

  beforeAll(() => restoreDump(setup.lab, join(fixtures, 'lab')));

  test('list and status keep their JSON', async () => {
    // The dump has no messages, so by now its unfinished sweep counts as stalled.
    const withoutState = ({ state: _, ...rest }) => rest;
    const list = JSON.parse((await succeed('list --lab dev --json')).stdout);
    expect(list).toMatchObject([withoutState(observed.list[0]), observed.list[1]]);
    const status = JSON.parse((await command('status half --lab dev --json')).stdout);
    expect(status).toMatchObject(withoutState(observed.status));
  });

  test('the finished sweep is fetched whole', async () => {
    await succeed('fetch finished --lab dev --out fetched');
    expect(csvFiles(join(folder, 'fetched'))).toEqual(csvFiles(whole.finished));
    await succeed('report fetched');
    expect(csvFiles(join(folder, 'fetched'))).toEqual(csvFiles(whole.finished));
  });

  test('the half-finished sweep continues', async () => {
    const { stderr } = await succeed('run half.yaml --lab dev --out continued');
    expect(stderr).toContain(`${half.runs} runs, of which ${observed.status.doneRuns} are already stored`);
    expect(csvFiles(join(folder, 'continued'))).toEqual(csvFiles(whole.half));
  });
});
