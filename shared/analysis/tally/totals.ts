import type { RunRecord } from '../../plan/run-record.js';
import type { Budget } from '../../search/effort.js';
import { isSolved } from '../../search/outcome.js';
import { MEASURES, type Measure, resolutionOf } from '../measures.js';
import { dependsOnSpeed, slowedRun } from '../timing.js';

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
export interface Totals extends Partial<Record<Measure, Sums>> {
  runs: Sums;
  /** The measures that have sums. */
  measures: readonly Measure[];
  /** The totals of the same runs after `slowedRun`, in the measures that depend on the machine's speed. */
  slowed?: Totals;
}

const zeros = (length: number): number[] => new Array<number>(length).fill(0);

/** The totals have `slowed` only if `budget` is given, and if some measure needs it. */
export function emptyTotals(blocks: number, measures: readonly Measure[], budget?: Budget): Totals {
  const emptySums = (): Sums => ({ all: zeros(blocks), solved: zeros(blocks) });
  const totals: Totals = { runs: emptySums(), measures };
  for (const measure of measures) totals[measure] = emptySums();
  const affected = measures.filter((measure) => budget && dependsOnSpeed(measure, budget));
  if (affected.length > 0) totals.slowed = emptyTotals(blocks, affected);
  return totals;
}

export function sumsOf(totals: Totals, measure: Measure): Sums {
  const sums = totals[measure];
  if (!sums) throw new Error(`These totals have no ${measure}.`);
  return sums;
}

/** A run's value in each measure, in whole units of its resolution. It is NaN where the run did not record one. */
export function wholeValues(record: RunRecord, measures: readonly Measure[], budget: Budget): number[] {
  return measures.map((measure) =>
    Math.round((MEASURES[measure].of(record, budget) ?? Number.NaN) * resolutionOf(measure, budget)),
  );
}

/** `unit` is the number of the run's instance, or of the run. It wraps around if there are fewer blocks than units. */
export function addToTotals(
  totals: Totals,
  unit: number,
  record: RunRecord,
  budget: Budget,
  values = wholeValues(record, totals.measures, budget),
): void {
  const block = unit % totals.runs.all.length;
  const solved = isSolved(record);
  for (let at = -1; at < values.length; at++) {
    const sums = at < 0 ? totals.runs : sumsOf(totals, totals.measures[at]);
    const value = at < 0 ? 1 : values[at] || 0;
    sums.all[block] += value;
    if (solved) sums.solved[block] += value;
    if (record.soluble !== false) continue;
    sums.insoluble ??= zeros(sums.all.length);
    sums.insoluble[block] += value;
  }
  if (totals.slowed) addToTotals(totals.slowed, unit, slowedRun(record, budget), budget);
}

/** Adds each of `more` to the entry that is `offset` further on, wrapping around. */
export function addInto(sums: number[], more: readonly number[], offset = 0): void {
  for (const [index, value] of more.entries()) sums[(index + offset) % sums.length] += value;
}

export function mergeTotals(totals: Totals, more: Totals, offset = 0): void {
  if (totals.slowed && more.slowed) mergeTotals(totals.slowed, more.slowed, offset);
  for (const key of ['runs', ...totals.measures] as const) {
    const [sums, added] = [totals[key], more[key]];
    if (!sums || !added) continue;
    addInto(sums.all, added.all, offset);
    addInto(sums.solved, added.solved, offset);
    if (!added.insoluble) continue;
    sums.insoluble ??= zeros(sums.all.length);
    addInto(sums.insoluble, added.insoluble, offset);
  }
}
