import * as Plot from '@observablehq/plot';
import { headerOf, type LegendEntry } from './legend.js';
import { FONT_FAMILY, FONT_SIZE, LINE_HEIGHT } from './text.js';

/** The options of a plot. `height` and `marginTop` leave out the legend. */
export type PlotDrawing = Omit<Plot.PlotOptions, 'legend'> & { height: number; legend?: readonly LegendEntry[] };

/** A plot, or a sentence that says why there is none. */
export type Drawing = PlotDrawing | string;

export interface RenderOptions {
  width: number;
  title: string;
  /** Whether the title is drawn. On a page it stands above the figure instead. */
  showsTitle?: boolean;
  /** A browser's document, or a substitute for one. */
  document: Document;
}

/** Plot would put the axes' labels in the corners, where the legend is. */
const CENTRED_LABEL = { labelAnchor: 'center', labelArrow: 'none' } as const;

/** The texts of an axis that lists its ticks and formats them itself. */
function tickTexts({ ticks, tickFormat }: Plot.ScaleOptions = {}): string[] | undefined {
  return Array.isArray(ticks) && typeof tickFormat === 'function' ? ticks.map(tickFormat) : undefined;
}

/** On a log scale Plot labels only round values, whatever the format says. An explicit axis labels every tick. */
function explicitAxis(axis: typeof Plot.axisX, scale: Plot.ScaleOptions): Plot.Markish {
  const { type, ticks, label, labelOffset } = scale;
  const text = type === 'log' && tickTexts(scale);
  return text ? axis(ticks as number[], { text, label, labelOffset, ...CENTRED_LABEL }) : null;
}

/** Turns a drawing into an SVG element. The page, its downloads and `export` all draw through this function. */
export function renderDrawing({ legend = [], ...plot }: PlotDrawing, options: RenderOptions): Element {
  const { width, title, showsTitle, document } = options;
  const header = headerOf(showsTitle ? title : undefined, legend, width, document);
  const secondTickLine = tickTexts(plot.x)?.some((text) => text.includes('\n')) ? LINE_HEIGHT : 0;
  const x = { ...CENTRED_LABEL, labelOffset: 35 + secondTickLine, ...plot.x };
  const y = { ...CENTRED_LABEL, ...plot.y };
  const svg = Plot.plot({
    marginLeft: 58,
    marginBottom: 40 + secondTickLine,
    ...plot,
    x,
    y,
    width,
    height: plot.height + header.height,
    marginTop: (plot.marginTop ?? 12) + header.height,
    ariaLabel: title,
    marks: [explicitAxis(Plot.axisX, x), explicitAxis(Plot.axisY, y), plot.marks],
    document,
  });
  svg.setAttribute('font-family', FONT_FAMILY);
  svg.setAttribute('font-size', String(FONT_SIZE));
  svg.append(header.group);
  return svg;
}
