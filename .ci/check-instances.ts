// Holds the built command against public benchmark files and their answers.csv: tsx .ci/check-instances.ts FOLDER
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { constraintsByVariable } from '../shared/csp/constraints.js';
import { readInstance } from '../shared/csp/read.js';
import { holdsInFile } from '../test/csp/oracle/holds-in-file.js';

const CLI = fileURLToPath(new URL('../dist/sawsweep.js', import.meta.url));
const SOLVE_SECONDS = 60;
const RUN_SECONDS = 300;
const TWINS = ['frb/frb30-15-1.csp', 'xcsp3/frb-30-15-1_c18.xml'];

type Row = Record<string, string>;

assert(process.argv[2], 'Give the folder of instances.');
const folder = resolve(process.argv[2]);

function rowsOf(path: string): Row[] {
  const [header, ...rows] = readFileSync(path, 'utf8')
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => Array.from(`${line},`.matchAll(/(?:"((?:[^"]|"")*)"|([^,]*)),/g), (field) => field[1] ?? field[2]));
  return rows.map((row) => Object.fromEntries(header.map((column, at) => [column, row[at]])));
}

function sawsweep(args: string[], seconds: number): string {
  const result = spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', timeout: 1000 * seconds });
  assert.equal(result.status, 0, `sawsweep ${args.join(' ')}: ${result.error ?? result.stderr}`);
  return result.stdout;
}

const coloursOf = ({ colours }: Row): number | undefined => (colours ? Number(colours) : undefined);

function assertHolds(row: Row, solution: number[]): void {
  assert(holdsInFile(join(folder, row.file), solution, coloursOf(row)), `${row.file}: ${solution} breaks a constraint`);
}

/** The table's count leaves out the variables that no constraint has. */
async function expectedCount(row: Row): Promise<bigint> {
  if (!row.unconstrained) return BigInt(row.solutions);
  const csp = await readInstance(join(folder, row.file), { colours: coloursOf(row) });
  const sizes = constraintsByVariable(csp).flatMap((own, variable) =>
    own.length > 0 ? [] : csp.domains[variable].length,
  );
  // A variable whose constraints are all unary has fewer values left than one that has none.
  const unconstrained = sizes.sort((a, b) => b - a).slice(0, Number(row.unconstrained));
  return unconstrained.reduce((count, size) => count * BigInt(size), BigInt(row.solutions));
}

async function checkAnswer(row: Row): Promise<void> {
  const flags = [...(row.solutions ? ['--count'] : []), ...(row.colours ? ['--colours', row.colours] : [])];
  const started = performance.now();
  const json = sawsweep(['solve', join(folder, row.file), '--json', ...flags], SOLVE_SECONDS);
  const seconds = (performance.now() - started) / 1000;
  const { soluble, solution } = JSON.parse(json);
  // Read as text, since it may pass 2^53.
  const count = /"solutions":(\d+)/.exec(json)?.[1];
  assert.equal(soluble, row.soluble === 'yes', row.file);
  if (row.solutions) assert.equal(count, String(await expectedCount(row)), row.file);
  if (soluble) assertHolds(row, solution);
  console.log(
    `${[row.file, ...flags].join(' ')}: ${count ?? (soluble ? 'some' : 'no')} solutions, ${seconds.toFixed(2)} s`,
  );
}

/** The runs on the files, each with its file's place in the list for its problem's name. */
function runsOn(files: Row[], settings: object, engine: string): Row[] {
  const scratch = mkdtempSync(join(tmpdir(), 'sawsweep-'));
  try {
    const [spec, out] = [join(scratch, 'spec.json'), join(scratch, 'results')];
    const problems = files.map((row, place) => ({
      files: join(folder, row.file),
      colours: coloursOf(row),
      set: String(place),
    }));
    writeFileSync(spec, JSON.stringify({ checkSolubility: false, problems, ...settings }));
    sawsweep(['run', spec, '--out', out, '--engine', engine], RUN_SECONDS);
    return rowsOf(join(out, 'runs.csv'));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function checkSweeps(files: Row[]): void {
  const settings = {
    runs: 1,
    maxEvaluations: 1000,
    algorithms: [{ paper: [3, 15, 36, 43] }, { solver: ['min-conflicts', 'walksat'] }],
  };
  assert.deepEqual(runsOn(files, settings, 'kernel'), runsOn(files, settings, 'plain'));
  const solved = runsOn(files, { ...settings, maxEvaluations: 20_000 }, 'kernel').filter((run) => run.solution);
  for (const run of solved) assertHolds(files[Number(run.problem)], run.solution.split(' ').map(Number));
  const solvedFiles = new Set(solved.map((run) => run.problem)).size;
  assert(solvedFiles > 0);
  console.log(`Sweeps: both engines give the same runs, and ${solved.length} solutions hold in ${solvedFiles} files`);
}

function checkTwins(): void {
  const [runs, twinRuns] = TWINS.map((file) =>
    runsOn([{ file }], { runs: 3, maxEvaluations: 5000, algorithms: [{ paper: 'all' }] }, 'kernel'),
  );
  assert.equal(runs.length, 56 * 3);
  assert.deepEqual(twinRuns, runs);
  console.log(`${TWINS.join(' and ')}: the same ${runs.length} runs`);
}

const answers = rowsOf(join(folder, 'answers.csv'));
for (const row of answers) {
  if (/\bhard\b/.test(row.notes)) await readInstance(join(folder, row.file), { colours: coloursOf(row) });
  else await checkAnswer(row);
}
checkSweeps(answers.filter(({ soluble }) => soluble === 'yes'));
if (TWINS.every((file) => existsSync(join(folder, file)))) checkTwins();
