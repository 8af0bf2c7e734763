import type { Findings } from '../summary/findings.js';
import { describeSweep, MEASURES_NOTE, partialNote } from '../tables/document.js';
import { effortData, reportData } from './data.js';
import { pageHtml } from './page/html.js';
import { SCRIPT } from './script.generated.js';

/** CPU times have a line of their own, since all the rest is the same whenever the sweep is repeated. */
export function reportHtml(findings: Findings): string {
  const { id, spec, engineVersion } = findings.manifest;
  const partial = partialNote(findings);
  return pageHtml({
    title: `Sweep ${spec.name}${partial ? ' (partial)' : ''}`,
    warning: partial,
    intro: [describeSweep(findings), MEASURES_NOTE],
    footer: `Made by sawsweep from sweep ${id}, engine version ${engineVersion}.`,
    data: { data: reportData(findings), times: effortData(findings, 'seconds') ?? null },
    script: SCRIPT,
  });
}
