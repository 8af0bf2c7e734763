import { SaxesParser } from 'saxes';
import { CUT_SHORT, countLineEnds, ParseError, quoted, type TextSpan, wholeNumber } from './source.js';

export interface Element {
  name: string;
  attributes: Partial<Record<string, string>>;
  line: number;
}

/** Declares all that an element may contain. Anything else is refused, so that nothing is skipped by oversight. */
export interface Reader {
  attributes?: readonly string[];
  children?: Record<string, (element: Element) => Reader>;
  /** Gets the element's own text when it ends. */
  text?(source: TextSpan): void;
  end?(): void;
  /** Skips the element's content. This is only for elements that cannot change the problem. */
  ignoresContent?: boolean;
}

interface Open extends TextSpan {
  element: Element;
  reader: Reader;
}

const MAX_DEPTH = 100;
const DESCRIPTIVE_ATTRIBUTE = /^(id|name|note|class|xmlns(:.*)?|xsi:.*)$/;

export function unsupported(what: string, line: number): ParseError {
  return new ParseError(
    `${what} is not supported. Only satisfaction problems with integer variables are read, with tables, predicates and the global constraints that docs/problems.md lists: use such a version of the instance.`,
    line,
  );
}

export function required({ name, attributes, line }: Element, attribute: string): string {
  const value = attributes[attribute];
  if (value === undefined) throw new ParseError(`<${name}> has no attribute "${attribute}". Add it.`, line);
  return value;
}

export function numberIn({ attributes, line }: Element, attribute: string, fallback: number): number {
  const value = attributes[attribute];
  return value === undefined ? fallback : wholeNumber(value.trim(), line);
}

export function isSet({ name, attributes, line }: Element, attribute: string): boolean {
  const value = attributes[attribute]?.trim().toLowerCase() ?? 'false';
  if (['true', '1', 'false', '0'].includes(value)) return value === 'true' || value === '1';
  throw new ParseError(`<${name}> has ${attribute}=${quoted(value)}. Write true or false.`, line);
}

function readerFor(element: Element, parent: Open): Reader {
  const { children = {}, ignoresContent } = parent.reader;
  if (ignoresContent) return { ignoresContent };
  const { name, attributes, line } = element;
  if (!Object.hasOwn(children, name)) {
    const place = parent.element.name ? `in <${parent.element.name}>` : 'in place of <instance>';
    throw unsupported(`<${name.slice(0, 60)}> ${place}`, line);
  }
  const reader = children[name](element);
  for (const key of reader.ignoresContent ? [] : Object.keys(attributes)) {
    if (reader.attributes?.includes(key) || DESCRIPTIVE_ATTRIBUTE.test(key)) continue;
    throw unsupported(`The attribute ${quoted(key)} of <${name}>`, line);
  }
  return reader;
}

function close({ element, reader, text, line }: Open): void {
  if (reader.text) reader.text({ text, line });
  else if (!reader.ignoresContent && /\S/.test(text)) {
    throw new ParseError(
      `<${element.name}> holds the stray text ${quoted(text.trim())}. Put it in the element where it belongs.`,
      element.line,
    );
  }
  reader.end?.();
}

/** Streams a document through `document`'s readers. Saxes reads no DTD, so it fetches and expands no entity. */
export function readXml(file: string, document: Reader): void {
  // XML allows nothing before its declaration, but people leave blank lines there.
  const start = file.search(/\S/);
  const skippedLines = countLineEnds(file, 0, start);
  const parser = new SaxesParser();
  const lineNow = (): number => parser.line + skippedLines;
  const open: Open[] = [{ element: { name: '', attributes: {}, line: 1 }, reader: document, text: '', line: 1 }];
  let tagLine = 1;
  let advice = 'Correct the file.';

  const addText = (text: string): void => {
    const current = open[open.length - 1];
    if (current.reader.text || /\S/.test(text)) current.text += text;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('comment', (comment) => addText('\n'.repeat(countLineEnds(comment))));
  parser.on('opentagstart', () => {
    // The character after the name has been read, and may have been a line end.
    tagLine = lineNow() - Number(parser.column === 0);
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > MAX_DEPTH) throw new ParseError(`Elements nest over ${MAX_DEPTH} deep. Flatten them.`, tagLine);
    const element = { name, attributes, line: tagLine };
    open.push({ element, reader: readerFor(element, open[open.length - 1]), text: '', line: lineNow() });
  });
  parser.on('closetag', () => close(open.pop() as Open));
  parser.on('error', ({ message }) => {
    const reason = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100);
    const fix = reason.includes('entity') ? 'Entities are never expanded: write their text out.' : advice;
    throw new ParseError(`The XML is not well formed (${reason}). ${fix}`, lineNow());
  });

  parser.write(file.slice(start));
  advice = CUT_SHORT;
  parser.close();
}
