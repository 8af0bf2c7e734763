import {
  generateInstance,
  type PlanOptions,
  planSweep,
  type ReportOptions,
  rankSweep,
  reportSweep,
  runAlgorithm,
  runSweep,
  type Spec,
  type SweepOptions,
  type SweepPlan,
  type SweepRanking,
  type TuneOptions,
  type Tuning,
  tuneSweep,
} from 'sawsweep';
import type { SawsweepLabProps } from 'sawsweep/cdk';
import {
  builtIn,
  defineMutation,
  defineSolver,
  type Individual,
  log,
  type Move,
  pow,
  type SearchState,
} from 'sawsweep/plugin';

// Uses what the second release added, as its types allowed. It is checked against dist/, and never run.

const csp = generateInstance({ model: 'colouring', variables: 20, degree: 3 });
export const counts: (number | undefined)[] = [csp.clauses?.starts.length, csp.relations?.length];

const faultsOf = ({ faults, conflicted, genome, assignment, penalty }: Individual): number =>
  faults.length + conflicted[0] + genome[0] + assignment[0] + pow(penalty, log(2));

const wrapper = defineMutation({
  name: 'wrapper',
  representation: 'order',
  state: () => ({ calls: 0 }),
  mutate(genome, context) {
    context.state.calls += faultsOf(context.parent);
    return builtIn.mutation.swap.mutate(genome, context);
  },
});
const outer = defineMutation({
  name: 'outer',
  representation: 'order',
  mutate: (genome, { contextFor }) => wrapper.mutate(genome, contextFor(wrapper)),
});

const bestOf = (search: SearchState): Move | undefined => search.bestMove((move, change) => move + change > 0);
const solver = defineSolver({
  name: 'solver',
  representation: 'integer',
  seesBudget: true,
  solve({ search, maxEvaluations }) {
    search.start();
    for (let left: number = maxEvaluations; left > 0 && search.step(); left--) search.make(bestOf(search));
  },
});
const run = runAlgorithm(csp, { solver: 'tabu' }, { maxSteps: 5, countChecks: true, plugins: [outer, solver] });
export const effort: (number | undefined)[] = [run.steps, run.checks];

const spec: Spec = {
  maxSteps: 100,
  countChecks: true,
  checkSolubility: false,
  problems: [
    { model: 'SAT', variables: [20], ratio: 4, arity: 3, label: 'SAT', maxEvaluations: 10 },
    { files: ['a.cnf'], set: 'all' },
  ],
  algorithms: [
    { population: 4, selection: { name: 'tournament', size: [2, 3] }, replacement: 'comma', mutationRate: 0.5 },
    { solver: { name: 'walksat', noise: [0.1, 0.2] }, label: 'WalkSAT' },
  ],
};
const watching = { onNotice: (text: string) => console.log(text), signal: AbortSignal.timeout(1) };
const options: SweepOptions = { ...watching, reuse: ['a'], extend: true, shard: { index: 1, count: 2 }, maxCost: 1 };
const { folder } = await runSweep(spec, { ...options, lab: 'dev' });

const planOptions: PlanOptions = { lab: 'dev', concurrency: 10, reuse: false };
const plan: SweepPlan = await planSweep(spec, planOptions);
export const planned: number[] = [plan.runs, plan.jobs, plan.local.seconds];

const reportOptions: ReportOptions = { maxEvaluations: 5, out: 'smaller' };
await reportSweep(folder, reportOptions);

const ranking: SweepRanking = await rankSweep(folder, { problems: ['all'] });
export const ranks: [string, number, number][] = ranking.algorithms.map((each) => [
  each.name,
  each.meanRank,
  each.par10,
]);

const tuneOptions: TuneOptions = { ...watching, budget: 1000, workers: 1, out: 'race' };
const tuning: Tuning & { folder: string } = await tuneSweep(spec, tuneOptions);
export const winners: string[] = [tuning.best, ...tuning.survivors, ...tuning.notes];

export const props: SawsweepLabProps = { lab: 'dev', maxMemory: 2048, uploadPlugins: true };
