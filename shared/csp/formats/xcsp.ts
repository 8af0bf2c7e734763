import type { Csp } from '../csp.js';
import { InstanceBuilder } from './builder/instance-builder.js';
import { xcsp2Reader } from './xcsp2.js';
import { xcsp3Reader } from './xcsp3/reader.js';
import { type Element, type Reader, readXml } from './xml.js';

/** XCSP3, or XCSP 2.x, which names its format not on <instance> but on <presentation>. */
export function parseXcsp(text: string): Csp {
  const builder = new InstanceBuilder();
  const instance = (element: Element): Reader => {
    const { format, type } = element.attributes;
    return (format ?? type) === undefined ? xcsp2Reader(builder) : xcsp3Reader(builder, element);
  };
  readXml(text, { children: { instance } });
  return builder.finish();
}
