import { counted } from '../../support/numbers.js';
import { FORMAT_VERSION } from '../../support/versions.js';
import { comparableGroups } from '../comparable.js';
import { isEffort } from '../measures.js';
import { paperOverview } from '../paper/overview.js';
import { scoreName } from '../scores.js';
import type { Findings } from '../summary/findings.js';
import { type MeanRanks, meanRanksOf } from '../summary/mean-ranks.js';
import { commonEffort } from '../summary/standings.js';
import { tabulatedMeasures } from '../summary/summary.js';
import { coloursTables } from './colours.js';
import { widthOf } from './columns.js';
import { describeSweep, partialNote } from './document.js';
import { markdownGrid, markdownParagraph } from './markdown.js';
import { listTable } from './matrix.js';
import { sentences } from './notes.js';
import { meanFigure, qualitySections, rowOrder, SOLVED, type TableFigure, type TableSection } from './sections.js';
import { penaltyStandings, successStandings } from './standings.js';
import { CLOSE, INCOMPLETE, INSOLUBLE, type Table, textOf, UNCOUNTED } from './table.js';

/** What `run` shows on a terminal. It is stored, because a lab's client has only the output files. */
export interface Overview {
  formatVersion: number;
  /** The main result in about 20 lines of Markdown. */
  markdown: string;
  warnings: string[];
}

const MOST_ROWS = 12;
/** A terminal wraps a longer name, so a table of such names gets fewer rows. */
const LONGEST_UNWRAPPED_NAME = 32;

const LEGEND = {
  [CLOSE]: 'a figure that is not significantly worse than the best',
  [INSOLUBLE]: 'a problem with insoluble instances',
  [UNCOUNTED]: "a figure that leaves out some of a plug-in's work",
  [INCOMPLETE]: 'a figure that lacks runs',
};

function legendOf({ rows }: Table): string {
  const texts = rows.flat().map(textOf);
  const used = Object.entries(LEGEND).filter(([mark]) => texts.some((text) => text.includes(mark)));
  return sentences(...used.map(([mark, meaning]) => `${mark} marks ${meaning}.`));
}

/** Every cell of a small sweep: successes, the mean effort of solved runs, and the penalty where runs fail. */
function everyCell(findings: Findings, solvesAny: boolean): Table {
  const efforts = tabulatedMeasures(findings).filter((each) => isEffort(each) && each !== 'checks');
  const shown = commonEffort(findings) === 'evaluations' ? efforts : efforts.filter((each) => each !== 'evaluations');
  const hasOneKind = comparableGroups(findings.manifest.spec, 'penalty').length === 1;
  const penalty = hasOneKind && qualitySections(findings).length > 0 ? [meanFigure('penalty')] : [];
  const figures: TableFigure[] = [SOLVED, ...(solvesAny ? shown.slice(-2).map(meanFigure) : []), ...penalty];
  return listTable(findings, { title: 'Results', algorithms: rowOrder(findings), order: '', figures });
}

/** The best of each kind of penalty. A column names the kind, because different kinds cannot be compared. */
function penaltiesByKind(findings: Findings, sections: readonly TableSection[], mostRows: number): Table {
  const tables = sections.map((each) => penaltyStandings(findings, each, Math.ceil(mostRows / sections.length)));
  if (tables.length === 1) return tables[0];
  return {
    ...tables[0],
    title: 'The best algorithms for each kind of penalty, which cannot be compared with another kind',
    columns: [...tables[0].columns, { label: 'Kind', isText: true }],
    rows: tables.flatMap(({ rows }, at) => rows.map((row) => [...row, sections[at].suffix ?? ''])),
  };
}

function mainTable(findings: Findings, solvesAny: boolean): Table {
  const { algorithms, problems } = findings.labels;
  const longest = [...algorithms, ...problems].reduce((most, label) => Math.max(most, widthOf(label)), 1);
  const mostRows = Math.max(3, Math.floor(MOST_ROWS / Math.ceil(longest / LONGEST_UNWRAPPED_NAME)));
  const [colours, quality] = [coloursTables(findings), qualitySections(findings)];
  if (solvesAny && colours.length === 1 && colours[0].rows.length <= mostRows) return colours[0];
  const isSmall = algorithms.length * problems.length <= mostRows;
  if (!solvesAny && quality.length > (isSmall ? 1 : 0)) return penaltiesByKind(findings, quality, mostRows);
  return isSmall ? everyCell(findings, solvesAny) : successStandings(findings, mostRows);
}

function rankSentence(
  { measure, outcome, algorithms, close }: MeanRanks,
  labels: readonly string[],
): string | undefined {
  const by = `By ${scoreName(measure)}`;
  if (outcome === 'too-few-instances')
    return 'There are too few instances for a ranking of all algorithms to be significant.';
  if (outcome === 'no-difference') return `${by}, no pair of algorithms differs significantly.`;
  if (outcome !== 'differences') return undefined;
  const others =
    close.length === 0
      ? 'every other algorithm is'
      : `${counted(close.length, 'other')} ${close.length > 1 ? 'are' : 'is'} not`;
  return `${by}, ${labels[algorithms[0].algorithm]} has the best mean rank, and ${others} significantly worse.`;
}

export function overviewOf(findings: Findings): Overview {
  const solvesAny = findings.cells.some((row) => row.some((cell) => cell?.solved));
  const paper = paperOverview(findings);
  const table = paper?.table ?? mainTable(findings, solvesAny);
  const rankings = solvesAny ? [findings.meanRanks] : meanRanksOf(findings, 'penalty');
  const ranking = rankings.length === 1 && rankings[0] && rankSentence(rankings[0], findings.labels.algorithms);
  const heading = sentences(describeSweep(findings), partialNote(findings));
  const closing = sentences(!solvesAny && 'No run was solved.', paper?.sentence, ranking, legendOf(table));
  const blocks = [heading, `${table.title}:`]
    .map(markdownParagraph)
    .concat(markdownGrid(table), markdownParagraph(closing));
  return {
    formatVersion: FORMAT_VERSION,
    markdown: `${blocks.filter(Boolean).join('\n\n')}\n`,
    warnings: findings.notices,
  };
}
