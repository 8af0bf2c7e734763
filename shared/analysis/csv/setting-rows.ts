import type { ResolvedSpec } from '../../plan/manifest.js';
import { keysOf, type Settings, settingsOfAlgorithm, settingsOfProblem } from '../design/settings.js';
import { csvLines, csvText } from './field.js';

type Named = { name: string; label?: string };

/** Writes one row of settings for each name. The first column joins with runs.csv and summary.csv. */
function settingsCsv(key: string, named: readonly Named[], settings: readonly Settings[]): string {
  const columns = keysOf(settings);
  const rows = named.map(({ name, label }, row) =>
    [name, label ?? name, ...columns.map((column) => settings[row].get(column))].map((value) =>
      typeof value === 'string' ? csvText(value) : value,
    ),
  );
  return csvLines([[key, 'label', ...columns.map(csvText)], ...rows]);
}

export const algorithmsCsv = ({ algorithms }: ResolvedSpec): string =>
  settingsCsv('algorithm', algorithms, algorithms.map(settingsOfAlgorithm));

export function problemsCsv(spec: ResolvedSpec): string {
  const settings = spec.problems.map((problem) => settingsOfProblem(spec, problem));
  return settingsCsv('problem', spec.problems, settings);
}
