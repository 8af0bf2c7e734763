import { EXPORTERS, type ExportFormat, exportFolder } from '../backends/local/export.js';
import type { FigureOptions } from '../backends/local/export-figures.js';
import { InputError } from '../shared/support/errors.js';

export const EXPORT_FORMATS = Object.keys(EXPORTERS) as ExportFormat[];
/** In millimetres. A narrower figure has no room for its axes. */
const [NARROWEST, WIDEST] = [60, 500];

export interface ExportOptions extends FigureOptions {
  to: ExportFormat;
  /** A new or empty folder. */
  out: string;
  onNotice?(text: string): void;
}

function checkOptions({ to, out, view, width }: ExportOptions): void {
  if (!EXPORT_FORMATS.includes(to))
    throw new InputError(`to: "${to}" is not a format. Allowed: ${EXPORT_FORMATS.join(', ')}.`);
  if (typeof out !== 'string') throw new InputError('out: give the name of a folder.');
  if (to !== 'figures' && (view ?? width) !== undefined) {
    throw new InputError(`${view === undefined ? '--width' : '--view'} applies only to --to figures.`);
  }
  if (width !== undefined && !(width >= NARROWEST && width <= WIDEST)) {
    throw new InputError(`--width: ${width} is not allowed. Allowed: ${NARROWEST} to ${WIDEST} millimetres.`);
  }
  if (view && !/#|^[\w.-]+=|\.html$/.test(view)) {
    throw new InputError(
      `--view: "${view}" is not an address of the report. Copy it from the browser, and put it in quotes.`,
    );
  }
}

/** Does what `sawsweep export` does, without printing. It returns the number of files that it wrote. */
export async function exportSweep(folder: string, options: ExportOptions): Promise<{ files: number }> {
  checkOptions(options);
  const { files, notices } = await exportFolder(folder, options.to, options.out, options);
  for (const notice of notices) options.onNotice?.(notice);
  return { files };
}
