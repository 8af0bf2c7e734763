import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadSpec } from '../../shared/plan/load-spec.js';
import { programOf } from '../../shared/plan/manifest.js';
import { splitWords } from '../../shared/plan/spec/algorithms/command-line.js';
import { entryOf } from '../../shared/plan/spec/algorithms/entry.js';
import { scratch } from '../support/scratch.js';

function folderWith(entry: object, { top = { maxSeconds: 1 } as object, walk = '#!/bin/sh\n' } = {}) {
  const spec = JSON.stringify({ ...top, problems: [{ model: 'SAT' }], algorithms: [entry] });
  const folder = scratch({ 's.json': spec, 'my bin/walk;1': walk, 'solver.py': 'pass', 'notes.txt': '' });
  chmodSync(join(folder, 'my bin/walk;1'), 0o755);
  return folder;
}
const loadIn = async (folder: string) => (await loadSpec(join(folder, 's.json'))).manifest;
const WALK = { command: '"my bin/walk;1" --script=solver.py {instance}', steps: 'flips: (\\d+)' };

test.each([
  ['a  b\tc\n', ['a', 'b', 'c']],
  [`a 'b "c' "d 'e" f\\ g`, ['a', 'b "c', "d 'e", 'f g']],
  [`--x="a b"'c'd '' ""`, ['--x=a bcd', '', '']],
  ['"\\" \\\\ \\d $HOME" *.cnf a;b', ['" \\ \\d $HOME', '*.cnf', 'a;b']],
  ["a \\\n b ';' '>'", ['a', 'b', ';', '>']],
])('%j is split as a shell would', (line, words) => {
  expect(splitWords(line)).toEqual(words);
});

test('a program is found from the spec, and its entry can be written again', async () => {
  const folder = folderWith(WALK);
  const { id, spec } = await loadIn(folder);
  const [algorithm] = spec.algorithms;
  expect(algorithm).toMatchObject({ name: 'walk-1', command: ['my bin/walk;1', '--script=solver.py', '{instance}'] });
  expect(programOf(spec, algorithm)).toMatchObject({ path: join(folder, 'my bin/walk;1'), folder });
  expect((await loadIn(folderWith(entryOf(algorithm)))).id).toBe(id);
});

test("the id follows the program's file and the files that it is given, but not their place", async () => {
  const [folder, { id }] = [folderWith(WALK), await loadIn(folderWith(WALK))];
  writeFileSync(join(folder, 'notes.txt'), 'unrelated');
  expect((await loadIn(folder)).id).toBe(id);
  writeFileSync(join(folder, 'solver.py'), 'print(1)');
  expect((await loadIn(folder)).id).not.toBe(id);
  expect((await loadIn(folderWith(WALK, { walk: '#!/bin/sh\necho\n' }))).id).not.toBe(id);
});

test.each([
  [{ command: 'no-such-program-here {instance}' }, /command: there is no program "no-such-program-here" on the PATH/],
  [{ command: './solver.py {instance}' }, /solver\.py is not executable/],
  [{ command: 'sh {instnace}' }, /Did you mean \{instance\}/],
  [{ command: 'sh {instance} {colors}' }, /Did you mean \{colours\}/],
  [{ command: 'sh {instance} {colours}' }, /\{colours\}, which is only for graph colouring/],
  [{ command: 'sh {instance} | tail' }, /has \|, but no shell runs/],
  [{ command: 'sh {instance} 2>&1' }, /no shell runs/],
  [{ command: 'sh "{instance}' }, /not closed/],
  [{ command: ' ' }, /is empty/],
  [{ command: ['sh', '{instance}'] }, /Allowed: one command line/],
  [{ command: 'sh {instance}', steps: 'flips' }, /steps: "flips" has no group/],
  [{ command: 'sh {instance}', steps: '(' }, /steps: Invalid regular expression/],
  [{ command: 'sh {instance}', population: 5 }, /population: does not apply to a native program/],
  [{ solver: 'tabu', steps: '100' }, /written maxSteps/],
])('%j is refused', async (entry, message) => {
  await expect(loadIn(folderWith(entry))).rejects.toThrow(message);
});

test('a program needs a time limit', async () => {
  await expect(loadIn(folderWith(WALK, { top: {} }))).rejects.toThrow(/needs a time limit.*Set maxSeconds/);
});
