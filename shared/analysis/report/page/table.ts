import { columnGroups } from '../../tables/table.js';
import { type Control, type PageEntry, type PageRow, type PageTable, present } from './blocks.js';
import { changeAttributes, controlElement, controlsElement } from './controls.js';
import { element, noteElement } from './dom.js';
import { search } from './search.js';
import type { PageView } from './view.js';

const ROWS_AT_FIRST = 10;
/** A column with a longer text wraps, so that the figures beside it stay in sight. */
const LONG_TEXT = 20;

function compareKeys(a: PageEntry['key'], b: PageEntry['key'], direction: number): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  if (typeof a === 'number' && typeof b === 'number') return direction * (a - b);
  return direction * String(a).localeCompare(String(b), 'en', { numeric: true });
}

function entryElement(entry: PageEntry, className: string | undefined, view: PageView): HTMLElement {
  const { text, detail, isBold, isHighlighted, share, checkbox } = entry;
  const tag = isHighlighted ? 'mark' : isBold && 'strong';
  return element(
    'td',
    { class: className },
    share !== undefined && element('span', { class: 'bar', style: `--share: ${100 * share}%` }),
    checkbox ? controlElement(checkbox, view) : tag ? element(tag, {}, text) : text,
    detail ? element('small', {}, detail) : undefined,
  );
}

function columnClasses({ columns, rows }: PageTable): (string | undefined)[] {
  return columns.map(({ isText }, column) => {
    if (!isText) return undefined;
    const isLong = ({ text, detail = '' }: PageEntry): boolean => Math.max(text.length, detail.length) > LONG_TEXT;
    return rows.some(({ entries }) => isLong(entries[column])) ? 'text wraps' : 'text';
  });
}

const keywordsOf = ({ keywords, entries }: PageRow): string => keywords ?? entries.map(({ text }) => text).join(' ');

/**
 * A click on a heading sorts by that column. A long table has a search box, and starts with its first rows. The view
 * holds all three: `ID.sort` is the column's number from 1, negative for a descending order.
 */
export function tableElement(table: PageTable, view: PageView): HTMLElement {
  const { id, title, caption, columns, rows } = table;
  const [sortKey, findKey, allKey] = [`${id}.sort`, `${id}.find`, `${id}.all`];
  const sort = Number(view.get(sortKey));
  const sorted = Math.abs(sort) - 1;
  const isLong = rows.length > 1.5 * ROWS_AT_FIRST;
  const found = search(rows, (isLong && view.get(findKey)) || '', keywordsOf);
  if (columns[sorted]) found.sort((a, b) => compareKeys(a.entries[sorted].key, b.entries[sorted].key, Math.sign(sort)));
  const showsAll = !isLong || view.get(allKey) === 'yes';
  const shown = showsAll ? found : found.slice(0, ROWS_AT_FIRST);

  const classes = columnClasses(table);
  const groups = columnGroups(columns).map(({ label, span }) =>
    element('th', { colspan: span, class: 'group' }, label),
  );
  const headings = columns.map(({ label }, column) => {
    const change = { [sortKey]: String(sort === column + 1 ? -sort : column + 1) };
    const order = column === sorted && (sort > 0 ? 'ascending' : 'descending');
    const button = element('button', { type: 'button', ...changeAttributes(change) }, label);
    return element('th', { scope: 'col', class: classes[column], 'aria-sort': order }, button);
  });
  const head = element(
    'thead',
    {},
    columns.some(({ group }) => group) && element('tr', {}, ...groups),
    element('tr', {}, ...headings),
  );
  const body = shown.map(({ entries }) =>
    element('tr', {}, ...entries.map((entry, column) => entryElement(entry, classes[column], view))),
  );
  const tools = present<Control>([
    { type: 'search', key: findKey, label: 'Search the table' },
    found.length > ROWS_AT_FIRST && {
      type: 'button',
      label: showsAll ? `Show the first ${ROWS_AT_FIRST}` : `Show all ${found.length}`,
      change: { [allKey]: showsAll ? null : 'yes' },
    },
    { type: 'status', text: `${shown.length} of ${rows.length} rows` },
  ]);
  return element(
    'div',
    { id: `${id}-table`, class: 'table' },
    title && element('h3', {}, title),
    isLong && controlsElement(tools, view),
    element('div', { class: 'scroll' }, element('table', {}, head, element('tbody', {}, ...body))),
    caption && noteElement(caption),
  );
}
