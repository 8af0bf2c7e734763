import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadSpec } from '../../shared/plan/load-spec.js';
import { programOrSkip } from '../analysis/programs.js';
import { sawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';

const blocks = [...readFileSync('docs/study.md', 'utf8').matchAll(/^```(\w+)\n([^`]+)```$/gm)];
const commands = blocks.flatMap(([, language, text]) => (language === 'sh' ? text.trim().split('\n') : []));
const cwd = scratch();

test('the worked study prints what its page shows', { timeout: 300_000 }, async () => {
  expect(commands.map((line) => line.split(' ')[1]).slice(0, -1)).toEqual(['new', 'run', 'tune', 'run', 'rank']);
  let printed = '';
  for (const [, language, text] of blocks) {
    if (language === 'yaml') writeFileSync(join(cwd, /^# (\S+)/.exec(text)[1]), text);
    if (language === 'text') expect(printed).toContain(text);
    if (language === 'latex') expect(readFileSync(join(cwd, 'final/tables.tex'), 'utf8')).toContain(text);
    for (const [, args] of text.matchAll(/^sawsweep (.*)/gm)) {
      const { code, stdout, stderr } = await sawsweep(args.split(' '), { cwd, env: { COLUMNS: undefined } });
      expect(code, stderr).toBe(0);
      printed = stdout;
    }
  }
  const algorithmsOf = async (spec) => (await loadSpec(join(cwd, spec))).manifest.spec.algorithms;
  expect(await algorithmsOf('final.yaml')).toEqual(await algorithmsOf('race/best.yaml'));
});

test('its table compiles', (context) => {
  const [program, ...args] = commands.at(-1).split(' ');
  execFileSync(programOrSkip(program, context), args, { cwd, stdio: 'ignore' });
  expect(existsSync(join(cwd, 'final/tables.pdf'))).toBe(true);
});
