import { DISAGREES, type Table, textOf } from '../../tables/table.js';
import type { ReportData } from '../data.js';
import { note, type PageEntry, type PageTable, pair, type Section, table, textEntry } from '../page/blocks.js';
import { titled } from './context.js';

function entry(ours: string, published: string): PageEntry {
  const figure = Number.parseFloat(ours.replace(/^[<>]/, ''));
  return {
    text: ours,
    detail: published,
    key: Number.isNaN(figure) ? undefined : figure,
    isHighlighted: ours.includes(DISAGREES),
  };
}

/** Our row and the published row under it become one row, so that sorting keeps the two together. */
function comparison(
  data: ReportData,
  { title, note: caption, columns: [p, , ...figures], rows }: Table,
  index: number,
): PageTable {
  const texts = rows.map((row) => row.map(textOf));
  const joined = texts.flatMap(([tightness, ...ours], row) => {
    if (row % 2 === 1) return [];
    const [, ...published] = texts[row + 1];
    return { entries: [textEntry(tightness), ...ours.map((figure, column) => entry(figure, published[column]))] };
  });
  const columns = [p, { label: 'From', isText: true }, ...figures];
  return table({ id: `published-${index + 1}`, title: titled(data, title), caption, columns, rows: joined });
}

/** Undefined unless the sweep repeats some of the paper. */
export function publishedSection(data: ReportData): Section | undefined {
  const { note: explanation, tables } = data.paper;
  if (tables.length === 0) return undefined;
  return {
    id: 'published',
    title: 'Beside the paper',
    blocks: [
      note(`${explanation} AES is in evaluations.`),
      pair(...tables.map((each, index) => comparison(data, each, index))),
    ],
  };
}
