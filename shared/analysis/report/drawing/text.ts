// Fits text into a figure. Widths are estimated, not measured, so that a browser and `export` lay a figure out alike.

export const FONT_SIZE = 12;
export const LINE_HEIGHT = 14;
/** These fonts have nearly the same widths. Exported PDFs embed the first. */
export const FONT_FAMILY = "'DejaVu Sans Condensed', Arial, Helvetica, sans-serif";

/** Upper bounds for the widths of characters in those fonts, in ems. The first match counts. */
const CHARACTER_WIDTHS: [RegExp, number][] = [
  [/[ .,:;'|ijlI]/, 0.31],
  [/[-()[\]/!frt]/, 0.38],
  [/[mwMW%@]/, 0.95],
  [/[a-z\d_]/, 0.58],
  [/[ -~]/, 0.76],
  [/[\p{Script=Greek}\p{Script=Latin}§¶†‡]/u, 0.7],
];

const knownWidths = new Map<string, number>();

function characterWidth(character: string): number {
  const width = knownWidths.get(character) ?? CHARACTER_WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 1;
  knownWidths.set(character, width);
  return width;
}

/** In pixels. A text of several lines is as wide as its widest. */
export function textWidth(text: string): number {
  const widths = text.split('\n').map((line) => [...line].reduce((sum, each) => sum + characterWidth(each), 0));
  return FONT_SIZE * Math.max(...widths);
}

export const widestText = (texts: readonly string[]): number =>
  texts.reduce((widest, text) => Math.max(widest, textWidth(text)), 0);

export const lineCount = (text: string): number => text.split('\n').length;

/** Where a line may break, the best first: between settings, between words, after a hyphen, and outside numbers. */
const BREAKS = [/(?<=, )/, /(?<= )(?![\d=])/, /(?<=-)(?!\d)|(?<= )(?!=)/, /(?<![\d.])|(?![\d.])/u];

function unbreakableParts(text: string, pixels: number, level = 0): string[] {
  if (level === BREAKS.length || textWidth(text.trimEnd()) <= pixels) return [text];
  return text.split(BREAKS[level]).flatMap((part) => unbreakableParts(part, pixels, level + 1));
}

/** Breaks a text into lines of at most `pixels`. Nothing is left out, and no number is split. */
export function wrapped(text: string, pixels: number): string {
  const lines = [''];
  for (const part of unbreakableParts(text.replace(/\s+/g, ' '), pixels)) {
    const last = lines.length - 1;
    if (lines[last] && textWidth((lines[last] + part).trimEnd()) > pixels) lines.push(part);
    else lines[last] += part;
  }
  return lines.map((line) => line.trimEnd()).join('\n');
}

/** A label's parts lie between its commas, and a generated name's between its hyphens. A number stays with its key. */
const partsOf = (name: string): string[] => name.split(name.includes(' ') ? /(?<=, )/ : /(?<=-)(?!\d)/);

function withoutSharedParts(names: readonly string[]): readonly string[] {
  const parts = names.map(partsOf);
  const bare = (part: string): string => part.replace(/(, |-)$/, '');
  const shared = new Set(
    parts[0].map(bare).filter((part) => parts.every((own) => own.some((each) => bare(each) === part))),
  );
  const shorter = parts.map((own) => bare(own.filter((part) => !shared.has(bare(part))).join('')));
  const isDistinct = shorter.every(Boolean) && new Set(shorter).size === new Set(names).size;
  return shared.size > 0 && isDistinct ? shorter.map((name) => `…${name}`) : names;
}

export interface FittedNames {
  /** The names as they are shown, with line breaks. */
  labels: string[];
  /** The room that the labels need beside a plot, in pixels. */
  margin: number;
  /** The height of the tallest label, in pixels. */
  height: number;
}

/** Names that are too long lose the parts that all of them have, and are then wrapped. Distinct names stay distinct. */
export function fitNames(names: readonly string[], mostPixels: number, { keepsAll = false } = {}): FittedNames {
  const telling = !keepsAll && widestText(names) > mostPixels ? withoutSharedParts(names) : names;
  const labels = telling.map((name) => wrapped(name, mostPixels));
  const lines = labels.reduce((most, label) => Math.max(most, lineCount(label)), 1);
  return { labels, margin: 12 + widestText(labels), height: LINE_HEIGHT * lines };
}
