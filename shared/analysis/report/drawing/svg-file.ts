import type { Figure } from '../page/blocks.js';
import { renderDrawing } from './render.js';
import { FONT_SIZE } from './text.js';

/** A file's text is set in 8 points, as journals ask. */
export const POINTS_PER_PIXEL = 8 / FONT_SIZE;
const LONGEST_SUBJECT = 70;

/** XML cannot hold control characters, lone surrogates, U+FFFE or U+FFFF, even when they are escaped. */
const escapeXml = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[&<>"]/g, (found) => `&#${found.charCodeAt(0)};`);

/** Plot's style sheet is for pages. Without one, the text's colour has to be named. */
function xmlOf(node: Node): string {
  if (node.nodeType === node.TEXT_NODE) return escapeXml(node.textContent ?? '');
  const { localName, attributes, childNodes } = node as Element;
  if (localName === 'style') return '';
  const written = [...attributes].map(
    ({ name, value }) => ` ${name}="${escapeXml(value === 'currentColor' ? 'black' : value)}"`,
  );
  return `<${localName}${written.join('')}>${[...childNodes].map(xmlOf).join('')}</${localName}>`;
}

export interface SvgFile {
  text: string;
  /** In points. */
  width: number;
  height: number;
}

/** A figure as a file of its own, black on white and with its title. Undefined if the figure has nothing to plot. */
export function svgFile({ title, draw }: Figure, pixels: number, document: Document): SvgFile | undefined {
  const drawing = draw(pixels);
  if (typeof drawing === 'string') return undefined;
  const svg = renderDrawing(drawing, { width: pixels, title, showsTitle: true, document });
  const [width, height] = [pixels, Number(svg.getAttribute('height'))].map((length) =>
    Number((length * POINTS_PER_PIXEL).toFixed(2)),
  );
  const namespace = 'http://www.w3.org/2000/svg';
  const attributes = { xmlns: namespace, width: `${width}pt`, height: `${height}pt` };
  for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, value);
  svg.removeAttribute('class');
  const background = document.createElementNS(namespace, 'rect');
  for (const side of ['width', 'height']) background.setAttribute(side, '100%');
  background.setAttribute('fill', 'white');
  svg.prepend(background);
  return { text: `${xmlOf(svg)}\n`, width, height };
}

/** Names of problems mostly differ at their end, so a name that is too long for a file keeps both ends. */
function fileNamePart(name: string): string {
  const safe = name.replace(/[^\w.+-]+/g, '-');
  const half = LONGEST_SUBJECT / 2;
  return safe.length > LONGEST_SUBJECT ? `${safe.slice(0, half)}-${safe.slice(-half)}` : safe;
}

/** Without an extension. */
export const fileNameOf = ({ id, subject = [] }: Figure): string => [id, ...subject].map(fileNamePart).join('-');
