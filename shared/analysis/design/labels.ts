import type { ResolvedSpec } from '../../plan/manifest.js';
import type { ParameterValue } from '../../search/parts/parameters.js';
import { varyingKeys } from './factors.js';
import { groupedBy, type Settings, settingsOfAlgorithm, settingsOfProblem } from './settings.js';

const SHORT_KEYS = new Map([
  ['variables', 'n'],
  ['domain', 'D'],
]);
const SELF_EXPLAINING = ['solver', 'representation'];

/** The usual symbol for a spec key, such as n for `variables`. */
export const shortKey = (key: string): string => SHORT_KEYS.get(key) ?? key;

export function describeSetting(key: string, value: ParameterValue): string {
  if (typeof value === 'number') return `${shortKey(key)} = ${value}`;
  if (typeof value === 'boolean') return value ? key : `no ${key}`;
  return SELF_EXPLAINING.includes(key) ? value : key === 'model' ? `Model ${value}` : `${value} ${key}`;
}

/** Describes each entry by the settings that vary among them, as in "order, offspring = 4". */
export function describeDifferences(all: readonly Settings[], keys = varyingKeys(all)): string[] {
  return all.map((each) =>
    [...each].flatMap(([key, value]) => (keys.includes(key) ? describeSetting(key, value) : [])).join(', '),
  );
}

/** Makes equal texts distinct, by appending what `detailsOf` returns for the indexes that share a text. */
export function withDistinctDetails(texts: readonly string[], detailsOf: (sharing: number[]) => string[]): string[] {
  const distinct = [...texts];
  for (const sharing of groupedBy(texts, (text) => text).filter(({ length }) => length > 1)) {
    for (const [place, detail] of detailsOf(sharing).entries()) {
      if (detail) distinct[sharing[place]] = texts[sharing[place]] ? `${texts[sharing[place]]}, ${detail}` : detail;
    }
  }
  return distinct;
}

/** All algorithms or problems of one spec entry have the same label, so their settings or names are appended. */
function labelsOf<T extends { name: string; label?: string }>(
  named: readonly T[],
  settingsOf: (each: T) => Settings,
): string[] {
  const given = named.map(({ name, label }) => label ?? name);
  const bySettings = withDistinctDetails(given, (sharing) =>
    describeDifferences(sharing.map((index) => settingsOf(named[index]))),
  );
  return withDistinctDetails(bySettings, (sharing) => sharing.map((index) => named[index].name));
}

/** The algorithms' names in tables and plots. No two are the same. */
export const algorithmLabels = ({ algorithms }: ResolvedSpec): string[] => labelsOf(algorithms, settingsOfAlgorithm);

export function problemLabels(spec: ResolvedSpec): string[] {
  return labelsOf(spec.problems, (problem) => ('model' in problem ? settingsOfProblem(spec, problem) : new Map()));
}
