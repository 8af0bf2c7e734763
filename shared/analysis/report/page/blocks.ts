import type { Column } from '../../tables/table.js';
import type { Drawing } from '../drawing/render.js';
import type { Style } from '../drawing/styles.js';
import type { PageView, ViewChange } from './view.js';

// A page is described as plain data. A browser turns the description into elements, and `export` takes its figures.

export interface MenuOption {
  /** What the address holds. */
  value: string;
  label: string;
}

export interface Menu<Option extends MenuOption = MenuOption> {
  type: 'menu';
  key: string;
  label: string;
  options: readonly Option[];
  chosen: Option;
}

export interface Button {
  type: 'button';
  label: string;
  /** The name for a screen reader, where the label is not enough. */
  description?: string;
  /** Without a change the button is disabled. */
  change?: ViewChange;
  /** The colour and symbol that the button shows. */
  style?: Style;
}

export interface Checkbox {
  type: 'checkbox';
  label: string;
  isChecked: boolean;
  /** Without a change the box is disabled. */
  change?: ViewChange;
  hint?: string;
}

export type Control =
  Menu | Button | Checkbox | { type: 'search'; key: string; label: string } | { type: 'status'; text: string };

export interface Figure {
  type: 'figure';
  id: string;
  /** Names what is plotted and on which problem, since a downloaded figure has no other heading. */
  title: string;
  caption: string;
  /** The names that set this figure's file apart from that of another view. */
  subject?: readonly string[];
  draw(width: number): Drawing;
}

export interface PageEntry {
  text: string;
  /** What the column sorts by. Entries without a key come last. */
  key?: number | string;
  /** A second line, in smaller type. */
  detail?: string;
  isBold?: boolean;
  isHighlighted?: boolean;
  /** The length of a bar before the text, from 0 to 1. */
  share?: number;
  /** A box that takes the place of the text. */
  checkbox?: Checkbox;
}

export interface PageRow {
  entries: PageEntry[];
  /** What a search looks through. Default: the entries' texts. */
  keywords?: string;
}

export interface PageTable {
  type: 'table';
  id: string;
  title?: string;
  caption?: string;
  columns: readonly Column[];
  rows: readonly PageRow[];
}

export type Block =
  | Figure
  | PageTable
  | { type: 'note'; text: string }
  | { type: 'controls'; controls: Control[] }
  | { type: 'pair'; blocks: Block[] };

type Optional<T> = T | false | undefined | '';

export interface Section {
  id: string;
  title: string;
  blocks: Optional<Block>[];
}

export const present = <T>(items: readonly Optional<T>[]): T[] => items.filter((item): item is T => Boolean(item));

export const note = (text: string): Block => ({ type: 'note', text });

export const controls = (...all: Optional<Control>[]): Block => ({ type: 'controls', controls: present(all) });

/** Sets blocks side by side where the window is wide enough. */
export const pair = (...blocks: Optional<Block>[]): Block => ({ type: 'pair', blocks: present(blocks) });

export const figure = (parts: Omit<Figure, 'type'>): Figure => ({ type: 'figure', ...parts });

export const table = (parts: Omit<PageTable, 'type'>): PageTable => ({ type: 'table', ...parts });

export const textEntry = (text: string): PageEntry => ({ text, key: text });

/** A list to choose from, with the option that the view names under `key`. A menu of one option is not shown. */
export function menu<Option extends MenuOption>(
  view: PageView,
  key: string,
  label: string,
  options: readonly Option[],
  defaultIndex = 0,
): Menu<Option> {
  const value = view.get(key);
  const named = options.find((option) => option.value === value);
  if (value !== undefined && !named) view.unknown.set(key, value);
  return { type: 'menu', key, label, options, chosen: named ?? options[Math.max(0, defaultIndex)] };
}

/** A box that is checked while the view has `key`. */
export function checkbox(view: PageView, key: string, label: string): Checkbox {
  const isChecked = view.get(key) === 'yes';
  return { type: 'checkbox', label, isChecked, change: { [key]: isChecked ? null : 'yes' } };
}

export function figuresIn(sections: readonly Section[]): Figure[] {
  const within = (block: Block): Figure[] =>
    block.type === 'pair' ? block.blocks.flatMap(within) : block.type === 'figure' ? [block] : [];
  return sections.flatMap(({ blocks }) => present(blocks).flatMap(within));
}
