import type { ResolvedSpec } from '../../plan/manifest.js';
import { algorithmLabels } from '../design/labels.js';
import { settingsOfAlgorithm } from '../design/settings.js';
import type { Pickable } from './page/picks.js';

/** Lists every setting once: in `sharedSettings` if all algorithms have it, or else in the algorithm's label or settings. */
export function describeAlgorithms(spec: ResolvedSpec): { algorithms: Pickable[]; sharedSettings: string } {
  const labels = algorithmLabels(spec);
  const all = spec.algorithms.map((each) => [...settingsOfAlgorithm(each)].map(([key, value]) => `${key} = ${value}`));
  const shared = all[0].filter((setting) => all.every((settings) => settings.includes(setting)));
  return {
    algorithms: spec.algorithms.map(({ name }, index) => ({
      name,
      label: labels[index],
      settings: all[index]
        .filter((setting) => !shared.includes(setting) && !labels[index].split(', ').includes(setting))
        .join(', '),
    })),
    sharedSettings: shared.join(', '),
  };
}
