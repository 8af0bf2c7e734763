import { Analysis } from '../../shared/analysis/analysis.js';
import { compareRequest, comparisonOf } from '../../shared/analysis/compare/comparison.js';
import { PUBLISHED_P } from '../../shared/analysis/paper/published.js';
import { Ranker } from '../../shared/analysis/rank/sweep-ranking.js';
import { findingsOf } from '../../shared/analysis/summary/findings.js';
import { tableDocumentOf } from '../../shared/analysis/tables/document.js';
import { UnitTally } from '../../shared/analysis/tally/unit-tally.js';
import { paperExperiment } from '../../shared/ea/paper.js';
import type { RunRecord } from '../../shared/plan/run-record.js';

export const algorithm = (name: string, settings = {}) => ({
  name,
  solver: 'ea',
  representation: 'order',
  penalty: 'constraint',
  saw: false,
  rescore: false,
  population: 1,
  offspring: 1,
  bias: 1.5,
  crossover: 'none',
  mutation: 'swap',
  ...settings,
});

export const problem = (p: number, instances: number, settings = {}) => ({
  name: `E-p${p}`,
  model: 'E',
  variables: 15,
  domain: 15,
  p,
  instances,
  solubleOnly: false,
  ...settings,
});

export const fileProblem = (name: string, variables = 5, instances = 1) => ({
  name,
  file: name,
  instances,
  size: { variables, values: 3, constraints: 2 * variables },
});

/** A made-up run: solved after so many evaluations, 'failed' or 'missing'. */
type Script = (at: {
  algorithm: number;
  problem: number;
  instance: number;
  run: number;
}) => number | 'failed' | 'missing';

/** A sweep whose runs end as `script` says, with no engine behind it. */
export function scripted(settings: object, script: Script) {
  const defaults = { name: 'made', seed: 1, runs: 10, maxEvaluations: 1000, plugins: [] };
  const spec = { ...defaults, algorithms: [algorithm('a')], problems: [problem(0.3, 25)], ...settings };
  const jobShapes = spec.problems.map(() => ({ instances: 1, runs: spec.runs }));
  const manifest = { formatVersion: 1, engineVersion: 1, id: `${spec.name}-0123abcd`, spec, jobShapes };
  const records: RunRecord[] = [];
  for (const algorithm of spec.algorithms.keys()) {
    for (const [problem, { instances }] of spec.problems.entries()) {
      for (let instance = 0; instance < instances; instance++) {
        for (let run = 0; run < spec.runs; run++) {
          const end = script({ algorithm, problem, instance, run });
          if (end === 'missing') continue;
          const last = end === 'failed' ? { evaluation: 2, penalty: 1 } : { evaluation: end, penalty: 0 };
          const evaluations = end === 'failed' ? (spec.problems[problem].maxEvaluations ?? spec.maxEvaluations) : end;
          records.push({
            algorithm,
            problem,
            instance,
            run,
            soluble: true,
            evaluations,
            trace: [{ evaluation: 1, penalty: 5 }, last],
            values: [1, 2],
          });
        }
      }
    }
  }
  return { manifest, records };
}

/** A sweep may have `contentOf(problem, instance)`, a positive number that is equal for copies of an instance. */
export function analysisOf({ manifest, records, contentOf = () => 0 }) {
  const analysis = new Analysis(manifest);
  analysis.add(records);
  for (const [problem, { instances }] of manifest.spec.problems.entries()) {
    const digests = Array.from({ length: instances }, (_, at) => contentOf(problem, at).toString(16).padStart(13, '0'));
    analysis.addInstances({ problem, instances: { start: 0, end: instances } }, digests);
  }
  return analysis;
}

function contentsOf({ manifest, contentOf = () => 0 }) {
  const contentIds = manifest.spec.problems.map(({ instances }, problem) =>
    Float64Array.from({ length: instances }, (_, at) => contentOf(problem, at)),
  );
  return { manifest, contentIds };
}

/** By algorithm, then problem. */
function unitTalliesOf({ manifest: { spec }, records }, measure) {
  const tallies = spec.algorithms.map((_, algorithm) =>
    spec.problems.map((_, problem) => new UnitTally(spec, algorithm, problem, measure)),
  );
  for (const record of records) tallies[record.algorithm][record.problem].add(record);
  return tallies;
}

/** What `compare` finds. By default it takes the first two algorithms. */
export function comparisonIn(sweep, measure?, names = sweep.manifest.spec.algorithms.map(({ name }) => name)) {
  const request = compareRequest(sweep.manifest.spec, names.slice(0, 2), measure);
  const tallies = unitTalliesOf(sweep, request.measure);
  const pairs = tallies[request.a].map((a, problem) => ({ a, b: tallies[request.b][problem] }));
  return comparisonOf(contentsOf(sweep), request, pairs);
}

/** What `rank` finds. */
export function rankingIn(sweep, options = {}) {
  const ranker = new Ranker(sweep.manifest.spec, options);
  const tallies = unitTalliesOf(sweep, ranker.measure);
  for (const tally of ranker.algorithms.flatMap((at) => tallies[at])) if (tally.runs.stored > 0) ranker.add(tally);
  return ranker.ranking(contentsOf(sweep));
}

export const tablesIn = (sweep) => tableDocumentOf(findingsIn(sweep)).tables;

export const summaryOf = (sweep) => analysisOf(sweep).summary();
export const findingsIn = (sweep) => findingsOf(summaryOf(sweep));
export const filesOf = (sweep) => analysisOf(sweep).files();

export const PAPER_ALGORITHMS = Array.from({ length: 56 }, (_, index) => ({
  ...paperExperiment(index + 1),
  name: `exp${String(index + 1).padStart(2, '0')}`,
}));

/** The paper's matrix, in which harder problems and later algorithms solve less. */
export function paperLike(settings = {}) {
  const problems = PUBLISHED_P.map((p) => problem(p, 25));
  const spec = { name: 'paper', runs: 2, maxEvaluations: 100_000, algorithms: PAPER_ALGORITHMS, problems, ...settings };
  return scripted(spec, ({ algorithm, problem, instance, run }) =>
    (instance * 7 + run * 3) % 25 < 2 * problem + algorithm / 8 ? 'failed' : 2 + (instance + algorithm) ** 2 * problem,
  );
}

export const HOSTILE_NAMES = [
  'a_b & 50% <b>|"é"',
  '=1+1',
  '</script><img src=x onerror=alert(1)><!--',
  '[x](y) *z* _w_ `v` \\end{table} $~^#{}, -- 漢\nnext',
  '../../up',
];

/** Names that a spec refuses, as in a manifest edited by hand. */
export function hostile() {
  const solver = (name: string) => ({ name, parameters: { [name]: name } });
  const algorithms = HOSTILE_NAMES.map((name) => algorithm(name, { solver: solver(name) }));
  const problems = HOSTILE_NAMES.map((name) => fileProblem(name));
  return scripted({ name: HOSTILE_NAMES[2], algorithms, problems }, (at) => (at.run < at.algorithm ? 'failed' : 5));
}

/** The sweep with the fields that `edit` returns for each run. */
export const edited = (sweep, edit) => ({
  ...sweep,
  records: sweep.records.map((each) => ({ ...each, ...edit(each) })),
});
