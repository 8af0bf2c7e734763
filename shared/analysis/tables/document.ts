import { budgetOf, hasTimeLimit, type ResolvedSpec } from '../../plan/manifest.js';
import { counted, formatCount } from '../../support/numbers.js';
import { limitOf, MEASURE_KEYS, MEASURES } from '../measures.js';
import { PAPER_NOTE, paperTables } from '../paper/tables.js';
import { namedFew } from '../rank/verdict.js';
import type { Findings } from '../summary/findings.js';
import { runCounts, type Summary } from '../summary/summary.js';
import { coloursTables } from './colours.js';
import { growthTables, meanRankTables } from './conclusions.js';
import { formatRange } from './format.js';
import { sweepTables } from './matrix.js';
import { sentences, UNCOUNTED_NOTE } from './notes.js';
import { INCOMPLETE, type Table, type TableDocument, textOf, UNCOUNTED } from './table.js';

export const MEASURES_NOTE =
  'SR is the share of runs solved. AES is the mean effort of solved runs. ' +
  'ERT is the effort of all runs divided by the number solved. Effort is in evaluations unless another measure is named.';

/** Describes the budgets, as in "at most 1,000 to 50,000 evaluations and 200 steps a run". */
function describeBudgets(spec: ResolvedSpec): string {
  const budgets = spec.problems.map((problem) => budgetOf(spec, problem));
  const limits = MEASURE_KEYS.flatMap((measure) => {
    const [{ name }, values] = [MEASURES[measure], budgets.flatMap((budget) => limitOf(measure, budget) ?? [])];
    const range = formatRange(values);
    return values.length > 0 ? `${range} ${range === '1' ? name.slice(0, -1) : name}` : [];
  });
  const varies = budgets.some((budget) =>
    MEASURE_KEYS.some((each) => limitOf(each, budget) !== limitOf(each, budgets[0])),
  );
  return `at most ${namedFew(limits)} a run${varies ? ' depending on the problem' : ''}`;
}

export function describeSweep(summary: Summary): string {
  const { spec } = summary.manifest;
  const matrix = `${counted(spec.algorithms.length, 'algorithm')} on ${counted(spec.problems.length, 'problem')}`;
  const each = `${counted(spec.runs, 'run')} an instance, ${describeBudgets(spec)}`;
  return `${matrix}: ${counted(runCounts(summary).planned, 'run')} (${each}, seed ${spec.seed}).`;
}

/** Says how many runs an unfinished sweep has. It is undefined for a finished one. */
export function partialNote(summary: Summary): string | undefined {
  const { stored, planned } = runCounts(summary);
  if (stored === planned) return undefined;
  const share = `${formatCount(stored)} of ${counted(planned, 'run')}`;
  return `Partial results: ${share}. Figures marked ${INCOMPLETE} lack runs.`;
}

export function tableDocumentOf(findings: Findings): TableDocument {
  const partial = partialNote(findings);
  const timeLimit =
    hasTimeLimit(findings.manifest.spec) && 'Runs had a time limit, so the figures depend on the machine.';
  const hasUncounted = findings.cells.flat().some((cell) => cell?.uncounted.length);
  // Each caption must explain its own table, which may be copied into a manuscript without the rest.
  const explained = ({ title, note, columns, rows }: Table): Table => {
    const hasMark = hasUncounted && rows.some((row) => row.some((entry) => textOf(entry).includes(UNCOUNTED)));
    const caption = sentences(note, hasMark && UNCOUNTED_NOTE, timeLimit, partial);
    return { title: partial ? `${title} (partial)` : title, note: caption, columns, rows };
  };
  const published = paperTables(findings);
  return {
    title: `Sweep ${findings.manifest.id}${partial ? ' (partial)' : ''}`,
    paragraphs: [
      describeSweep(findings),
      ...findings.notices,
      MEASURES_NOTE,
      ...(published.length > 0 ? [PAPER_NOTE] : []),
    ],
    tables: [
      ...published,
      ...coloursTables(findings),
      ...sweepTables(findings),
      ...growthTables(findings),
      ...meanRankTables(findings),
    ].map(explained),
  };
}
