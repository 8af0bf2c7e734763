import fc from 'fast-check';
import { expect } from 'vitest';
import { usesPlugin } from '../../shared/ea/algorithm.js';
import { budgetOf, sweepId } from '../../shared/plan/manifest.js';
import { isSolved } from '../../shared/search/outcome.js';
import { Reuse } from '../../shared/sweep/reuse/reuse.js';
import { SmallerBudget } from '../../shared/sweep/smaller-budget.js';
import { load } from '../plan/load.js';
import { computeJobs, csvOf, emptySweep, pendingJobs, runsOf } from './in-memory.js';

const plugin = (kind, name, body) =>
  `import { builtIn, define${kind} } from 'sawsweep/plugin';
export default define${kind}({ name: '${name}', representation: 'integer', ${body} });`;

const FILES = {
  'ring.col': 'p edge 7 8\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 6\ne 6 7\ne 7 1\ne 1 4\n',
  'plain.ts': plugin(
    'Mutation',
    'plain',
    'mutate(g, c) { g[c.random.below(g.length)] = c.random.below(3); return g; }',
  ),
  'picky.ts': plugin(
    'Mutation',
    'picky',
    'mutate(g, c) { const o = c.randomGenome(); return c.random.below(2) && c.evaluate(o) < 3 ? o : g; }',
  ),
  'quitter.ts': plugin(
    'Solver',
    'quitter',
    'solve(c) { do c.evaluate(c.randomGenome()); while (c.random.below(25)); }',
  ),
  'memetic.ts': plugin(
    'Mutation',
    'memetic',
    'mutate(g, { search }) { search.start(g); search.make(search.bestMove()); return search.assignment(); }',
  ),
  'wrapped.ts': plugin('Solver', 'wrapped', 'solve(c) { builtIn.solver.tabu.solve(c); }'),
  'restarts.ts': plugin(
    'Solver',
    'restarts',
    'state: () => ({ tries: 0 }), solve({ search, state }) { while (state.tries++ < 4) { search.start(); for (let i = 0; i < 2 && search.step(); i++) search.make(search.bestMove()); } }',
  ),
  'timer.ts': plugin(
    'Solver',
    'timer',
    'seesBudget: true, solve(c) { for (let n = c.maxEvaluations % 7; n > 0; n--) c.random.uint32(); for (;;) c.evaluate(c.randomGenome()); }',
  ),
};

/** Everything that a study may choose from. */
const STOCK = await load(
  `plugins: [plain.ts, picky.ts, quitter.ts, memetic.ts, timer.ts, wrapped.ts, restarts.ts]
problems:
  - {variables: 7, domain: 3, p: [0.2, 0.3]}
  - {files: ring.col, colours: 3}
algorithms:
  - {representation: integer, population: 1, offspring: [1, 7], saw: {period: 9}}
  - {representation: [integer, order], population: 5, offspring: 3}
  - {representation: integer, population: 3, offspring: 5, replacement: comma}
  - {representation: integer, population: 1, offspring: [1, 4], mutation: [plain, picky, memetic]}
  - {solver: [quitter, timer, wrapped, restarts, tabu, walksat, annealing, breakout]}
`,
  FILES,
);
const { algorithms: ALGORITHMS, problems: PROBLEMS } = STOCK.manifest.spec;

const sometimes = (value) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, value);
const [evaluations, steps] = [fc.integer({ min: 5, max: 70 }), fc.integer({ min: 1, max: 20 })];
const problem = fc.record({
  stock: fc.nat(PROBLEMS.length - 1),
  instances: fc.integer({ min: 1, max: 3 }),
  maxEvaluations: sometimes(evaluations),
  solubleOnly: sometimes(fc.constant(true)),
  checkSolubility: sometimes(fc.constant(false)),
});
const CHOICES = {
  algorithms: fc.shuffledSubarray([...ALGORITHMS.keys()], { minLength: 3, maxLength: 12 }),
  problems: fc.array(problem, { minLength: 1, maxLength: 3 }),
  runs: fc.integer({ min: 1, max: 4 }),
  maxEvaluations: evaluations,
  maxSteps: sometimes(steps),
  countChecks: sometimes(fc.constant(true)),
  runsPerJob: fc.integer({ min: 1, max: 9 }),
  prefix: fc.constantFrom('a', 'b'),
  seed: fc.constantFrom(1, 1, 1, 2),
};
const oneChange = fc.oneof(
  { arbitrary: fc.record({ maxEvaluations: evaluations }), weight: 4 },
  ...Object.entries(CHOICES).map(([key, value]) => fc.record({ [key]: value })),
);
const changes = fc.array(fc.array(oneChange, { minLength: 1, maxLength: 2 }), { minLength: 2, maxLength: 4 });

function loadedFor({ algorithms, problems, runsPerJob, prefix, ...rest }) {
  const spec = JSON.parse(
    JSON.stringify({
      ...STOCK.manifest.spec,
      ...rest,
      algorithms: algorithms.map((stock, at) => ({ ...ALGORITHMS[stock], name: `${prefix}${at}` })),
      problems: problems.map(({ stock, instances, solubleOnly = false, ...options }, at) => ({
        ...PROBLEMS[stock],
        ...('file' in PROBLEMS[stock] ? {} : { instances, solubleOnly }),
        ...options,
        name: `${prefix}${at}`,
      })),
    }),
  );
  const shape = { instances: Math.ceil(runsPerJob / spec.runs / 2), runs: runsPerJob < 3 ? runsPerJob : spec.runs };
  const jobShapes = problems.map(() => shape);
  return { ...STOCK, manifest: { ...STOCK.manifest, id: sweepId(spec), spec, jobShapes } };
}

