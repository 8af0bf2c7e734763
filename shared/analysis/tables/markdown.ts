import { fillLines, padAfterMarks, padded, widthOf } from './columns.js';
import { type Entry, splitMarks, type Table, type TableDocument } from './table.js';

const LINE_WIDTH = 100;

/** Escapes Markdown's special characters. An underscore inside a word and the sign of `<0.001` need no escape. */
function escapeMarkdown(text: string): string {
  const special = /[\\`*[\]|&~$]|[<>](?!0\.\d+(?![\w.@+-]))|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])|:(?=\/\/)/g;
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ').replace(special, '\\$&');
}

function entryText(entry: Entry): string {
  if (typeof entry === 'string') return escapeMarkdown(entry);
  const [figure, marks] = splitMarks(entry.bold);
  return `**${escapeMarkdown(figure)}**${marks}`;
}

/** Wraps a paragraph. Lines break only before a letter, so that none starts like a list or a heading. */
export function markdownParagraph(text: string): string {
  const inert = escapeMarkdown(text.trim())
    .replace(/^[#>+=-]/, '\\$&')
    .replace(/^(\d+)([.)] )/, '$1\\$2');
  return fillLines(inert.split(/ (?=[A-Za-z])/), LINE_WIDTH).join('\n');
}

/** Writes a Markdown table whose columns line up, so that it also reads well as plain text. */
export function markdownGrid({ columns, rows }: Pick<Table, 'columns' | 'rows'>): string {
  const laidOut = columns.map(({ label, group, isText }, index) => {
    const entries = rows.map((row) => entryText(row[index]));
    const lines = [escapeMarkdown(group ? `${group} ${label}` : label), ...(isText ? entries : padAfterMarks(entries))];
    const width = lines.reduce((most, line) => Math.max(most, widthOf(line)), 3);
    const [heading, ...rest] = lines.map((line) => padded(line, width, isText));
    return [heading, isText ? '-'.repeat(width) : ':'.padStart(width, '-'), ...rest];
  });
  return laidOut[0].map((_, line) => `| ${laidOut.map((column) => column[line]).join(' | ')} |`).join('\n');
}

export function formatMarkdown({ title, paragraphs, tables }: TableDocument): string {
  const heading = (level: string, text: string): string => `${level} ${escapeMarkdown(text).replace(/#$/, '\\#')}`;
  const blocks = [
    heading('#', title),
    ...paragraphs.map(markdownParagraph),
    ...tables.flatMap((table) => [heading('##', table.title), markdownParagraph(table.note), markdownGrid(table)]),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
