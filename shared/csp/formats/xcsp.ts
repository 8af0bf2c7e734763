import type { Csp } from '../csp.js';
import { InstanceBuilder } from './builder/instance-builder.js';
import { countLineEnds, ParseError } from './source.js';
import { xcsp2Reader } from './xcsp2.js';
import { xcsp3Reader } from './xcsp3/reader.js';
import { type Element, type Reader, readXml } from './xml.js';

/** Objectives come last in a file, but they are the reason to give for refusing it, whatever else is wrong with it. */
function objectivesError(text: string): ParseError | undefined {
  const start = text.lastIndexOf('<objectives');
  if (start < 0 || text.lastIndexOf('<!--', start) > text.lastIndexOf('-->', start)) return undefined;
  return new ParseError(
    'This is an optimisation instance, and objectives are not supported. To look for any solution, remove <objectives> and set type="CSP".',
    1 + countLineEnds(text, 0, start),
  );
}

/** Parses XCSP3 or XCSP 2.x. The latter names its format on <presentation>, and not on <instance>. */
export function parseXcsp(text: string): Csp {
  const builder = new InstanceBuilder();
  const instance = (element: Element): Reader => {
    const { format, type } = element.attributes;
    return (format ?? type) === undefined ? xcsp2Reader(builder) : xcsp3Reader(builder, element);
  };
  try {
    readXml(text, { children: { instance } });
  } catch (error) {
    throw (error instanceof ParseError && objectivesError(text)) || error;
  }
  return builder.finish();
}
