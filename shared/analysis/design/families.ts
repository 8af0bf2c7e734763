import type { ResolvedSpec } from '../../plan/manifest.js';
import type { Problem } from '../../plan/problem.js';
import { evenParts } from '../tables/format.js';
import { describeDifferences, describeSetting, withDistinctDetails } from './labels.js';
import { groupedBy, keysOf, type Settings, settingsOfProblem, without } from './settings.js';

/** Problems that belong together in a table or a plot. */
export interface Family {
  /** The title is empty for the family of problems that are in no series. */
  title: string;
  problems: number[];
}

/** Problems that differ in one numeric setting, the axis, in rising order of that setting. */
export interface ProblemSeries extends Family {
  axis: string;
  values: number[];
  /** Whether other settings vary along the axis too. */
  isLoose: boolean;
}

export const isProblemSeries = (family: Family): family is ProblemSeries => 'axis' in family;

/** These settings may vary within a series, because a larger problem often needs other values of them. */
const INCIDENTAL = ['instances', 'maxEvaluations', 'maxSteps', 'maxSeconds', 'checkSolubility'];
/** The preferred axes: first the measures of tightness, and then size. */
const USUAL_AXES = ['p', 'p2', 'ratio', 'degree', 'variables'];
const FEWEST_IN_A_LOOSE_SERIES = 3;

interface AxisProblem {
  problem: number;
  label?: string;
  /** The settings that a series holds constant, apart from its axis. */
  settings: Settings;
  value: number;
  /** Whether the spec chose the value. A file's size is not chosen. */
  isChosen: boolean;
}

/** These describe one file, and so cannot be constant along the `values` that a spec gives to several files. */
const FILE_FACTS = ['file', 'variables', 'domain', 'arity', 'constraints'];

function memberOf(described: Problem, problem: number, all: Settings, axis: string): AxisProblem[] {
  const value = all.get(axis);
  if (typeof value !== 'number') return [];
  const given = ('file' in described && described.values) || {};
  const isGiven = Object.hasOwn(given, axis);
  const isChosen = 'model' in described || isGiven || axis === 'colours';
  const settings = without(all, isGiven ? FILE_FACTS.filter((key) => !Object.hasOwn(given, key)) : []);
  return [{ problem, label: described.label, settings, value, isChosen }];
}

function describeShared(members: readonly AxisProblem[], axis: string): string {
  const [first] = members;
  if (first.label && members.every(({ label }) => label === first.label)) return first.label;
  const file = first.settings.get('file');
  if (file !== undefined) return axis === 'colours' ? String(file).replace(/.*[\\/]/, '') : 'files';
  const shared = [...without(first.settings, [axis, ...INCIDENTAL])]
    .filter(([key, value]) => value !== false && !(key === 'arity' && value === 2))
    .filter(([key, value]) => members.every(({ settings }) => settings.get(key) === value))
    .map(([key, value]) => (key === 'solubleOnly' ? 'soluble only' : describeSetting(key, value)));
  return (first.settings.has('model') ? shared : ['files', ...shared]).join(', ');
}

const groupsOf = (members: AxisProblem[], keyOf: (member: AxisProblem) => unknown): AxisProblem[][] =>
  groupedBy(members, keyOf).map((group) => group.map((index) => members[index]));

const valueCount = (members: readonly AxisProblem[]): number => new Set(members.map(({ value }) => value)).size;

const hasDistinctValues = (members: readonly AxisProblem[]): boolean => valueCount(members) === members.length;

function seriesAlong(axis: string, members: AxisProblem[]): ProblemSeries[] {
  const rest = ({ settings }: AxisProblem, ...ignored: string[]): Settings => without(settings, [axis, ...ignored]);
  const chosen = members.filter(({ isChosen }) => isChosen);
  const strict = groupsOf(chosen, (member) => [...rest(member, ...INCIDENTAL)])
    .flatMap((group) => (hasDistinctValues(group) ? [group] : groupsOf(group, (member) => [...rest(member)])))
    .filter((group) => group.length > 1 && hasDistinctValues(group));
  // A study of growth may lower p as n rises, or take sets of files. Several files may be given the same value.
  const candidates = axis === 'variables' ? members : chosen.filter(({ settings }) => !settings.has('file'));
  const isGiven = ({ settings }: AxisProblem): boolean => !settings.has('model') && !settings.has('file');
  const loose = groupsOf(candidates, ({ settings }) => settings.get('model'))
    .flatMap((group) =>
      hasDistinctValues(group) || group.every(isGiven) ? [group] : groupsOf(group, ({ label }) => label),
    )
    .filter((group) =>
      group.every(isGiven)
        ? valueCount(group) > 1
        : group.length >= FEWEST_IN_A_LOOSE_SERIES && hasDistinctValues(group),
    )
    .filter((group) => !INCIDENTAL.includes(axis) && !strict.some((own) => group.every((each) => own.includes(each))));

  const groups = [...strict, ...loose].map((group) => group.sort((a, b) => a.value - b.value));
  const titles = withDistinctDetails(
    groups.map((group, index) => describeShared(group, axis) + (index < strict.length ? '' : ' (other settings vary)')),
    (sharing) => describeDifferences(sharing.map((index) => rest(groups[index][0]))),
  );
  return groups.map((group, index) => ({
    title: titles[index],
    axis,
    problems: group.map(({ problem }) => problem),
    values: group.map(({ value }) => value),
    isLoose: index >= strict.length,
  }));
}

/** Finds the series along every numeric setting, with the preferred axes first. A problem can be in several. */
export function seriesOf(spec: ResolvedSpec): ProblemSeries[] {
  const all = spec.problems.map((problem) => settingsOfProblem(spec, problem));
  const series = [...new Set([...USUAL_AXES, ...keysOf(all)])].flatMap((axis) => {
    const members = all.flatMap((settings, problem) => memberOf(spec.problems[problem], problem, settings, axis));
    return seriesAlong(axis, members);
  });
  const order = ({ isLoose, axis }: ProblemSeries): number => (isLoose ? (axis === 'variables' ? 1 : 2) : 0);
  return series.sort((a, b) => order(a) - order(b));
}

/** Puts each problem in one family: the first series that can have it, or else the family of the rest. */
export function familiesOf(series: readonly ProblemSeries[], problemCount: number): Family[] {
  const rest = new Set(new Array(problemCount).keys());
  const families: Family[] = [];
  for (const each of series) {
    if (each.isLoose || !each.problems.every((problem) => rest.has(problem))) continue;
    families.push(each);
    for (const problem of each.problems) rest.delete(problem);
  }
  return rest.size > 0 ? [...families, { title: '', problems: [...rest] }] : families;
}

/** Cuts a family into parts of about the same size. */
export function pagesOf(family: Family, mostProblems: number): Family[] {
  const values = isProblemSeries(family) && evenParts(family.values, mostProblems);
  return evenParts(family.problems, mostProblems).map((problems, page) => ({
    ...family,
    problems,
    ...(values && { values: values[page] }),
  }));
}
