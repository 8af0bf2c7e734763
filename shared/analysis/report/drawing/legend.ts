import * as Plot from '@observablehq/plot';
import type { Style } from './styles.js';
import { FONT_SIZE, LINE_HEIGHT, lineCount, textWidth, wrapped } from './text.js';

/** An entry shows a symbol, a line, or a symbol on a line. */
export type LegendEntry = Partial<Style> & { name: string; colour: string };

const SWATCH_WIDTH = 30;
const GAP = 4;
/** The scales of a plot whose coordinates are pixels. */
const IN_PIXELS = { x: { type: 'identity' }, y: { type: 'identity' }, axis: null, margin: 0 } as const;

const swatchWidth = ({ dash }: LegendEntry): number => (dash ? SWATCH_WIDTH : 12);

function swatchMarks(entry: LegendEntry, x: number, y: number): Plot.Markish[] {
  const { colour, symbol, dash } = entry;
  const length = swatchWidth(entry);
  return [
    dash ? Plot.ruleY([y], { x1: x, x2: x + length, stroke: colour, strokeWidth: 1.5, strokeDasharray: dash }) : null,
    symbol ? Plot.dot([[x + length / 2, y]], { fill: colour, symbol, r: 4 }) : null,
  ];
}

/** A style's line and symbol, as a small picture. */
export function swatch(style: Style): Element {
  const marks = swatchMarks({ name: '', ...style }, 0, LINE_HEIGHT / 2);
  return Plot.plot({ ...IN_PIXELS, width: SWATCH_WIDTH, height: LINE_HEIGHT, marks });
}

/** The heading and the legend that stand above a plot, as one SVG group. A downloaded figure needs both inside it. */
export function headerOf(
  heading: string | undefined,
  entries: readonly LegendEntry[],
  width: number,
  document: Document,
): { group: Element; height: number } {
  const text = (content: string, x: number, y: number, options: Plot.TextOptions = {}): Plot.Markish => {
    const place = { textAnchor: 'start', lineAnchor: 'top', lineHeight: LINE_HEIGHT / FONT_SIZE } as const;
    return Plot.text([[x, y + 3]], { text: () => content, ...place, ...options });
  };
  const marks: Plot.Markish[] = [];
  let [x, y, height] = [0, 0, 0];
  if (heading) {
    // Bold type is about a seventh wider.
    const lines = wrapped(heading, width / 1.15);
    marks.push(text(lines, 0, 0, { fontWeight: 'bold' }));
    height = LINE_HEIGHT * lineCount(lines) + 2 * GAP;
    y = height;
  }
  for (const entry of entries) {
    const indent = swatchWidth(entry) + GAP;
    const lines = wrapped(entry.name, width - indent);
    const length = lineCount(lines) > 1 ? width : indent + textWidth(lines);
    if (x > 0 && x + length > width) [x, y] = [0, height];
    marks.push(swatchMarks(entry, x, y + LINE_HEIGHT / 2), text(lines, x + indent, y));
    x += length + 3 * GAP;
    height = y + LINE_HEIGHT * lineCount(lines) + GAP;
  }
  const group = document.createElementNS('http://www.w3.org/2000/svg', 'g');
  group.setAttribute('aria-label', 'legend');
  group.append(...Plot.plot({ ...IN_PIXELS, width, height, marks, document }).querySelectorAll('g'));
  return { group, height };
}
