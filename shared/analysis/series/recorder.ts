import type { Recorder } from '../../search/recorder.js';
import { type Grid, gridPointAt } from './grid.js';

/** The most points that one series of one run keeps. */
export const MOST_POINTS = 1000;
export const MOST_SERIES = 50;
const LONGEST_NAME = 100;
/** This grid has fewer than 700 points even for 2^53 evaluations. */
const GRID: Grid = { intervals: 256, perDoubling: 8 };

/** The points that one run recorded under one name, in the order of recording. */
export interface Series {
  name: string;
  evaluations: number[];
  values: number[];
}

/** Keeps the first point, and the last point in each interval of the grid. */
function thin(series: Series): void {
  const { evaluations, values } = series;
  const length = evaluations[evaluations.length - 1];
  const intervals = evaluations.map((each) => gridPointAt(GRID, each, length));
  const isKept = (_: number, point: number): boolean => point === 0 || intervals[point] !== intervals[point + 1];
  series.evaluations = evaluations.filter(isKept);
  series.values = values.filter(isKept);
}

/** Collects the series of one run in bounded memory. A series of up to MOST_POINTS points is kept whole. */
export class SeriesRecorder implements Recorder {
  private readonly series = new Map<string, Series>();
  private readonly thinned = new Set<Series>();

  record(evaluations: number, name: string, value: number): void {
    const series = this.series.get(name) ?? this.start(name);
    series.evaluations.push(evaluations);
    series.values.push(value);
    if (series.values.length <= MOST_POINTS) return;
    thin(series);
    this.thinned.add(series);
  }

  /** Samples between the grid's points would be thinned away, so they need not be taken. */
  nextSample(evaluations: number): number {
    return gridPointAt(GRID, evaluations + 1, evaluations + 1);
  }

  finish(): Series[] {
    for (const series of this.thinned) thin(series);
    return [...this.series.values()];
  }

  private start(name: string): Series {
    if (name.length > LONGEST_NAME) throw new RangeError(`a series' name may have at most ${LONGEST_NAME} characters`);
    if (this.series.size === MOST_SERIES) {
      throw new RangeError(`a run may record at most ${MOST_SERIES} series, and "${name}" is one more`);
    }
    const series: Series = { name, evaluations: [], values: [] };
    this.series.set(name, series);
    return series;
  }
}

/** One run that was repeated with recording on. */
export interface RecordedRun {
  /** Both count from 0. */
  instance: number;
  run: number;
  evaluations: number;
  isSolved: boolean;
  series: Series[];
}
