import type { RunRecord } from '../../plan/run-record.js';
import type { Budget } from '../../search/effort.js';
import { isSolved } from '../../search/outcome.js';
import { MEASURE_KEYS, MEASURES, type Measure, resolutionOf } from '../measures.js';

/** For each block, the sums of one quantity over all runs, over the solved ones, and over those that cannot succeed. */
export interface Sums {
  all: number[];
  solved: number[];
  /** Absent until there is a run on an instance that is known to be insoluble. */
  insoluble?: number[];
}

/**
 * One algorithm's totals on one problem, by block (see blocks.ts). Every statistic is computed from such a table.
 * `runs` counts the runs. A measure's sums are in whole units of its resolution.
 */
export type Totals = { runs: Sums } & Partial<Record<Measure, Sums>>;

const zeros = (length: number): number[] => new Array<number>(length).fill(0);

export function emptyTotals(blocks: number, measures: readonly Measure[]): Totals {
  const emptySums = (): Sums => ({ all: zeros(blocks), solved: zeros(blocks) });
  return { runs: emptySums(), ...Object.fromEntries(measures.map((measure) => [measure, emptySums()])) };
}

export function sumsOf(totals: Totals, measure: Measure): Sums {
  const sums = totals[measure];
  if (!sums) throw new Error(`These totals have no ${measure}.`);
  return sums;
}

/** A run's value in whole units of the measure's resolution, or undefined if the run did not record it. */
export function wholeValue(record: RunRecord, measure: Measure, budget: Budget): number | undefined {
  const value = MEASURES[measure].of(record, budget);
  return value === undefined ? undefined : Math.round(value * resolutionOf(measure, budget));
}

function addToSums(sums: Sums, block: number, record: RunRecord, value: number): void {
  sums.all[block] += value;
  if (isSolved(record)) sums.solved[block] += value;
  if (record.soluble !== false) return;
  sums.insoluble ??= zeros(sums.all.length);
  sums.insoluble[block] += value;
}

/** `unit` is the number of the run's instance, or of the run. It wraps around if there are fewer blocks than units. */
export function addToTotals(totals: Totals, unit: number, record: RunRecord, budget: Budget): void {
  const block = unit % totals.runs.all.length;
  addToSums(totals.runs, block, record, 1);
  for (const key in totals) {
    const measure = key as Measure | 'runs';
    if (measure !== 'runs') addToSums(sumsOf(totals, measure), block, record, wholeValue(record, measure, budget) ?? 0);
  }
}

/** Adds each of `more` to the entry that is `offset` further on, wrapping around. */
export function addInto(sums: number[], more: readonly number[], offset = 0): void {
  for (const [index, value] of more.entries()) sums[(index + offset) % sums.length] += value;
}

export function mergeTotals(totals: Totals, more: Totals, offset = 0): void {
  for (const key of ['runs', ...MEASURE_KEYS] as const) {
    const [sums, added] = [totals[key], more[key]];
    if (!sums || !added) continue;
    addInto(sums.all, added.all, offset);
    addInto(sums.solved, added.solved, offset);
    if (!added.insoluble) continue;
    sums.insoluble ??= zeros(sums.all.length);
    addInto(sums.insoluble, added.insoluble, offset);
  }
}
