import { fileURLToPath } from 'node:url';
import { measureCommand, sumOf } from './contenders.js';
import { geometricMean, printHeader, printMean, printPair, printRow, thousands } from './table.js';

// The rates here come from times.csv, so they include compiling the hot code but not starting Node.

const pathOf = (file: string) => fileURLToPath(new URL(file, import.meta.url));

/** The instances are insoluble, so every run uses its whole budget. */
const PROBLEMS = {
  'Model E 15': { model: 'E', p: 0.42 },
  'colouring 200': { model: 'colouring', variables: 200, degree: 6, graph: 'random' },
  '3-SAT 1,000': { model: 'SAT', variables: 1000, ratio: 5 },
};

const CORPUS = [
  { paper: 22, mutation: 'block-move' },
  { paper: 15, rescore: true, mutation: 'repair' },
  { paper: 16, mutation: 'creep' },
  { paper: 45, selection: 'roulette' },
  { paper: 37, crossover: 'cut-and-fill' },
  { paper: 44, replacement: 'no-duplicates' },
  { paper: 50, decoder: 'next-fit' },
  { paper: 17, rescore: true, weighting: 'consensus' },
  { paper: 39, initialisation: 'by-degree' },
  { solver: 'late-acceptance' },
];

const PROBE_EVALUATIONS = 5000;
const RUNS = 4;

/** Evaluations for each CPU second, over about one second. A short sweep finds the budget for that. */
function rateOf(problem: object, algorithm: object, plugins?: string[]) {
  function sweep(maxEvaluations: number) {
    const spec = {
      plugins,
      runs: RUNS / 2,
      maxEvaluations,
      problems: [{ ...problem, instances: 2 }],
      algorithms: [algorithm],
    };
    const { out, evaluations } = measureCommand(spec);
    return evaluations / sumOf(out, 'times.csv', 'cpu_seconds');
  }
  const budgetFor = (rate: number, seconds: number) => Math.max(PROBE_EVALUATIONS, Math.round((rate * seconds) / RUNS));
  return sweep(budgetFor(sweep(budgetFor(sweep(PROBE_EVALUATIONS), 0.5)), 1));
}

/** Ten plug-ins of every kind, on a small, a medium and a large problem. */
export function benchCorpus() {
  printHeader(['Plug-in', ...Object.keys(PROBLEMS)]);
  const rows = CORPUS.map((algorithm) => {
    const rates = Object.values(PROBLEMS).map((problem) => rateOf(problem, algorithm, [pathOf('plugins/corpus.ts')]));
    printRow([Object.entries(algorithm).at(-1).join(': '), ...rates.map(thousands)]);
    return rates;
  });
  printRow(['Geometric mean', ...rows[0].map((_, column) => thousands(geometricMean(rows.map((row) => row[column]))))]);
  printRow(['Geometric mean of all 30', thousands(geometricMean(rows.flat())), '', '']);
}

/** A conflict-directed mutation in `edit` form, beside the kernel's (1+1) EA with its built-in mutation. */
export function benchEdit() {
  const plugins = [pathOf('../../examples/plugins/conflict-directed.ts')];
  printHeader(['Experiment 43', 'edit', 'kernel', '× kernel']);
  const ratios = ['colouring 200', '3-SAT 1,000'].flatMap((name) =>
    [300, 1000, 3000].map((variables) => {
      const problem = { ...PROBLEMS[name], variables };
      const ours = rateOf(problem, { paper: 43, mutation: 'conflict-directed' }, plugins);
      return printPair(`${problem.model}, n = ${variables}`, ours, rateOf(problem, { paper: 43 }));
    }),
  );
  printMean(ratios);
}
