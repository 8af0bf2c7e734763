export interface Column {
  label: string;
  /** A heading that neighbouring columns share. */
  group?: string;
  /** Text is aligned left, and figures right. */
  isText?: boolean;
}

export const ALGORITHM: Column = { label: 'Algorithm', isText: true };

export type Entry = string | { bold: string };

/** A table holds only plain text, which each output format escapes in its own way. */
export interface Table {
  title: string;
  note: string;
  columns: Column[];
  rows: Entry[][];
}

export interface TableDocument {
  title: string;
  paragraphs: string[];
  tables: Table[];
}

/** This mark follows a figure that disagrees with the published one. */
export const DISAGREES = '†';

/** This mark follows a figure from a cell that lacks runs. */
export const INCOMPLETE = '‡';

/** This mark follows a figure that is not significantly worse than the best. */
export const CLOSE = '≈';

/** This mark follows a figure that leaves out some of a plug-in's work. */
export const UNCOUNTED = '§';

/** This mark follows a problem with insoluble instances. */
export const INSOLUBLE = '¶';

const MARKS = new RegExp(`[${DISAGREES}${INCOMPLETE}${CLOSE}${UNCOUNTED}${INSOLUBLE}]*$`);

export const textOf = (entry: Entry): string => (typeof entry === 'string' ? entry : entry.bold);

/** Splits an entry into its figure and the marks that follow it. */
export function splitMarks(text: string): [figure: string, marks: string] {
  const start = text.search(MARKS);
  return [text.slice(0, start), text.slice(start)];
}

/** Finds the stretches of neighbouring columns that have the same group heading, or none. */
export function columnGroups(columns: readonly Column[]): { label: string; start: number; span: number }[] {
  const starts = [...columns.keys()].filter(
    (index) => index === 0 || columns[index].group !== columns[index - 1].group,
  );
  return starts.map((start, index) => ({
    label: columns[start].group ?? '',
    start,
    span: (starts[index + 1] ?? columns.length) - start,
  }));
}
