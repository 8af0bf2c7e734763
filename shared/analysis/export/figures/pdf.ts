/// <reference path="./fonts.d.ts" />
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import regularFont from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf';
import boldFont from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf';
import { openSync } from 'fontkit';
import PDFDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import type { SvgFile } from '../../report/drawing/svg-file.js';

// PDF's standard fonts have no Greek beside Latin letters, and journals ask for embedded fonts.
const [REGULAR, BOLD] = [regularFont, boldFont].map((path) => fileURLToPath(new URL(path, import.meta.url)));

/** Converts a figure to a vector PDF of the same size. */
export async function pdfOf({ text, width, height }: SvgFile, title: string): Promise<Uint8Array> {
  // A fixed date makes the same figure give the same bytes.
  const info = { Title: title, Creator: 'sawsweep', CreationDate: new Date(0) };
  const pdf = new PDFDocument({ size: [width, height], margin: 0, font: REGULAR, pdfVersion: '1.4', info });
  drawSvg(pdf, text, 0, 0, {
    fontCallback: (_, isBold) => (isBold ? BOLD : REGULAR),
    warningCallback(warning) {
      throw new Error(`The figure "${title}" cannot be converted to PDF: ${warning}`);
    },
  });
  pdf.end();
  return buffer(pdf);
}

/** The characters of the texts that the embedded font cannot draw. */
export function missingCharacters(texts: readonly string[]): string[] {
  const font = openSync(REGULAR) as { hasGlyphForCodePoint(code: number): boolean };
  return [...new Set(texts.join(''))].filter(
    (each) => /\P{C}/u.test(each) && !font.hasGlyphForCodePoint(Number(each.codePointAt(0))),
  );
}
