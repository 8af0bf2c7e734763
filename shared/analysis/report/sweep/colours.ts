import { textOf } from '../../tables/table.js';
import type { ReportData } from '../data.js';
import { type Section, table } from '../page/blocks.js';
import { titled } from './context.js';

/** The fewest-colours tables of tables.md. Undefined unless some graph is swept over several `colours`. */
export function coloursSection(data: ReportData): Section | undefined {
  const tables = data.coloursTables.map(({ note, columns, rows }, index, all) =>
    table({
      id: `colours-${index + 1}`,
      caption: index === all.length - 1 ? note : undefined,
      columns,
      rows: rows.map((row) => ({
        entries: row.map((entry) => ({ text: textOf(entry), key: textOf(entry), isBold: typeof entry !== 'string' })),
      })),
    }),
  );
  return tables.length > 0 ? { id: 'colours', title: titled(data, 'Fewest colours'), blocks: tables } : undefined;
}
