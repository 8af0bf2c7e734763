import { evenParts, NONE } from './format.js';
import { escapeLatex } from './latex-text.js';
import { columnGroups, type Entry, splitMarks, type Table, type TableDocument, textOf } from './table.js';

const ROWS_ON_A_PAGE = 56;

const PREAMBLE = String.raw`% Compiles as it is with pdflatex. A table copied into a manuscript needs booktabs and graphicx.
\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{booktabs,graphicx}
\pagestyle{empty}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\belowcaptionskip}{1ex}
\begin{document}`;

/** Sets a figure with its marks outside the column, so that the digits stay aligned. */
function figure(entry: Entry): string {
  const [text, marks] = splitMarks(textOf(entry));
  const digits = text === NONE ? '--' : escapeLatex(text).replace(/(?<=^|[ (])-(?=\d)/g, () => '$-$');
  const hanging = marks && `\\rlap{\\textsuperscript{${escapeLatex(marks)}}}`;
  return `${typeof entry === 'string' ? digits : `\\textbf{${digits}}`}${hanging}`;
}

function entriesOf({ columns }: Table, entries: readonly Entry[]): string[] {
  return entries.map((entry, index) => (columns[index].isText ? escapeLatex(textOf(entry)) : figure(entry)));
}

const row = (entries: string[]): string => `${entries.join(' & ')} \\\\`;

function groupHeadings({ columns }: Table): string[] {
  const groups = columnGroups(columns);
  const rules = groups
    .filter(({ label }) => label)
    .map(({ start, span }) => `\\cmidrule(lr){${start + 1}-${start + span}}`);
  if (rules.length === 0) return [];
  return [row(groups.map(({ label, span }) => `\\multicolumn{${span}}{c}{${escapeLatex(label)}}`)), rules.join(' ')];
}

function float(table: Table, rows: Entry[][], caption: string): string {
  return [
    '\\begin{table}[!htbp]',
    '\\centering\\footnotesize',
    `\\caption{${escapeLatex(caption)}}`,
    '\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%',
    `\\begin{tabular}{${table.columns.map(({ isText }) => (isText ? 'l' : 'r')).join('')}}`,
    '\\toprule',
    ...groupHeadings(table),
    row(
      entriesOf(
        table,
        table.columns.map(({ label }) => label),
      ),
    ),
    '\\midrule',
    ...rows.map((entries) => row(entriesOf(table, entries))),
    '\\bottomrule',
    '\\end{tabular}}',
    '\\end{table}',
  ].join('\n');
}

/** A float cannot break across pages, so a long table becomes several of about the same length. */
function floats(table: Table): string[] {
  return evenParts(table.rows, ROWS_ON_A_PAGE).map((rows, part) => {
    const caption = part === 0 ? `${table.title}. ${table.note}` : `${table.title}, continued.`;
    return float(table, rows, caption.trim());
  });
}

export function formatLatex({ title, paragraphs, tables }: TableDocument): string {
  // LaTeX fails when too many floats wait for a page, so the page is cleared regularly.
  const body = tables.flatMap(floats).map((text, index) => (index % 15 === 14 ? `${text}\n\\clearpage` : text));
  const blocks = [PREAMBLE, `\\section*{${escapeLatex(title)}}`, ...paragraphs.map(escapeLatex), ...body];
  return `${blocks.join('\n\n')}\n\n\\end{document}\n`;
}
