import { join } from 'node:path';
import type { PageData } from '../../shared/analysis/export/figures/index.js';
import type { FileChunk } from '../../shared/analysis/export/file-chunk.js';
import { reportData } from '../../shared/analysis/report/data.js';
import { embeddedIn } from '../../shared/analysis/report/page/html.js';
import { SERIES_PAGE } from '../../shared/analysis/series/files.js';
import type { SeriesData } from '../../shared/analysis/series/html.js';
import { findingsOf } from '../../shared/analysis/summary/findings.js';
import { partialNote } from '../../shared/analysis/tables/document.js';
import { InputError } from '../../shared/support/errors.js';
import { checkFormatVersion } from '../../shared/support/versions.js';
import { summarise } from '../../shared/sweep/aggregate.js';
import { readFailures } from './failures.js';
import { readIfPresent } from './folder/files.js';
import { manifestIn, openResults } from './folder/results-folder.js';

/** The width of a column in most two-column journals. */
const COLUMN_MILLIMETRES = 85;

export interface FigureOptions {
  /** An address copied from the page, or its part from "#" on. Default: the view that the page opens with. */
  view?: string;
  /** The figures' width in millimetres. Default: 85. */
  width?: number;
}

/** A folder can hold both a sweep and the page of `inspect`. The address then says which of the two is meant. */
async function pageIn(dir: string, address: string, notices: string[]): Promise<PageData> {
  const path = join(dir, SERIES_PAGE);
  const page = (!manifestIn(dir) || address.split('#')[0].endsWith(SERIES_PAGE)) && readIfPresent(path);
  if (page) {
    const series = embeddedIn<SeriesData>(page.toString(), 'data');
    if (!series?.cells) throw new InputError(`${path} is damaged, or was not written by inspect. Run inspect again.`);
    checkFormatVersion(series.formatVersion, path);
    return { series };
  }
  const folder = await openResults(dir);
  const findings = findingsOf(await summarise(folder, readFailures(folder)));
  const partial = partialNote(findings);
  notices.push(...(partial ? [partial] : []), ...findings.notices);
  // The drawing code expects what a page holds, where JSON has turned each infinite bound into null.
  return { report: JSON.parse(JSON.stringify(reportData(findings))) };
}

/** The figures of a sweep's report, or of the page of `inspect`. */
export async function* figures(dir: string, notices: string[], options: FigureOptions): AsyncGenerator<FileChunk> {
  const { view = '', width = COLUMN_MILLIMETRES } = options;
  const page = await pageIn(dir, view, notices);
  const bundle = new URL('./figures/index.js', import.meta.url).href;
  const { figureFiles }: typeof import('../../shared/analysis/export/figures/index.js') = await import(bundle);
  const { files, unknown, notices: own } = await figureFiles(page, view, width);
  if (unknown)
    throw new InputError(`The page of ${dir} has no ${unknown}, which --view names. Copy the address from that page.`);
  if (files.length === 0) throw new InputError(`No figure has anything to plot. ${own[0] ?? ''}`.trim());
  notices.push(...own);
  yield* files;
}
