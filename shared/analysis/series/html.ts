import type { Manifest } from '../../plan/manifest.js';
import { counted } from '../../support/numbers.js';
import { FORMAT_VERSION } from '../../support/versions.js';
import { problemLabels } from '../design/labels.js';
import { describeAlgorithms } from '../report/algorithms.js';
import { pageHtml } from '../report/page/html.js';
import type { Pickable } from '../report/page/picks.js';
import type { CellCurves } from './curves.js';
import type { InspectedRuns } from './sample.js';
import { SCRIPT } from './script.generated.js';

/** What the page of `inspect` is computed from. `export --to figures` reads it from the page. */
export interface SeriesData {
  formatVersion: number;
  id: string;
  algorithms: Pickable[];
  sharedSettings: string;
  problems: { name: string; label: string }[];
  /** By algorithm, then problem. */
  cells: CellCurves[][];
}

export function seriesHtml(
  { id, spec, engineVersion }: Manifest,
  sample: InspectedRuns,
  cells: CellCurves[][],
): string {
  const [{ algorithms, sharedSettings }, labels] = [describeAlgorithms(spec), problemLabels(spec)];
  const data: SeriesData = {
    formatVersion: FORMAT_VERSION,
    id,
    algorithms: sample.algorithms.map((algorithm) => algorithms[algorithm]),
    sharedSettings,
    problems: sample.problems.map((problem) => ({ name: spec.problems[problem].name, label: labels[problem] })),
    cells,
  };
  const matrix = `${counted(sample.algorithms.length, 'algorithm')} on ${counted(sample.problems.length, 'problem')}`;
  return pageHtml({
    title: `Inside the runs of ${spec.name}`,
    intro: [
      `${matrix}: ${counted(sample.runs, 'run')} an instance, on up to ${counted(sample.instances, 'instance')} of each problem (seed ${spec.seed}).`,
      "These are the sweep's first runs, repeated with recording on. A few runs show how an algorithm works, but do not test which is better. series.csv has the recorded points.",
    ],
    footer: `Made by sawsweep from sweep ${id}, engine version ${engineVersion}.`,
    data: { data },
    script: SCRIPT,
  });
}
