import { EXPERIMENT_COUNT } from '../../ea/paper.js';
import { SOLVER_KEYS } from '../../plan/spec/algorithms/expand.js';
import type { AlgorithmEntry } from '../../plan/spec/algorithms/schema.js';
import { Between, withEnds } from '../../plan/spec/ranges.js';

/** A value for each dimension of a space: a number of its range, or the index of a choice. Undefined where inactive. */
export type Point = readonly (number | undefined)[];

/** One parameter that is tuned. */
export interface Dimension {
  /** For instance "population", "saw.period" or "saps.alpha". */
  name: string;
  /** Absent for choices without an order. For a list of numbers, it is the range of their indexes. */
  range?: Between;
  /** The items of a list, as they are shown. Absent for a `between`. */
  choices?: readonly (string | number | boolean)[];
  /** Whether the dimension applies, given the values of the dimensions before it. */
  isActive(point: Point): boolean;
}

type Condition = Dimension['isActive'];
type Builder = (point: Point) => unknown;
type Mapping = Record<string, unknown>;

const isMapping = (value: unknown): value is Mapping => typeof value === 'object' && value !== null;
const partName = (value: unknown): unknown => (isMapping(value) ? value.name : value);

function shown(item: unknown, siblings: readonly unknown[]): string | number | boolean {
  if (item instanceof Between) return `${item.low} to ${item.high}`;
  if (!isMapping(item)) return item as string | number | boolean;
  const isAlone = siblings.filter((each) => partName(each) === item.name && typeof each !== 'boolean').length === 1;
  return isAlone ? String(item.name ?? 'true') : JSON.stringify(withEnds(item));
}

/** The settings that one entry of a spec stands for. Each range and each list in the entry is a dimension. */
export class Space {
  readonly dimensions: Dimension[] = [];
  private readonly builders: [string, Builder][];

  /** `entry` has a `Between` in place of each range, and no name or label. */
  constructor({ solver, ...others }: Mapping) {
    const always = (): boolean => true;
    const solverAt = this.compile(solver, 'solver', always);
    // As in a grid, the keys of the EA apply only to the EA in a list of solvers.
    const hasEa = [solver].flat().some((each) => partName(each) === 'ea');
    const isEa: Condition = hasEa ? (point) => partName(solverAt(point)) === 'ea' : always;
    this.builders = Object.entries(others).map(([key, written]) => {
      const isActive = SOLVER_KEYS.includes(key) ? always : isEa;
      const build = this.compile(key === 'paper' ? experimentsIn(written) : written, key, isActive);
      return [key, (point) => (isActive(point) ? build(point) : undefined)];
    });
    this.builders.unshift(['solver', solverAt]);
  }

  /** Returns the entry that stands for just this setting. */
  entryAt(point: Point): AlgorithmEntry {
    const pairs = this.builders.map(([key, build]) => [key, build(point)]);
    return Object.fromEntries(pairs.filter(([, value]) => value !== undefined));
  }

  /** Returns the values of the active dimensions, by name. */
  valuesAt(point: Point): Record<string, string | number | boolean> {
    return Object.fromEntries(
      this.dimensions.flatMap(({ name, choices }, at) => {
        const value = point[at];
        return value === undefined ? [] : [[name, choices ? choices[value] : value]];
      }),
    );
  }

  private add(dimension: Dimension): number {
    const isTaken = (name: string): boolean => this.dimensions.some((each) => each.name === name);
    let { name } = dimension;
    for (let copy = 2; isTaken(name); copy++) name = `${dimension.name} (${copy})`;
    return this.dimensions.push({ ...dimension, name }) - 1;
  }

  private compile(value: unknown, name: string, isActive: Condition): Builder {
    if (value instanceof Between) {
      const at = this.add({ name, range: value, isActive });
      return (point) => point[at];
    }
    if (Array.isArray(value)) return this.compileList([...new Set(value)], name, isActive);
    if (!isMapping(value)) return () => value;
    const builders = Object.entries(value).map(
      ([key, inner]) => [key, this.compile(inner, `${value.name ?? name}.${key}`, isActive)] as const,
    );
    return (point) => Object.fromEntries(builders.map(([key, build]) => [key, build(point)]));
  }

  private compileList(items: unknown[], name: string, isActive: Condition): Builder {
    if (items.length === 1) return this.compile(items[0], name, isActive);
    const isOrdered = name !== 'paper' && items.length > 2 && items.every((item) => typeof item === 'number');
    if (isOrdered) items.sort((a, b) => Number(a) - Number(b));
    const range = isOrdered ? new Between(0, items.length - 1, false, true) : undefined;
    const at = this.add({ name, range, choices: items.map((item) => shown(item, items)), isActive });
    const builders = items.map((item, index) => this.compile(item, name, (point) => point[at] === index));
    return (point) => builders[Number(point[at])](point);
  }
}

function experimentsIn(paper: unknown): unknown {
  return [paper].flat().includes('all') ? Array.from({ length: EXPERIMENT_COUNT }, (_, at) => at + 1) : paper;
}
