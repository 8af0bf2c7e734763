import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, sawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';

const SWAP = 'child.swap(random.below(child.length), random.below(child.length));';

/** What a broken candidate has at its top level or in its function, and what its failure must say. */
const BROKEN = {
  c3: { body: "throw new Error('no idea');", cause: /no idea[\s\S]*c3\.ts:\d/ },
  c8: { body: 'for (;;);', cause: /maxSeconds/ },
  c11: { body: 'child.swap(0, 1;', cause: /c11\.ts/ },
  c17: { top: "import 'no-such-package';", cause: /no-such-package/ },
  c23: { top: "throw new Error('not today');", cause: /not today/ },
  c29: { body: 'child.swap(0, 99);', cause: /99/ },
  c31: { body: 'process.exit(0);', cause: /process\.exit/ },
  c37: { body: 'const deeper = () => deeper() + 1; deeper();', cause: /call stack/ },
  c41: { body: `${SWAP} if (evaluations > 1800) for (;;);`, cause: /maxSeconds/ },
  c47: { body: `${SWAP} if (evaluations > 1800) throw new Error('late');`, cause: /late/ },
};

const names = Array.from({ length: 50 }, (_, at) => `c${at}`);
const sound = names.filter((name) => !BROKEN[name]);

const source = (name: string, { top = '', body = SWAP.repeat(1 + (Number(name.slice(1)) % 3)) } = {}) =>
  `import { defineMutation } from 'sawsweep/plugin';
${top}
export default defineMutation({ name: '${name}', representation: 'order', edit(child, { random, evaluations }) {
  ${body}
} });`;

const specOf = (candidates: string[]) =>
  JSON.stringify({
    plugins: candidates.map((name) => `${name}.ts`),
    runs: 2,
    maxEvaluations: 2000,
    maxSeconds: 1,
    problems: [{ p: [0.26, 0.38], instances: 2 }],
    algorithms: candidates.map((name) => ({ name, mutation: name })),
  });

test('of 50 candidates, the sound ones are scored as they would be alone, and each failure has its cause', async () => {
  const files = Object.fromEntries(names.map((name) => [`${name}.ts`, source(name, BROKEN[name])]));
  const cwd = scratch({ ...files, 'all.json': specOf(names), 'sound.json': specOf(sound) });
  const all = await sawsweep('run all.json --out all --keep-going --json'.split(' '), { cwd });
  expect(all.code, all.stderr).toBe(1);
  const { cells, failures } = JSON.parse(all.stdout);
  expect(Object.fromEntries(failures.map(({ algorithm, error }) => [algorithm, error]))).toEqual(
    Object.fromEntries(Object.entries(BROKEN).map(([name, { cause }]) => [name, expect.stringMatching(cause)])),
  );

  const alone = await sawsweep('run sound.json --out sound --keep-going --json'.split(' '), { cwd });
  expect(alone.code, alone.stderr).toBe(0);
  expect(cells).toHaveLength(2 * sound.length);
  expect(cells).toEqual(JSON.parse(alone.stdout).cells);
  const tables = readFileSync(join(cwd, 'all/tables.md'), 'utf8');
  for (const name of Object.keys(BROKEN)) expect(tables).toContain(name);
}, 240_000);

test('the Python example scores its sound candidates and names the others', () => {
  const lines = execFileSync('python3', ['examples/score-candidates.py', process.execPath, CLI], { encoding: 'utf8' });
  expect(lines.match(/^swaps-\d: SR [01]\.\d\d$/gm)).toHaveLength(3);
  expect(lines.match(/^\S+(?= failed: .)/gm)).toEqual(['endless', 'out-of-range', 'unbalanced']);
});
