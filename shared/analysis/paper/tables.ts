import type { EvolutionaryAlgorithm } from '../../ea/algorithm.js';
import { experimentOf } from '../../ea/paper.js';
import { budgetOf, type ResolvedSpec } from '../../plan/manifest.js';
import type { Problem } from '../../plan/problem.js';
import { formatTightness } from '../../support/numbers.js';
import { ENOUGH_INSTANCES } from '../summary/cell.js';
import type { Findings } from '../summary/findings.js';
import { formatEvaluations, formatRate } from '../tables/format.js';
import { incompleteMark, insolubleMark, insolubleNote, sentences } from '../tables/notes.js';
import { DISAGREES, type Table } from '../tables/table.js';
import { aesDisagrees, DISAGREEMENT, srDisagrees } from './agreement.js';
import { PUBLISHED, PUBLISHED_P, PUBLISHED_SETUP, PUBLISHED_TABLES } from './published.js';

export const PAPER_NOTE =
  'Under each of our figures is the one published by Craenen and Eiben, who drew other instances. ' +
  `A figure of ours marked ${DISAGREES} differs from theirs by more than ${DISAGREEMENT} standard errors ` +
  `(tested where a problem has at least ${ENOUGH_INSTANCES} instances).`;

/** An algorithm of the sweep that is one of the paper's experiments. */
interface PaperAlgorithm {
  algorithm: number;
  experiment: number;
  settings: EvolutionaryAlgorithm;
}

export function paperAlgorithms(spec: ResolvedSpec): PaperAlgorithm[] {
  return spec.algorithms.flatMap((each, algorithm): PaperAlgorithm[] => {
    const experiment = experimentOf(each);
    return experiment && each.solver === 'ea' ? [{ algorithm, experiment, settings: each }] : [];
  });
}

/** The problem's row in the paper's tables, or -1 if the paper did not run it with this budget. */
export function publishedRow(spec: ResolvedSpec, problem: Problem): number {
  if (!('model' in problem) || problem.model !== 'E' || problem.solubleOnly || 'arity' in problem) return -1;
  const { maxEvaluations, maxSteps, maxSeconds } = budgetOf(spec, problem);
  if (maxEvaluations !== PUBLISHED_SETUP.maxEvaluations || (maxSteps ?? maxSeconds) !== undefined) return -1;
  const { variables, domain } = PUBLISHED_SETUP;
  return problem.variables === variables && problem.domain === domain ? PUBLISHED_P.indexOf(problem.p) : -1;
}

function describe({ representation, penalty, saw, population, crossover }: EvolutionaryAlgorithm): string {
  const parts = [representation, `${penalty} penalty`, saw ? 'SAW' : 'no SAW', `population ${population}`];
  return (population > 1 ? [...parts, crossover] : parts).join(', ');
}

/** Returns two rows: our SR, AES and standard deviation, and then the paper's. */
function figures(
  findings: Findings,
  { algorithm, experiment }: PaperAlgorithm,
  problem: number,
  row: number,
): string[][] {
  const cell = findings.cells[algorithm][problem];
  const series = PUBLISHED[experiment];
  const published = { sr: series?.sr[row] ?? 0, aes: series?.aes[row] };
  const ours = [
    formatRate(cell?.sr) + (cell && srDisagrees(cell, published.sr) ? DISAGREES : ''),
    formatEvaluations(cell?.measures.evaluations?.mean) + (cell && aesDisagrees(cell, published) ? DISAGREES : ''),
    formatEvaluations(cell?.measures.evaluations?.sd),
  ];
  return [
    ours.map((figure) => figure + incompleteMark(findings, algorithm, problem)),
    [formatRate(published.sr), formatEvaluations(published.aes), formatEvaluations(series?.aesSd?.[row])],
  ];
}

function comparison(
  findings: Findings,
  title: string,
  experimentAlgorithms: PaperAlgorithm[],
  measures: string[],
): Table {
  const { spec } = findings.manifest;
  const rowOfProblem = spec.problems.map((problem) => publishedRow(spec, problem));
  const rows = PUBLISHED_P.flatMap((p, row) => {
    const problem = rowOfProblem.indexOf(row);
    if (problem < 0) return [];
    const pairs = experimentAlgorithms.map((experimentAlgorithm) =>
      figures(findings, experimentAlgorithm, problem, row),
    );
    const side = (index: number): string[] => pairs.flatMap((pair) => pair[index].slice(0, measures.length));
    return [
      [formatTightness(p) + insolubleMark(findings, problem), 'ours', ...side(0)],
      ['', 'paper', ...side(1)],
    ];
  });
  const labels = experimentAlgorithms.map(({ algorithm }) => findings.labels.algorithms[algorithm]);
  const problems = [...rowOfProblem.keys()].filter((problem) => rowOfProblem[problem] >= 0);
  return {
    title,
    note: sentences(
      ...experimentAlgorithms.map(({ settings }, place) => `${labels[place]}: ${describe(settings)}.`),
      insolubleNote(findings, problems),
    ),
    columns: [
      { label: 'p', isText: true },
      { label: '', isText: true },
      ...labels.flatMap((group) => measures.map((label) => ({ label, group }))),
    ],
    rows,
  };
}

/** Whether a fuller table, or an equal and earlier one, has all of this one's algorithms. */
function isShownElsewhere(tables: PaperAlgorithm[][], index: number): boolean {
  const own = tables[index];
  return tables.some(
    (other, place) => (other.length > own.length || place < index) && own.every((each) => other.includes(each)),
  );
}

/** Makes the paper's Tables II to VI as far as the sweep repeats them, first without and then with rescoring. */
export function paperTables(findings: Findings): Table[] {
  const { spec } = findings.manifest;
  if (spec.problems.every((each) => publishedRow(spec, each) < 0)) return [];
  const experimentAlgorithms = paperAlgorithms(spec);

  return [false, true].flatMap((rescore) => {
    const reading = experimentAlgorithms.filter(({ settings }) => !settings.saw || settings.rescore === rescore);
    const filled = PUBLISHED_TABLES.map(({ experiments }) =>
      experiments.flatMap((experiment) => reading.filter((each) => each.experiment === experiment)),
    );
    return PUBLISHED_TABLES.flatMap(({ number, subject, experiments, showsSd }, index) => {
      const present = filled[index];
      if (!present.some(({ settings }) => settings.rescore === rescore)) return [];
      if (present.length < experiments.length && isShownElsewhere(filled, index)) return [];
      const title = `Table ${number} of the paper${rescore ? ', with rescoring' : ''}: ${subject}`;
      return [comparison(findings, title, present, showsSd ? ['SR', 'AES', 'SD'] : ['SR', 'AES'])];
    });
  });
}
