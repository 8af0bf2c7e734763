import { MEASURES } from '../measures.js';
import type { Findings } from '../summary/findings.js';
import { describeSweep, MEASURES_NOTE, partialNote } from '../tables/document.js';
import { reportData } from './data.js';
import { pageHtml } from './page/html.js';
import { SCRIPT } from './script.generated.js';

/** CPU times have a line of their own in the file, since all the rest is the same whenever the sweep is repeated. */
export function reportHtml(findings: Findings): string {
  const { id, spec, engineVersion } = findings.manifest;
  const partial = partialNote(findings);
  const { measures, ...data } = reportData(findings);
  const [repeating, times] = [true, false].map((repeats) =>
    measures.filter(({ measure }) => MEASURES[measure].repeats === repeats),
  );
  return pageHtml({
    title: `Sweep ${spec.name}${partial ? ' (partial)' : ''}`,
    warnings: [...(partial ? [partial] : []), ...findings.notices],
    intro: [describeSweep(findings), MEASURES_NOTE],
    footer: `Made by sawsweep from sweep ${id}, engine version ${engineVersion}.`,
    data: { data: { ...data, measures: repeating }, times },
    script: SCRIPT,
  });
}