async function fresh(loaded) {
  const sweep = emptySweep(loaded.manifest);
  await computeJobs(sweep, loaded, await pendingJobs(sweep));
  return sweep;
}

/** What decides a run but for its budget, from the study's choices and not from its manifest. */
function identityOf(study, { algorithm, problem, instance, run }) {
  const { stock, solubleOnly } = study.problems[problem];
  return [study.seed, study.algorithms[algorithm], stock, solubleOnly, instance, run].join();
}

/** The cases that the manual promises, without those that take arithmetic. */
function mustBeReused(algorithm, earlier, budget) {
  const { record, budget: old } = earlier;
  if (budget.countChecks && !old.countChecks) return false;
  if (old.maxEvaluations === budget.maxEvaluations && old.maxSteps === budget.maxSteps) return true;
  if (algorithm.solver.seesBudget) return false;
  const isWithin = ({ maxEvaluations, maxSteps = Infinity }) =>
    record.evaluations < maxEvaluations && record.steps < maxSteps;
  if (['solved', 'gave-up'].includes(record.stop) && isWithin(old) && isWithin(budget)) return true;
  if (algorithm.solver !== 'ea' || usesPlugin(algorithm) || budget.countChecks || budget.maxSteps) return false;
  return record.trace.at(-1).evaluation <= budget.maxEvaluations && budget.maxEvaluations <= record.evaluations;
}

/** No stored run is repeated here, so that a wrong rule cannot hide behind that check. */
const TRUSTING = { unrepeatable: [], findMismatch: async () => undefined };

const timeless = (runs) => runs.map(({ cpuSeconds: _, timedFrom: __, ...run }) => run);

/** Each step reuses all earlier ones, and is held against a fresh sweep. Gives how many runs it had to reuse. */
export async function checkGrowingStudies(numRuns: number) {
  let promised = 0;
  const property = fc.asyncProperty(fc.record(CHOICES), changes, async (first, later) => {
    const [sources, known] = [[], new Map()];
    let study = first;
    for (const change of [[], ...later]) {
      study = Object.assign({}, study, ...change);
      const loaded = loadedFor(study);
      const { spec } = loaded.manifest;
      const [sweep, expected] = [emptySweep(loaded.manifest), await fresh(loaded)];
      const jobs = await pendingJobs(sweep);
      const forecast = await new Reuse(loaded, sources, TRUSTING).count(sweep.plan, jobs);
      const taken = await new Reuse(loaded, sources, TRUSTING).take(sweep, jobs);
      const computed = await computeJobs(sweep, loaded, await pendingJobs(sweep));
      expect([forecast.runs, taken.runs + computed.size, taken.notices]).toEqual([taken.runs, sweep.plan.runCount, []]);

      const [runs, wanted] = [await runsOf(sweep), await runsOf(expected)];
      expect(timeless(runs)).toEqual(timeless(wanted));
      expect(await csvOf(sweep)).toEqual(await csvOf(expected));

      const budgetFor = (record) => budgetOf(spec, spec.problems[record.problem]);
      for (const run of runs) {
        const earlier = known.get(identityOf(study, run)) ?? [];
        if (!earlier.some((each) => mustBeReused(spec.algorithms[run.algorithm], each, budgetFor(run)))) continue;
        expect(computed.has([run.algorithm, run.problem, run.instance, run.run].join(' '))).toBe(false);
        promised++;
      }
      for (const record of runs) {
        const identity = identityOf(study, record);
        known.set(identity, [...(known.get(identity) ?? []), { record, budget: budgetFor(record) }]);
      }
      sources.push({ name: `step ${sources.length}`, manifest: loaded.manifest, open: () => sweep });
    }
  });
  await fc.assert(property, { numRuns });
  return promised;
}

export function checkSmallerBudgets(numRuns: number) {
  const property = fc.asyncProperty(fc.record(CHOICES), evaluations, async (study, most) => {
    const algorithms = study.algorithms.filter((stock) => !(ALGORITHMS[stock].solver as { seesBudget? }).seesBudget);
    const loaded = loadedFor({
      ...study,
      algorithms,
      maxEvaluations: 71,
      problems: [...study.problems, { stock: 0, instances: 2 }],
    });
    const budget = new SmallerBudget(loaded.manifest, most);
    const shortened = (await runsOf(await fresh(loaded))).map((record) => budget.shorten(record));
    const { manifest } = budget.plan;
    const figures = (record) => {
      const isExact = isSolved(record) || !budget.estimated.has(manifest.spec.algorithms[record.algorithm].name);
      return [isSolved(record), isExact && record.evaluations, isExact && record.trace];
    };
    expect(shortened.map(figures)).toEqual((await runsOf(await fresh({ ...loaded, manifest }))).map(figures));
    for (const algorithm of manifest.spec.algorithms.filter((each) => each.solver === 'ea' && !usesPlugin(each))) {
      expect(budget.estimated).not.toContain(algorithm.name);
    }
  });
  return fc.assert(property, { numRuns });
}
