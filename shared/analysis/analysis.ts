import { summaryCsv } from './csv/cell-rows.js';
import { coloursCsv } from './csv/colour-rows.js';
import { measuresCsv } from './csv/measure-rows.js';
import { algorithmsCsv, problemsCsv } from './csv/setting-rows.js';
import { timesCsv } from './csv/time-rows.js';
import { type OutputFile, outputFilesOf } from './outputs.js';
import { reportHtml } from './report/html.js';
import { findingsOf } from './summary/findings.js';
import type { AlgorithmFailure } from './summary/summary.js';
import { tableDocumentOf } from './tables/document.js';
import { formatLatex } from './tables/latex.js';
import { formatMarkdown } from './tables/markdown.js';
import { overviewOf } from './tables/overview.js';
import { SweepTally } from './tally/sweep-tally.js';

/** Takes a sweep's jobs in the order of runs.csv, or tallies of them, and keeps only what its files need. */
export class Analysis extends SweepTally {
  /** The contents of the sweep's output files, by file name. */
  files(failures: readonly AlgorithmFailure[] = []): Record<string, string> {
    const findings = findingsOf({ ...this.summary(), failures });
    const [{ spec }, tables] = [findings.manifest, tableDocumentOf(findings)];
    const writers: Record<OutputFile, () => string> = {
      'summary.csv': () => summaryCsv(findings),
      'measures.csv': () => measuresCsv(findings),
      'colours.csv': () => coloursCsv(findings),
      'algorithms.csv': () => algorithmsCsv(spec),
      'problems.csv': () => problemsCsv(spec),
      'times.csv': () => timesCsv(findings),
      'tables.md': () => formatMarkdown(tables),
      'tables.tex': () => formatLatex(tables),
      'overview.json': () => `${JSON.stringify(overviewOf(findings), null, 2)}\n`,
      'report.html': () => reportHtml(findings),
    };
    return Object.fromEntries(outputFilesOf(spec).map((file) => [file, writers[file]()]));
  }
}
