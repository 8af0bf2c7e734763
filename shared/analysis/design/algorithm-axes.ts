import type { ResolvedSpec } from '../../plan/manifest.js';
import { varyingKeys } from './factors.js';
import { describeDifferences, withDistinctDetails } from './labels.js';
import { groupedBy, keysOf, type Settings, settingsOfAlgorithm, without } from './settings.js';

/** A line of a plot: algorithms that differ in one numeric setting only, in rising order of that setting. */
export interface AlgorithmLine {
  name: string;
  algorithms: number[];
  values: number[];
}

export interface AlgorithmAxis {
  axis: string;
  lines: AlgorithmLine[];
}

interface AxisAlgorithm {
  algorithm: number;
  value: number;
  /** The settings that are constant along a line. */
  rest: Settings;
}

/** Finds the numeric settings that change exactly when the axis does, as `offspring` does in a generational EA. */
function companionsOf(axis: string, all: readonly Settings[]): string[] {
  const count = (...keys: string[]): number => groupedBy(all, (each) => keys.map((key) => each.get(key))).length;
  return keysOf(all)
    .filter((key) => all.every((each) => typeof each.get(key) === 'number'))
    .filter((key) => count(key) === count(axis) && count(key, axis) === count(axis));
}

/** A population of 1 has no selection or crossover, so it can start every line whose other settings it shares. */
function startsLine(lone: AxisAlgorithm, line: readonly AxisAlgorithm[]): boolean {
  const [{ rest, value }] = line;
  const implied = lone.rest.get('offspring') === 1 ? ['crossover', 'offspring'] : ['crossover'];
  return value > 1 && [...without(lone.rest, implied)].every(([key, setting]) => rest.get(key) === setting);
}

function linesAlong(axis: string, spec: ResolvedSpec, all: readonly Settings[]): AlgorithmLine[] {
  const having = [...all.keys()].filter((algorithm) => typeof all[algorithm].get(axis) === 'number');
  const moving = companionsOf(
    axis,
    having.map((algorithm) => all[algorithm]),
  );
  const members = having.map(
    (algorithm): AxisAlgorithm => ({
      algorithm,
      value: Number(all[algorithm].get(axis)),
      rest: without(all[algorithm], moving),
    }),
  );
  const lone = axis === 'population' ? members.filter(({ value }) => value === 1) : [];
  const lines = groupedBy(members, ({ rest }) => [...rest])
    .map((group) => group.map((index) => members[index]).sort((a, b) => a.value - b.value))
    .map((line) => [...lone.filter((each) => startsLine(each, line)).slice(-1), ...line])
    .filter((line) => line.length > 1);

  const rests = lines.map((line) => line[line.length - 1].rest);
  const given = lines.map((line) => {
    const labels = new Set(line.map(({ algorithm }) => spec.algorithms[algorithm].label));
    return (labels.size === 1 && [...labels][0]) || '';
  });
  const names = withDistinctDetails(given, (sharing) => describeDifferences(sharing.map((index) => rests[index])));
  return lines.map((line, index) => ({
    name:
      names[index] ||
      describeDifferences([rests[index]], [rests[index].get('solver') === 'ea' ? 'representation' : 'solver'])[0],
    algorithms: line.map(({ algorithm }) => algorithm),
    values: line.map(({ value }) => value),
  }));
}

/** Finds each numeric setting along which some algorithms form a line. The one with most values comes first. */
export function algorithmAxesOf(spec: ResolvedSpec): AlgorithmAxis[] {
  const all = spec.algorithms.map(settingsOfAlgorithm);
  const longest = ({ lines }: AlgorithmAxis): number => Math.max(...lines.map(({ values }) => values.length));
  return varyingKeys(all)
    .map((axis) => ({ axis, lines: linesAlong(axis, spec, all) }))
    .filter(({ lines }) => lines.length > 0)
    .sort((a, b) => longest(b) - longest(a));
}
