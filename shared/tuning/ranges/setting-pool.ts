import type { Random } from '../../support/random.js';
import type { Entrant } from './elitist-race.js';
import { Sampler } from './sampler.js';
import type { Dimension, Point } from './space.js';

/** Sampling gives up after this many draws in a row that are invalid or known. */
const MOST_MISSES = 200;
/** Each such draw widens the next one by this much, so that a search that has converged still finds new settings. */
const WIDENING_PER_MISS = 0.2;
const MOST_INVALID_KEPT = 100;

/** Says what a point stands for, or why it is invalid. Points with the same `key` are the same setting. */
export type Resolver<Value> = (point: Point) => { key: string; value: Value } | { error: string };

export interface Setting<Value> extends Entrant {
  point: Point;
  value: Value;
  /** The iteration that sampled the setting, from 1. */
  iteration: number;
  /** Why the setting left the last race that it was in, if it did so before the end. */
  droppedBy?: 'test' | 'budget';
}

/** All settings that a search has sampled. An invalid one costs no trial, and another is drawn in its place. */
export class SettingPool<Value> {
  readonly settings: Setting<Value>[] = [];
  /** The first invalid settings. `invalidCount` counts all of them. */
  readonly invalid: { point: Point; error: string }[] = [];
  invalidCount = 0;
  private readonly keys = new Set<string>();
  private readonly points = new Set<string>();
  private readonly sampler: Sampler;

  constructor(
    dimensions: readonly Dimension[],
    private readonly resolve: Resolver<Value>,
    random: Random,
  ) {
    this.sampler = new Sampler(dimensions, random);
  }

  /** Returns up to `count` valid settings that are new. */
  sample(count: number, iteration: number): Setting<Value>[] {
    const start = this.settings.length;
    const centre = this.sampler.centre();
    if (centre) this.add(centre, iteration);
    for (let misses = 0; this.settings.length < start + count && misses < MOST_MISSES; ) {
      const isNew = this.add(this.sampler.sample(1 + WIDENING_PER_MISS * misses), iteration);
      misses = isNew ? 0 : misses + 1;
    }
    return this.settings.slice(start);
  }

  learn(elites: readonly Setting<Value>[], good: readonly Setting<Value>[]): void {
    const pointsOf = (settings: readonly Setting<Value>[]): Point[] => settings.map(({ point }) => point);
    this.sampler.update(pointsOf(elites), pointsOf(good));
  }

  private add(point: Point, iteration: number): boolean {
    if (this.points.has(String(point))) return false;
    this.points.add(String(point));
    const resolved = this.resolve(point);
    if ('error' in resolved) {
      if (this.invalidCount++ < MOST_INVALID_KEPT) this.invalid.push({ point, error: resolved.error });
      return false;
    }
    if (this.keys.has(resolved.key)) return false;
    this.keys.add(resolved.key);
    this.settings.push({ point, value: resolved.value, iteration, trials: new Map() });
    return true;
  }
}
