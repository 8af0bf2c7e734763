import { canMeasure } from '../design/counted-measures.js';
import { type Family, isProblemSeries, pagesOf } from '../design/families.js';
import { shortKey } from '../design/labels.js';
import { isEffort, MEASURES, type Measure } from '../measures.js';
import type { Findings } from '../summary/findings.js';
import { measureIn, type SignificanceMark, significanceMarksOf } from '../summary/significance-marks.js';
import { isTimed, TIMING_NOTE } from '../timing.js';
import { formatAmong, NONE } from './format.js';
import { incompleteMark, insolubleMark, insolubleNote, sentences, significanceNote, uncountedMark } from './notes.js';
import { sectionsOf, type TableFigure, type TableSection } from './sections.js';
import { standingsTables } from './standings.js';
import { ALGORITHM, CLOSE, type Column, type Entry, type Table } from './table.js';

const MOST_CELLS_IN_A_LIST = 24;
const MOST_CELLS_IN_A_MATRIX = 2000;
const COLUMNS_OF_VALUES = 12;
const COLUMNS_OF_NAMES = 5;

/** One figure on one problem. Both lists go by algorithm. */
interface MarkedEntries {
  entries: Entry[];
  marks: SignificanceMark[];
}

function entriesOf(findings: Findings, problem: number, figure: TableFigure): MarkedEntries {
  const [marks, measure] = [
    figure.marked ? significanceMarksOf(findings, problem, figure.marked) : [],
    measureIn(figure.marked),
  ];
  const entries = findings.cells.map((row, algorithm) => {
    const [digits, mark] = [figure.of(row[problem]), marks[algorithm]];
    if (!figure.marked) return digits;
    const uncounted = measure && digits !== NONE ? uncountedMark(findings, algorithm, problem, measure) : '';
    const text = digits + (mark === 'close' ? CLOSE : '') + uncounted + incompleteMark(findings, algorithm, problem);
    return mark === 'best' ? { bold: text } : text;
  });
  return { entries, marks };
}

function definitionOf(measure: Measure): string {
  const { name, definition } = MEASURES[measure];
  return definition ? `The ${name} of a run is ${definition}.` : '';
}

/** `columns` go by problem, then by figure. */
function captionOf(
  findings: Findings,
  { algorithms, figures }: TableSection,
  problems: readonly number[],
  columns: MarkedEntries[][],
): string {
  const marks = columns.map((own) => own.flatMap((column) => algorithms.map((algorithm) => column.marks[algorithm])));
  const isMarked = marks.some((own) => own.some(Boolean));
  const measures = [...new Set(figures.flatMap((figure) => measureIn(figure.marked) ?? []))];
  const means = figures.filter((each) => each.marked?.figure === 'mean' && isEffort(each.marked.measure));
  const named = means
    .map(({ title }, at) => (at === 0 ? title : title[0].toLowerCase() + title.slice(1)))
    .join(' and ');
  return sentences(
    ...measures.map(definitionOf),
    isMarked && significanceNote(findings, problems, marks),
    isMarked &&
      means.length > 0 &&
      `${named} ${means.length > 1 ? 'are' : 'is'} over solved runs, and marked only among algorithms whose SR is the best or has ${CLOSE}.`,
    isMarked && [undefined, ...measures].some((each) => isTimed(findings.manifest.spec, each)) && TIMING_NOTE,
    !isMarked && measures.some((measure) => !MEASURES[measure].repeats) && 'CPU time depends on the machine.',
    insolubleNote(findings, problems),
  );
}

const titled = (title: string, { suffix }: TableSection): string => (suffix ? `${title} (${suffix})` : title);

/** A table with a row for each cell, and a column for each of the section's figures. */
export function listTable(findings: Findings, section: TableSection): Table {
  const { labels } = findings;
  const problems = [...labels.problems.keys()];
  const columns = problems.map((problem) => section.figures.map((figure) => entriesOf(findings, problem, figure)));
  const rows = problems.flatMap((problem) =>
    section.algorithms.map((algorithm) => [
      labels.problems[problem] + insolubleMark(findings, problem),
      labels.algorithms[algorithm],
      ...columns[problem].map(({ entries }) => entries[algorithm]),
    ]),
  );
  return {
    title: titled(section.title, section),
    note: captionOf(findings, section, problems, columns),
    columns: [{ label: 'Problem', isText: true }, ALGORITHM, ...section.figures.map(({ title }) => ({ label: title }))],
    rows,
  };
}

/** The headings are the values of the axis, unless the problems have labels of their own. */
function headingsOf(findings: Findings, family: Family): Column[] {
  const given = new Set(family.problems.map((problem) => findings.manifest.spec.problems[problem].label));
  return family.problems.map((problem, place): Column => {
    const mark = insolubleMark(findings, problem);
    if (!isProblemSeries(family) || given.size > 1) return { label: findings.labels.problems[problem] + mark };
    const format = formatAmong(family.values);
    return { label: format(family.values[place]) + mark, group: `${shortKey(family.axis)} =` };
  });
}

/** A table for each of the section's figures, with a row for each algorithm and a column for each problem. */
function matrixTables(findings: Findings, section: TableSection, family: Family): Table[] {
  const { algorithms: all } = findings.manifest.spec;
  return section.figures.flatMap((figure) => {
    const measure = measureIn(figure.marked);
    const algorithms = section.algorithms.filter((algorithm) => !measure || canMeasure(all[algorithm], measure));
    const hasFigures = algorithms.some((row) =>
      family.problems.some((at) => figure.of(findings.cells[row][at]) !== NONE),
    );
    if (!figure.marked || (measure && !hasFigures)) return [];
    const columns = family.problems.map((problem) => [entriesOf(findings, problem, figure)]);
    return {
      title: titled(family.title ? `${figure.title} on ${family.title}` : figure.title, section),
      note: sentences(
        section.order,
        captionOf(findings, { ...section, algorithms, figures: [figure] }, family.problems, columns),
      ),
      columns: [ALGORITHM, ...headingsOf(findings, family)],
      rows: algorithms.map((row) => [findings.labels.algorithms[row], ...columns.map(([{ entries }]) => entries[row])]),
    };
  });
}

/** The whole sweep, in as much detail as its size leaves readable. */
export function sweepTables(findings: Findings): Table[] {
  const { algorithms, problems } = findings.labels;
  const cells = algorithms.length * problems.length;
  if (cells > MOST_CELLS_IN_A_MATRIX) return standingsTables(findings);
  const sections = sectionsOf(findings);
  if (cells <= MOST_CELLS_IN_A_LIST || Math.min(algorithms.length, problems.length) === 1) {
    return sections.map((section) => listTable(findings, section));
  }
  const pages = findings.families.flatMap((family) =>
    pagesOf(family, isProblemSeries(family) ? COLUMNS_OF_VALUES : COLUMNS_OF_NAMES),
  );
  return sections.flatMap((section) => pages.flatMap((page) => matrixTables(findings, section, page)));
}
