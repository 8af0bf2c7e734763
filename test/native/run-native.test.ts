import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkNativeProgram } from '../../shared/native/check-program.js';
import { seedFrom } from '../../shared/support/random.js';
import { formulaOf, graphOf } from '../search/states.js';
import { scratch } from '../support/scratch.js';
import { isRunning, runScript } from './programs.js';

const PATH = graphOf(
  [2, 2, 2],
  [
    [0, 1],
    [1, 2],
  ],
);
const SPIN = 'while :; do :; done';

describe.runIf(process.platform === 'linux')('a native program', () => {
  test.each([
    ['one line', 'echo "v 1 -2 3 0"; exit 10', 0, undefined],
    ['several lines, CRLF and no last 0', String.raw`printf "c hi\r\nv 3\r\nv 1 -2"`, 0, undefined],
    ['a later answer', 'echo "v -1 -2 3 0"; echo "v 1 -2 3 0"', 0, undefined],
    ['a variable left out', 'echo "v 1 3 0"', 0, undefined],
    ['its best assignment', 'echo "s UNKNOWN"; echo "v -1 -2 -3 0"', 2, undefined],
    ['no answer', 'echo "s UNSATISFIABLE"; exit 20', 4, undefined],
    ['a false claim', 'echo "s SATISFIABLE"; echo "v 1 2 3 0"', 1, /claimed a solution.*penalty 1/],
    ['a claim alone', 'echo "s SATISFIABLE"', 4, /printed no v line/],
    ['nothing', 'echo hello', 4, /neither a v line nor an s line/],
    ['words', 'echo "v yes"; echo oops >&2', 4, /"yes" on a v line.*ends with:\noops$/s],
    ['a fourth variable', 'echo "v 1 -2 3 4 0"', 4, /literal 4 names no variable/],
    ['both values', 'echo "v 1 -1 -2 3 0"', 4, /variable 1 is both/],
    ['a solution and then a crash', 'echo "v 1 -2 3 0"; echo bad >&2; kill -ABRT $$', 4, /SIGABRT.*\nbad$/s],
    ['a solution and then an error', 'echo "v 1 -2 3 0"; exit 3', 4, /exited with code 3/],
  ])('that prints %s', (_, script, penalty, failure) => {
    const run = runScript(script);
    expect([run.stop, run.penalty, run.evaluations]).toEqual([penalty === 0 ? 'solved' : 'gave-up', penalty, 0]);
    expect(run.failure).toEqual(failure && expect.stringMatching(failure));
    if (penalty === 0) expect(run.best).toEqual([1, 0, 1]);
  });

  test('is held to unit clauses, which are stored as domains', () => {
    const csp = { ...formulaOf(3, [[1, 2]]), domains: [[0, 1], [0, 1], [1]] };
    expect(runScript('echo "v 1 2 -3 0"', { csp }).penalty).toBe(1);
    expect(runScript('echo "v 1 2 3 0"', { csp }).stop).toBe('solved');
  });

  test.each([
    ['dimacs', 'v 2 1 2', 0],
    ['dimacs', 'v 2 1 2 0', 0],
    ['dimacs', 'v 1 1 2', 1],
    ['dimacs', 'v 0 1 0', /not a colour from 1 to 2/],
    ['dimacs', 'v 1 2 3', /not a colour from 1 to 2/],
    ['dimacs', 'v 1 2', /after 2 of an assignment's 3 values/],
    ['xcsp3', 'v 1 0 1', 0],
    ['xcsp3', 'v <instantiation type="solution"> <list>x[]</list> <values>0 1 0</values> </instantiation>', 0],
    ['xcsp3', 'v 1 2 1', /not in its domain/],
  ])('answers a graph in %s with %s', (format, line, expected) => {
    const run = runScript(`echo '${line}'`, { csp: PATH, format });
    if (typeof expected === 'number') expect([run.penalty, run.failure]).toEqual([expected, undefined]);
    else expect([run.stop, run.failure]).toEqual(['gave-up', expect.stringMatching(expected)]);
  });

  test('gets its arguments as they are, with the placeholders filled in', () => {
    const words = ['{instance}', '--seed={seed}', '{colours} {seconds}', '; $(touch x) *'];
    const seeds = [seedFrom(1), [0xffffffff, 0, 0, 0]];
    const { read } = runScript('cp "$1" copy; rm "$1"; printf "%s\\n" "$@" >words', { csp: PATH, words, seeds });
    const [instance, ...rest] = read('words').trimEnd().split('\n');
    expect(rest).toEqual([`--seed=${2 ** 30 - 1}`, '2 20', '; $(touch x) *']);
    expect(read('copy')).toContain('p edge 3 2\ne 1 2\ne 2 3\n');
    expect(existsSync(join(instance, '..'))).toBe(false);
  });

  test('has the steps of the last line that matches', () => {
    const steps = String.raw`flips: (\d+)$`;
    expect(runScript('echo "flips: 1"; echo "c flips: 5000000000"', { steps }).steps).toBe(5e9);
    expect(runScript('echo "flips: 7" >&2', { steps }).steps).toBe(7);
    expect(runScript('echo "flops: 7"', { steps }).steps).toBeUndefined();
  });

  test.each([
    ['itself', `echo $$ >pid; ${SPIN}`],
    ['a child', `(${SPIN}) & echo $! >pid; wait`],
    ['an orphan', `( (${SPIN}) & echo $! >pid ); sleep 600`],
    ['a child in another session', `setsid sh -c 'echo $$ >pid; ${SPIN}' & wait`],
    ['a child that ignores signals', `(trap '' TERM INT HUP; ${SPIN}) & echo $! >pid; wait`],
  ])('is ended at the limit, with the CPU time of %s', (_, script) => {
    const run = runScript(`echo "v 1 2 3 0"; ${script}`, { maxSeconds: 0.06 });
    expect([run.stop, run.penalty, run.failure]).toEqual(['seconds', 1, undefined]);
    expect(run.seconds).toBeGreaterThanOrEqual(0.06);
    expect(isRunning(run.read('pid'))).toBe(false);
  });

  test('is ended if it hangs, and a line that it had not finished is ignored', () => {
    const run = runScript('printf "v 1 -2 3 0"; echo $$ >pid; exec sleep 600', { maxSeconds: 0.5 });
    expect([run.stop, run.penalty, run.failure]).toEqual(['seconds', 4, expect.stringMatching(/slept/)]);
    expect(isRunning(run.read('pid'))).toBe(false);
  });

  test('leaves no child behind when it returns, and no output for the next run', () => {
    const script = '[ -e pid ] && exit; echo "v 1 -2 3 0"; yes "v 1 -2 3 0" >&2 & echo $! >pid';
    const { outcomes, read } = runScript(script, { seeds: [seedFrom(1), seedFrom(2)] });
    expect(outcomes.map(({ stop }) => stop)).toEqual(['solved', 'gave-up']);
    expect(outcomes[1].failure).not.toContain('standard error');
    expect(isRunning(read('pid'))).toBe(false);
  });

  test('may flood its output, in lines or in one', () => {
    const flood = 'yes "c noise" | head -c 20000000; head -c 20000000 /dev/zero; echo; yes | head -c 5000000 >&2';
    expect(runScript(`${flood}; echo "v 1 -2 3 0"`).stop).toBe('solved');
    expect(runScript('yes >&2 & sleep 0.05; exit 1').failure.length).toBeLessThan(1000);
    expect(runScript('exec yes "v 1 2"', { maxSeconds: 0.02 }).stop).toBe('seconds');
  });

  test('is refused if it is missing or cannot start', () => {
    const folder = scratch({ text: '' });
    expect(() => checkNativeProgram(join(folder, 'absent'))).toThrow(/does not exist/);
    expect(() => checkNativeProgram(join(folder, 'text'))).toThrow(/not an executable file/);
    expect(() => runScript('', { folder: join(folder, 'absent') })).toThrow(/could not be started/);
  });
});
