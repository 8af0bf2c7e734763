import { paperExperiment } from '../../shared/ea/paper.js';
import { measure, rate, total, type Work } from './contenders.js';
import { measureDeap, measureNative, nativeProgram, pythonWithDeap } from './peers.js';
import { printHeader, printRow, ratio, thousands } from './table.js';
import { instanceOf, modelRb, PAPER_MODEL, PAPER_TIGHTNESS, RUNS } from './workloads.js';

const BUDGET = 100_000;
/** The slow contenders get one shorter run on the tightest instance. */
const [PLAIN_BUDGET, DEAP_BUDGET] = [10_000, 2000];

/** The rate at which a contender would do the kernel's mix of evaluations. */
function mixedRate(rows: Record<string, Work>[], name: string) {
  const evaluations = (row: Record<string, Work>) => row.kernel.evaluations;
  return rate(
    total(rows.map((row) => ({ evaluations: evaluations(row), seconds: evaluations(row) / rate(row[name]) }))),
  );
}

function printRates(label: string, rows: Record<string, Work>[], peers: string[]) {
  const [kernel, ...others] = ['kernel', ...peers].map((name) => mixedRate(rows, name));
  printRow([label, thousands(kernel), ...others.map(thousands), ...others.map((other) => ratio(kernel / other))]);
}

/** The kernel on all 56 experiments. */
export function benchPaper() {
  const [native, python] = [nativeProgram('ea'), pythonWithDeap()];
  if (!python) console.log('Skipping DEAP: no python3 here can import it (Debian: python3-deap).');
  const csps = PAPER_TIGHTNESS.map((p) => instanceOf({ ...PAPER_MODEL, p }));
  const tightest = csps[csps.length - 1];
  const contenders = Object.entries({
    kernel: (experiment) => total(csps.map((csp) => measure('kernel', csp, experiment, RUNS, BUDGET))),
    'ea.c': native && ((experiment) => measureNative(native, experiment, PAPER_TIGHTNESS, 1, RUNS)),
    plain: (experiment) => measure('plain', tightest, experiment, 1, PLAIN_BUDGET),
    DEAP: python && ((experiment) => measureDeap(python, tightest, experiment, DEAP_BUDGET)),
  }).filter(([, run]) => run);
  const peers = contenders.slice(1).map(([name]) => name);

  printHeader(['Family (14 experiments)', 'kernel', ...peers, ...peers.map((peer) => `× ${peer}`)]);
  const all = [1, 8, 15, 22].flatMap((first) => {
    const experiments = [first, first + 28].flatMap((start) => Array.from({ length: 7 }, (_, row) => start + row));
    const rows = experiments.map((number) => Object.fromEntries(contenders.map(([name, run]) => [name, run(number)])));
    const { representation, penalty } = paperExperiment(first);
    printRates(`${representation}, ${penalty}`, rows, peers);
    return rows;
  });
  printRates('All 56 experiments', all, peers);
}

const LARGER = {
  'Model RB, n = 30, D = 15': modelRb(30),
  'Model RB, n = 50, D = 23': modelRb(50),
  '3-colouring, n = 500, degree 5': { model: 'colouring', variables: 500, colours: 3, degree: 5, graph: 'equipartite' },
  '3-SAT, n = 250': { model: 'SAT', variables: 250, ratio: 4.26, arity: 3, forced: false },
  'Model E, n = 15, D = 6, arity 3': { model: 'E', variables: 15, domain: 6, p: 0.06, arity: 3 },
};

/** The kernel on SAW with f1: both representations, at populations 1 and 10. */
export function benchLarger() {
  const experiments = [15, 17, 22, 23];
  printHeader(['Instance', ...experiments.map((number) => `exp. ${number}`)]);
  for (const [label, model] of Object.entries(LARGER)) {
    const csp = instanceOf(model);
    const rates = experiments.map((number) => {
      // The first call builds the instance's tables, which a sweep does once for many runs.
      measure('kernel', csp, number, 1, 5000);
      return rate(measure('kernel', csp, number, 1, BUDGET));
    });
    printRow([label, ...rates.map(thousands)]);
  }
}
