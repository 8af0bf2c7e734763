import type { EntryData, SettingData } from '../../analysis/report/tuning/data.js';
import { mean, sum } from '../../analysis/statistics/intervals.js';
import type { NamedAlgorithm } from '../../plan/manifest.js';
import { hasFailed, type TrialResult } from '../race.js';
import { positionOf } from './scale.js';
import type { Setting } from './setting-pool.js';
import type { Point, Space } from './space.js';

/** A value lies at the edge of its range if it is within this share of the range from an end. */
const EDGE = 0.05;

/** Returns a note for each parameter whose value lies at the edge of its range. */
export function edgeNotes({ dimensions }: Space, point: Point): string[] {
  return dimensions.flatMap(({ name, range, choices }, at) => {
    const value = point[at];
    if (!range || choices || value === undefined) return [];
    const position = positionOf(range, value);
    const isLow = value === range.low || position < EDGE;
    if (!isLow && value !== range.high && position <= 1 - EDGE) return [];
    const place = `the ${isLow ? 'lower' : 'upper'} edge of its range, ${range.low} to ${range.high}`;
    return [`The best ${name}, ${value}, lies at ${place}. If the parameter allows it, widen the range.`];
  });
}

const scoresOf = (trials: ReadonlyMap<number, TrialResult>): [place: number, score: number][] =>
  [...trials].flatMap(([place, trial]) => (hasFailed(trial) ? [] : [[place, trial.score] as [number, number]]));

/**
 * Settings run on different instances, so their plain means cannot be compared. The elites' mean score on an instance
 * stands for its difficulty. Effort is adjusted by a ratio, and quality, which may be 0, by a difference.
 */
function adjuster(elites: readonly Setting<unknown>[], isEffort: boolean): (scores: [number, number][]) => number {
  const byPlace = new Map<number, number[]>();
  for (const [place, score] of elites.flatMap(({ trials }) => scoresOf(trials))) {
    byPlace.set(place, [...(byPlace.get(place) ?? []), score]);
  }
  const difficulty = new Map([...byPlace].map(([place, scores]) => [place, mean(scores)]));
  const overall = mean([...difficulty.values()]);
  return (scores) => {
    const own = sum(scores.map(([, score]) => score)) / scores.length;
    const expected = mean(scores.map(([place]) => difficulty.get(place) ?? overall));
    if (!isEffort) return own - expected + overall;
    return expected > 0 ? (own * overall) / expected : own;
  };
}

/** Describes each parameter, and each setting that did not fail. `runs` is the number of runs in a trial. */
export function learntAbout(
  space: Space,
  settings: readonly Setting<NamedAlgorithm>[],
  elites: readonly Setting<NamedAlgorithm>[],
  { runs, isEffort }: { runs: number; isEffort: boolean },
): Pick<EntryData, 'parameters' | 'settings'> {
  const adjusted = adjuster(elites, isEffort);
  const describe = (setting: Setting<NamedAlgorithm>): SettingData => ({
    name: setting.value.name,
    iteration: setting.iteration,
    trials: setting.trials.size,
    score: Number((adjusted(scoresOf(setting.trials)) / runs).toPrecision(6)),
    elite: elites.indexOf(setting) + 1 || undefined,
    values: space.valuesAt(setting.point),
  });
  return {
    parameters: space.dimensions.map(({ name, range, choices }) => (choices ? { name, choices } : { name, range })),
    settings: settings.filter(({ trials }) => trials.size > 0).map(describe),
  };
}
