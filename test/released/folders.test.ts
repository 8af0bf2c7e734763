import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { csvFiles } from '../cli/folders.js';
import { sawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { copyOfInputs, RELEASES, wholeIn } from './inputs.js';

async function succeed(cwd: string, line: string) {
  const ended = await sawsweep(line.split(' '), { cwd });
  expect(ended.code, ended.stderr).toBe(0);
  return ended;
}

describe.each(RELEASES)('folders of format $format', ({ fixtures, plugins, replay, half }) => {
  const whole = wholeIn(fixtures);
  const inputs = () => copyOfInputs(scratch(), fixtures);

  test('a finished folder with plug-ins opens whole, and replays from its own copies of them', async () => {
    const cwd = inputs();
    for (const file of ['finished/runs.csv', 'finished/summary.csv', ...plugins]) rmSync(join(cwd, file));
    await succeed(cwd, 'report finished');
    expect(csvFiles(join(cwd, 'finished'))).toEqual(csvFiles(whole.finished));
    await succeed(cwd, `replay finished ${replay}`);
  });

  test.each(['finished.yaml', 'finished/manifest.json'])('%s gives the same runs again', async (spec) => {
    const cwd = inputs();
    await succeed(cwd, `run ${spec} --out again --workers 1`);
    expect(csvFiles(join(cwd, 'again'))).toEqual(csvFiles(whole.finished));
  });

  test('a half-finished folder continues', async () => {
    const cwd = inputs();
    const { stderr } = await succeed(cwd, 'run half.yaml --out half');
    expect(stderr).toContain(`${half.runs} runs, of which ${half.stored} are already stored`);
    expect(csvFiles(join(cwd, 'half'))).toEqual(csvFiles(whole.half));
  });

  test('the runs of a finished folder are reused', async () => {
    const cwd = inputs();
    const { stderr } = await succeed(cwd, 'run finished.yaml --reuse finished --out again');
    expect(stderr).toMatch(/(\d+) runs, of which \1 are already stored/);
    expect(csvFiles(join(cwd, 'again'))).toEqual(csvFiles(whole.finished));
  });
});
