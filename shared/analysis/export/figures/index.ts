import { parseHTML } from 'linkedom';
import type { ReportData } from '../../report/data.js';
import { fileNameOf, POINTS_PER_PIXEL, svgFile } from '../../report/drawing/svg-file.js';
import { figuresIn } from '../../report/page/blocks.js';
import { describeUnknown, PageView } from '../../report/page/view.js';
import { reportSections } from '../../report/sweep/sections.js';
import type { SeriesData } from '../../series/html.js';
import { seriesSections } from '../../series/sections.js';
import type { FileChunk } from '../file-chunk.js';
import { figuresLatex } from './latex.js';
import { missingCharacters, pdfOf } from './pdf.js';

// The build bundles this module with its libraries as dist/figures/index.js, which only `export --to figures` loads.

const POINTS_PER_MILLIMETRE = 72 / 25.4;

export type PageData = { report: ReportData } | { series: SeriesData };

export interface FigureFiles {
  files: FileChunk[];
  notices: string[];
  /** What the address names that the page does not have. No file is made unless this is empty. */
  unknown: string;
}

/** Draws a page's figures, in the view of `address`, as SVG and PDF files that are `millimetres` wide. */
export async function figureFiles(page: PageData, address: string, millimetres: number): Promise<FigureFiles> {
  const view = new PageView(address);
  const sections = 'report' in page ? reportSections(page.report, view) : seriesSections(page.series, view);
  const result: FigureFiles = { files: [], notices: [], unknown: describeUnknown(view) };
  if (result.unknown) return result;

  const { document } = parseHTML('<!doctype html><html></html>');
  const pixels = Math.round((millimetres * POINTS_PER_MILLIMETRE) / POINTS_PER_PIXEL);
  const drawn = figuresIn(sections).flatMap((figure) => {
    const svg = svgFile(figure, pixels, document);
    if (!svg) result.notices.push(`Left out "${figure.title}". ${figure.draw(pixels)}`);
    return svg ? { ...figure, fileName: fileNameOf(figure), width: svg.width, svg } : [];
  });
  for (const { fileName, title, svg } of drawn) {
    result.files.push(
      { path: `${fileName}.svg`, content: svg.text },
      { path: `${fileName}.pdf`, content: await pdfOf(svg, title) },
    );
  }
  if (drawn.length > 0) result.files.push({ path: 'figures.tex', content: figuresLatex(drawn) });
  const missing = missingCharacters(drawn.map(({ svg }) => svg.text));
  if (missing.length > 0) {
    result.notices.push(
      `The font of the PDFs lacks ${missing.slice(0, 10).join(' ')}, which they show as boxes. The SVG files are whole.`,
    );
  }
  return result;
}
