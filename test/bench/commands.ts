import { fileURLToPath } from 'node:url';
import { paperExperiment } from '../../shared/ea/paper.js';
import { measureCommand, rate } from './contenders.js';
import { measureNative, nativeProgram, reportedWork } from './peers.js';
import { printHeader, printMean, printPair } from './table.js';
import { modelRb, PAPER_MODEL, PAPER_TIGHTNESS, RUNS } from './workloads.js';

// Every figure of ours here is of a whole `sawsweep run`.

const PLUGINS = [fileURLToPath(new URL('mutations.ts', import.meta.url))];
const EXPERIMENTS = [17, 23, 36, 43];

const rateOf = (problem: object, algorithm: object, plugins?: string[]) =>
  rate(measureCommand({ runs: RUNS, plugins, problems: [problem], algorithms: [algorithm] }));

const withPlugin = (problem: object, paper: number) =>
  rateOf(problem, { paper, mutation: `own-${paperExperiment(paper).representation}` }, PLUGINS);

const paperProblem = (instances: number) => ({ ...PAPER_MODEL, p: PAPER_TIGHTNESS, instances });

export function benchPlugins() {
  const native = nativeProgram('ea');
  printHeader(["A plug-in mutation on the paper's instances", 'plug-in', 'ea.c', '× ea.c']);
  printMean(
    EXPERIMENTS.map((paper) => {
      const peer = native && rate(measureNative(native, paper, PAPER_TIGHTNESS, 2, RUNS));
      return printPair(`Experiment ${paper}`, withPlugin(paperProblem(8), paper), peer);
    }),
  );
  const problem = { ...modelRb(30), instances: 25 };
  printHeader(['On Model RB with 30 variables', 'plug-in', 'kernel', '× kernel']);
  printMean(
    EXPERIMENTS.map((paper) =>
      printPair(`Experiment ${paper}`, withPlugin(problem, paper), rateOf(problem, { paper })),
    ),
  );
}

/** Each changes experiment 23, or 17 if it is for integers. */
const PARTS = {
  'selection: uniform': { selection: 'uniform' },
  'selection: tournament': { selection: 'tournament' },
  'replacement: comma': { replacement: 'comma' },
  'both rates 0.8': { crossoverRate: 0.8, mutationRate: 0.8 },
  'mutation: insert': { mutation: 'insert' },
  'mutation: invert': { mutation: 'invert' },
  'mutation: scramble': { mutation: 'scramble' },
  'mutation: each-gene': { paper: 17, mutation: 'each-gene' },
  'saw.decay: 0.1': { saw: { decay: 0.1 } },
  'decoder: least-constraining': { decoder: 'least-constraining' },
};

export function benchParts() {
  const problem = { ...PAPER_MODEL, p: 0.38, instances: 10 };
  const plugin = { 17: withPlugin(problem, 17), 23: withPlugin(problem, 23) };
  printHeader(['A built-in part outside the kernel', 'part', 'plug-in', '× plug-in']);
  for (const [label, keys] of Object.entries(PARTS)) {
    const algorithm = { paper: 23, ...keys };
    printPair(
      label,
      rateOf('decoder' in keys ? { ...problem, instances: 1 } : problem, algorithm),
      plugin[algorithm.paper],
    );
  }
}

export function benchDecoder() {
  printHeader(['Experiment 36 on Model E', 'kernel', 'decoder.c', '× decoder.c']);
  for (const [size, p] of [
    [20, 0.3],
    [26, 0.27],
  ]) {
    const native = nativeProgram('decoder', `-DN=${size}`, `-DD=${size}`);
    const ours = rateOf({ model: 'E', variables: size, domain: size, p, instances: 60 }, { paper: 36 });
    printPair(`n = D = ${size}, p = ${p}`, ours, native && rate(reportedWork(native, [p, 1e7])));
  }
}

export function benchClauses() {
  printHeader(['Experiment 15', '3-SAT', 'paper', '× paper']);
  const formulas = rateOf({ model: 'SAT', variables: 100, instances: 150 }, { paper: 15 });
  printPair('n = 100, ratio 4.26', formulas, rateOf(paperProblem(25), { paper: 15 }));
}
