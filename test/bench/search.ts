import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { generateInstance } from '../../api/index.js';
import type { Csp } from '../../shared/csp/csp.js';
import { formatDimacs } from '../../shared/csp/formats/write-dimacs.js';
import { forEachConflict } from '../../shared/csp/table.js';
import { measureCommand, scratch, sumOf } from './contenders.js';
import { nativeProgram } from './peers.js';
import { printHeader, printMean, printPair } from './table.js';
import { modelRb } from './workloads.js';

interface Options {
  instances?: string;
  seconds: number;
}

/** A public instance, and the model of a generated one that is like it. */
interface Workload {
  file: string;
  colours?: number;
  model: object;
}

const MAX_STEPS = 200_000;

const graph = (file: string, colours: number, variables: number, p: number, more = {}): Workload => ({
  file,
  colours,
  model: { model: 'colouring', graph: 'random', variables, p, ...more },
});

const FORMULA = { file: 'cnf/uuf250-01.cnf', model: { model: 'SAT', variables: 250, ratio: 4.6 } };
const TABLES = [{ file: 'frb/frb40-19-1.csp', model: modelRb(40) }, graph('dimacs-col/DSJC125.1.col', 4, 125, 0.095)];

/** Each has too few colours for tabu search to find a solution. */
const DENSE_GRAPHS = [
  graph('graphs/DSJC250.5.col', 27, 250, 0.5),
  graph('graphs/DSJC500.5.col', 47, 500, 0.5),
  graph('graphs/flat300_28_0.col', 27, 300, 0.5, { graph: 'flat', colours: 28 }),
  graph('graphs/le450_25c.col', 24, 450, 0.26),
];

/** Ke Xu's format for Model RB, which search.c reads. */
const formatTables = (csp: Csp) =>
  csp.constraints
    .map((constraint) => {
      const pairs: string[] = [];
      forEachConflict(constraint, (a, b) => pairs.push(`(${a} ${b})`));
      return `${constraint.first} ${constraint.second}: ${pairs.join(' ')}\n`;
    })
    .join('');

function pathOf({ file, model }: Workload, instances: string | undefined): string {
  if (instances) return resolve(instances, file);
  const [csp, path] = [generateInstance(model), join(scratch, basename(file))];
  writeFileSync(path, formatDimacs(csp)?.text ?? formatTables(csp));
  return path;
}

/** The peer's steps for each second of its runs, without its reading of the file. */
function nativeRate(program: string, words: unknown[]) {
  const { stderr, error } = spawnSync(program, words.map(String), { encoding: 'utf8' });
  const report = /(\d+) steps ([\d.]+) s/.exec(stderr ?? '');
  if (!report) throw new Error(`${program} did not report "N steps T s": ${error?.message ?? stderr}`);
  return Number(report[1]) / Number(report[2]);
}

/** Times the peer before and after a whole command of ours, so that a change in the machine's speed affects both. */
function compare(peer: string, peerWords: string[], solver: string, workload: Workload, options: Options) {
  const [files, { colours }] = [pathOf(workload, options.instances), workload];
  const peerRate = (runs: number) =>
    nativeRate(peer, [...peerWords, runs, MAX_STEPS, 1, files, ...(colours ? [colours] : [])]);
  const runs = Math.ceil((0.8 * options.seconds * peerRate(2)) / MAX_STEPS);
  const before = peerRate(Math.ceil(runs / 8));
  const budget = { maxEvaluations: 'none', maxSteps: MAX_STEPS };
  const { out, seconds } = measureCommand({
    runs,
    ...budget,
    problems: [{ files, colours }],
    algorithms: [{ solver }],
  });
  const label = `${solver}, ${options.instances ? '' : 'like '}${basename(files)}`;
  return printPair(label, sumOf(out, 'runs.csv', 'steps') / seconds, Math.sqrt(before * peerRate(Math.ceil(runs / 8))));
}

export function benchSearch(options: Options) {
  const peer = nativeProgram('search');
  if (!peer) return;
  printHeader(['Local search, in thousands of steps', 'ours', 'search.c', '× search.c']);
  const cases = [
    ...['walksat', 'probsat'].map((solver) => [solver, FORMULA]),
    ...['min-conflicts', 'tabu', 'breakout', 'annealing'].flatMap((solver) => TABLES.map((each) => [solver, each])),
  ];
  printMean(cases.map(([solver, workload]) => compare(peer, [solver], solver, workload, options)));
}

export function benchColouring(options: Options) {
  const peer = nativeProgram('colouring');
  if (!peer) return;
  printHeader(['Dense graphs, in thousands of steps', 'ours', 'colouring.c', '× colouring.c']);
  printMean(DENSE_GRAPHS.map((workload) => compare(peer, [], 'tabu', workload, options)));
}
