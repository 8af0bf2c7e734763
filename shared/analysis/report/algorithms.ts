import type { ResolvedSpec } from '../../plan/manifest.js';
import { algorithmLabels } from '../design/labels.js';
import { settingsOfAlgorithm } from '../design/settings.js';
import type { Pickable } from './page/selection.js';

/** Each algorithm with the settings that not all algorithms have, and the settings that all have. Together they are complete. */
export function describeAlgorithms(spec: ResolvedSpec): { algorithms: Pickable[]; sharedSettings: string } {
  const labels = algorithmLabels(spec);
  const all = spec.algorithms.map((each) => [...settingsOfAlgorithm(each)].map(([key, value]) => `${key} = ${value}`));
  const shared = all[0].filter((setting) => all.every((settings) => settings.includes(setting)));
  return {
    algorithms: spec.algorithms.map(({ name }, index) => ({
      name,
      label: labels[index],
      settings: all[index].filter((setting) => !shared.includes(setting)).join(', '),
    })),
    sharedSettings: shared.join(', '),
  };
}
