import { fillLines, padAfterMarks, padded, widthOf } from './columns.js';

// This file lays out the Markdown of markdown.ts for a terminal. It parses text, as a lab's client has only that.

const GAP = 2;
/** A table is split by columns if fitting it would make a column of text narrower than this. */
const NARROWEST_TEXT = 24;
/** This character stands for an escaped asterisk until the unescaped ones have been turned into bold. */
const ASTERISK = '\0';

interface TerminalColumn {
  /** The lines of the heading. */
  heading: string[];
  entries: string[];
  isText: boolean;
  width: number;
}

const unescaped = (text: string): string => text.replace(/\\(.)/g, (_, found) => (found === '*' ? ASTERISK : found));
const widest = (texts: readonly string[]): number => texts.reduce((most, text) => Math.max(most, widthOf(text)), 1);
const spanOf = (columns: readonly TerminalColumn[]): number =>
  columns.reduce((span, { width }) => span + width + GAP, -GAP);

/** Breaks a word that is wider than its column, after a hyphen if possible. */
function cut(word: string, width: number): string[] {
  const parts = [''];
  for (const fragment of word.split(/(?<=-)/).flatMap((each) => (widthOf(each) > width ? [...each] : each))) {
    if (widthOf(parts[parts.length - 1] + fragment) > width) parts.push(fragment);
    else parts[parts.length - 1] += fragment;
  }
  return parts;
}

function wrapped(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  return fillLines(text.split(' '), width).flatMap((line) => (widthOf(line) > width ? cut(line, width) : line));
}

/** Parses a Markdown table. On a terminal that can show bold, the asterisks are dropped and take no room. */
function columnsOf(lines: readonly string[], showsBold: boolean): TerminalColumn[] {
  const [headings, rules, ...rows] = lines.map((line) =>
    [...line.slice(1).matchAll(/((?:\\.|[^\\|])*)\|/g)].map(([, text]) => unescaped(text.trim())),
  );
  return headings.map((heading, index) => {
    const isText = !rules[index].endsWith(':');
    // Characters without width stand for the start and the end of bold.
    const texts = rows.map((row) => (showsBold ? row[index].replace(/\*\*(.*)\*\*/, '\u2062$1\u2063') : row[index]));
    const entries = isText ? texts : padAfterMarks(texts);
    return { heading: [heading], entries, isText, width: widest([heading, ...entries]) };
  });
}

/** Narrows the widest columns of text until the table fits, or until none is wider than `least`. */
function narrowText(columns: readonly TerminalColumn[], width: number, least: number): void {
  const texts = columns.filter(({ isText }) => isText);
  while (spanOf(columns) > width && texts.some((column) => column.width > least)) {
    texts.reduce((a, b) => (b.width > a.width ? b : a)).width--;
  }
}

/** Groups neighbouring columns whose headings have the same first line, such as one algorithm's figures. */
function groupsOf(columns: readonly TerminalColumn[]): TerminalColumn[][] {
  const groups: TerminalColumn[][] = [];
  for (const [index, column] of columns.entries()) {
    if (column.heading[0] === columns[index - 1]?.heading[0]) groups[groups.length - 1].push(column);
    else groups.push([column]);
  }
  return groups;
}

/** Splits a table by columns until it fits. Every part repeats the table's leading columns of text. */
function partsOf(columns: TerminalColumn[], width: number): TerminalColumn[][] {
  if (spanOf(columns) <= width) return [columns];
  for (const column of columns) {
    const headingWidth = Math.min(widest(column.heading[0].split(' ')), Math.floor(width / 4));
    if (!column.isText) column.heading = wrapped(column.heading[0], Math.max(2, headingWidth));
    column.width = Math.max(headingWidth, widest(column.entries));
  }
  const squeezed = columns.map((column) => ({ ...column }));
  narrowText(squeezed, width, NARROWEST_TEXT);
  if (spanOf(squeezed) <= width) return [squeezed];

  const firstFigure = columns.findIndex(({ isText }) => !isText);
  const keys = columns.slice(0, Math.max(1, firstFigure));
  narrowText(keys, Math.floor(width * 0.6), 2);
  const room = width - spanOf(keys) - GAP;
  const rest = columns.slice(keys.length).map((each) => ({ ...each, width: Math.max(2, Math.min(each.width, room)) }));
  const chunks = groupsOf(rest).flatMap((group) => (spanOf(group) <= room ? [group] : group.map((column) => [column])));
  const fill = (most: number): TerminalColumn[][] => {
    const parts: TerminalColumn[][] = [[]];
    for (const chunk of chunks) {
      const last = parts[parts.length - 1];
      if (last.length > 0 && spanOf([...last, ...chunk]) > most) parts.push([...chunk]);
      else last.push(...chunk);
    }
    return parts;
  };
  // The parts become about equally wide at the narrowest width that needs no further part.
  let evenRoom = room;
  while (evenRoom > 1 && fill(evenRoom - 1).length === fill(room).length) evenRoom--;
  return fill(evenRoom).map((part) => [...keys, ...part]);
}

function grid(columns: readonly TerminalColumn[]): string {
  const lines = (texts: string[][], atBottom = false): string[] => {
    const cells = texts.map((own, index) => own.flatMap((text) => wrapped(text, columns[index].width)));
    const height = Math.max(...cells.map((cell) => cell.length));
    return Array.from({ length: height }, (_, line) =>
      cells
        .map((cell, index) => {
          const text = cell[atBottom ? line - height + cell.length : line] ?? '';
          return padded(text, columns[index].width, columns[index].isText);
        })
        .join(' '.repeat(GAP))
        .trimEnd(),
    );
  };
  const headings = columns.map(({ heading }) => heading);
  const rows = columns[0].entries.map((_, row) => columns.map(({ entries }) => [entries[row]]));
  const rules = columns.map(({ width }) => ['-'.repeat(width)]);
  return [...lines(headings, true), ...[rules, ...rows].flatMap((row) => lines(row))].join('\n');
}

/** Fits Markdown to `width` columns. A wider table wraps its text, or is split by columns. */
export function forTerminal(markdown: string, width: number, showsBold = false): string {
  const blocks = markdown
    .trimEnd()
    .split('\n\n')
    .map((block) => {
      if (!block.startsWith('|')) return wrapped(unescaped(block.replaceAll('\n', ' ')), width).join('\n');
      return partsOf(columnsOf(block.split('\n'), showsBold), width)
        .map(grid)
        .join('\n\n');
    });
  const text = blocks.join('\n\n').replaceAll(ASTERISK, '*');
  return `${showsBold ? text.replaceAll('\u2062', '\x1b[1m').replaceAll('\u2063', '\x1b[22m') : text}\n`;
}
