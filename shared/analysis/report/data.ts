import { budgetOf } from '../../plan/manifest.js';
import { type AlgorithmAxis, algorithmAxesOf } from '../design/algorithm-axes.js';
import { type Factor, factorsOf } from '../design/factors.js';
import { type Family, isProblemSeries, type ProblemSeries, pagesOf } from '../design/families.js';
import { settingsOfAlgorithm } from '../design/settings.js';
import { MEASURES, type Measure } from '../measures.js';
import { sawNote } from '../paper/saw-note.js';
import { PAPER_NOTE, paperTables } from '../paper/tables.js';
import { defaultMeasure } from '../scores.js';
import type { Cell } from '../summary/cell.js';
import type { Findings } from '../summary/findings.js';
import { type SignificanceMark, significanceMarksOf } from '../summary/significance-marks.js';
import type { Standing } from '../summary/standings.js';
import { plannedRuns, solubleCount, workingAlgorithms } from '../summary/summary.js';
import { coloursTables } from '../tables/colours.js';
import { partialNote } from '../tables/document.js';
import { describeInsoluble, growthNote } from '../tables/notes.js';
import type { Table } from '../tables/table.js';
import { describeAlgorithms } from './algorithms.js';
import { type Contrast, contrastsOf } from './contrasts.js';
import { type Effect, effectsOf } from './effects.js';
import { type MeasureData, measureData, rounded } from './measure-data.js';
import type { Pickable } from './page/picks.js';

const MOST_PROBLEMS_BY_NAME = 20;

type ReportCell = Pick<Cell, 'runs' | 'solved' | 'sr' | 'srInterval' | 'curves'>;

interface ReportProblem {
  name: string;
  label: string;
  plannedRuns: number;
  /** Where the problem's curves end: at its budget of evaluations, or else just after its longest run. */
  lastCheckpoint: number;
  solubleShare?: number;
  /** Says how many instances are insoluble, if any is. */
  insoluble?: string;
}

/**
 * What a sweep's report is computed from. The page holds it as JSON, where null stands for an undefined item of a list,
 * and for the infinite end of an interval.
 */
export interface ReportData {
  id: string;
  isPartial: boolean;
  algorithms: Pickable[];
  sharedSettings: string;
  problems: ReportProblem[];
  /** These hold each problem once. */
  families: Family[];
  series: ProblemSeries[];
  sizes: ProblemSeries[];
  /** For each series of `sizes`, what its fits leave out. */
  growthNotes: string[];
  algorithmAxes: AlgorithmAxis[];
  factors: Factor[];
  contrasts: Omit<Contrast, 'pairs'>[];
  /** By contrast. */
  srEffects: (Effect | null)[];
  /** The condition under which the effect of SAW holds. */
  sawNote?: string;
  /** The algorithms that did not fail, best first. */
  ranking: Standing[];
  /** By algorithm, then problem. */
  cells: (ReportCell | null)[][];
  /** The marks of SR in tables.md, by problem and then algorithm. */
  srLeads: SignificanceMark[][];
  /** The measures that repeat come first. */
  measures: MeasureData[];
  defaultMeasure: Measure;
  checkpoints: number[];
  coloursTables: Table[];
  /** In these tables, each row of our figures is followed by the published row. */
  paper: { note: string; tables: Table[] };
}

/** Curves are most of the page's size, and a plot shows no more than four digits. */
function compactCell({ runs, solved, sr, srInterval, curves }: Cell): ReportCell {
  const short = (figure: number): number => Number(figure.toPrecision(4));
  const plotted = { solved: curves.solved.map(short), penalty: curves.penalty.map((mean) => mean && short(mean)) };
  return { runs, solved, sr, srInterval, curves: plotted };
}

function problemOf(findings: Findings, index: number): ReportProblem {
  const { spec } = findings.manifest;
  const problem = spec.problems[index];
  const [soluble, { maxEvaluations }] = [solubleCount(findings, index), budgetOf(spec, problem)];
  const longestRun = findings.cells.reduce((most, row) => Math.max(most, row[index]?.longestRun ?? 0), 1);
  return {
    name: problem.name,
    label: findings.labels.problems[index],
    plannedRuns: plannedRuns(findings, index),
    lastCheckpoint: Number.isFinite(maxEvaluations)
      ? maxEvaluations
      : (findings.checkpoints.find((point) => point >= longestRun) ?? longestRun),
    solubleShare: soluble === undefined ? undefined : soluble / problem.instances,
    insoluble: describeInsoluble(findings, index),
  };
}

export function reportData(findings: Findings): ReportData {
  const { id, spec } = findings.manifest;
  const settings = spec.algorithms.map(settingsOfAlgorithm);
  const contrasts = contrastsOf(settings);
  const srLeads = spec.problems.map((_, problem) => significanceMarksOf(findings, problem, { figure: 'sr' }));
  const working = new Set(workingAlgorithms(findings));
  const measures = findings.measures.toSorted((a, b) => Number(MEASURES[b].repeats) - Number(MEASURES[a].repeats));
  return {
    id,
    isPartial: partialNote(findings) !== undefined,
    ...describeAlgorithms(spec),
    problems: spec.problems.map((_, problem) => problemOf(findings, problem)),
    families: findings.families.flatMap((family) =>
      isProblemSeries(family) ? family : pagesOf(family, MOST_PROBLEMS_BY_NAME),
    ),
    series: findings.series,
    sizes: findings.sizes,
    growthNotes: findings.sizes.map((series) => growthNote(findings, series) ?? ''),
    algorithmAxes: algorithmAxesOf(spec),
    factors: factorsOf(settings),
    contrasts: contrasts.map(({ factor, from, to }) => ({ factor, from, to })),
    srEffects: rounded(effectsOf(findings, contrasts, 'sr') ?? []),
    sawNote: contrasts.some(({ factor }) => /^(saw|rescore|weighting)\b/.test(factor)) ? sawNote(spec) : undefined,
    ranking: findings.standings.filter(({ algorithm }) => working.has(algorithm)),
    cells: findings.cells.map((row) => row.map((cell) => (cell ? compactCell(cell) : null))),
    srLeads,
    measures: measures.map((measure) => measureData(findings, measure, srLeads, contrasts)),
    defaultMeasure: defaultMeasure(spec),
    checkpoints: findings.checkpoints,
    coloursTables: coloursTables(findings),
    paper: { note: PAPER_NOTE, tables: paperTables(findings) },
  };
}
