import type { Algorithm } from '../../ea/algorithm.js';
import { algorithmSettings } from '../../ea/settings.js';
import { budgetOf, type ResolvedSpec } from '../../plan/manifest.js';
import { type Problem, problemSettings } from '../../plan/problem.js';
import type { ParameterValue } from '../../search/parts/parameters.js';

/** The settings that apply to one algorithm or problem, under their keys in a spec. */
export type Settings = ReadonlyMap<string, ParameterValue>;

function defined(settings: Record<string, ParameterValue | undefined>): Settings {
  return new Map(Object.entries(settings).filter((entry): entry is [string, ParameterValue] => entry[1] !== undefined));
}

export const settingsOfAlgorithm = (algorithm: Algorithm): Settings => defined(algorithmSettings(algorithm));

/** A problem's settings include its budget, whether that is its own or the sweep's. */
export function settingsOfProblem(spec: ResolvedSpec, problem: Problem): Settings {
  const { maxEvaluations: most, maxSteps, maxSeconds } = budgetOf(spec, problem);
  const budget = { maxEvaluations: Number.isFinite(most) ? most : 'none', maxSteps, maxSeconds };
  return defined({ ...problemSettings(problem), instances: problem.instances, ...budget });
}

export function without(settings: Settings, keys: readonly string[]): Settings {
  return new Map([...settings].filter(([key]) => !keys.includes(key)));
}

export const keysOf = (all: readonly Settings[]): string[] => [...new Set(all.flatMap((each) => [...each.keys()]))];

/** Groups the indexes of `items` by key. The groups are in order of first appearance. */
export function groupedBy<T>(items: readonly T[], keyOf: (item: T) => unknown): number[][] {
  const groups = new Map<string, number[]>();
  for (const [index, item] of items.entries()) {
    const key = JSON.stringify([keyOf(item)]);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(index);
  }
  return [...groups.values()];
}
