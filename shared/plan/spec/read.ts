import { basename, dirname, extname } from 'node:path';
import { isScalar, LineCounter } from 'yaml';
import { canonicalJson } from '../../support/digest.js';
import { InputError, messageOf } from '../../support/errors.js';
import type { SpecPath, SpecSource, Spelling } from './source.js';
import { type Fail, soleDocument } from './text/document.js';
import { isJson, withoutJsonComments } from './text/json-comments.js';
import { offsetOf, Tree } from './text/tree.js';
import { isValid } from './validate.js';

const TAB_WIDTHS = [2, 4, 8];
/** Matches indentation and the space after a colon or comma, where text copied from a web page has no-break spaces. */
const PASTED_SPACING = /^[ \u00a0-]+|[:,][ \u00a0]+/gm;
/** Matches a Markdown code fence around the whole text. */
const CODE_FENCE = /^(\s*)```\w*\n([\s\S]*\n)```\s*$/;
const INDENT_WITH_TAB = /^[ -]*\t[ \t-]*/gm;
/** Matches whole numbers that are separated only by commas, starting at the first of them. */
const DIGITS_AND_COMMAS = /(?<!(?<![\d.])\d+,)\d+(,\d+)+(?![\d.])/y;

function parse(file: string, text: string): SpecSource {
  const lineCounter = new LineCounter();
  const at = (offset: number): string => `${file}:${Math.max(1, lineCounter.linePos(offset).line)}`;
  const fail: Fail = (offset, message) => {
    throw new InputError(`${at(offset)}: ${message}`);
  };
  const tree = new Tree(soleDocument(text, lineCounter, fail), fail);
  const commasAreExact = isJson(text);

  function spelling(path: SpecPath): Spelling {
    const { node } = tree.find(path);
    if (!isScalar(node)) return { text: '' };
    DIGITS_AND_COMMAS.lastIndex = offsetOf(node);
    return { text: node.source ?? '', withCommas: commasAreExact ? undefined : DIGITS_AND_COMMAS.exec(text)?.[0] };
  }

  return {
    value: tree.value(),
    name: basename(file, extname(file)),
    folder: dirname(file),
    locate: (path) => at(offsetOf(tree.find(path).place)),
    spelling,
    isTemplate: (path) => tree.isTemplate(path),
  };
}

function expandTabs(indent: string, width: number): string {
  return [...indent].reduce(
    (done, next) => done + (next === '\t' ? ' '.repeat(width - (done.length % width)) : next),
    '',
  );
}

/** Parses a spec's text. YAML forbids tabs in indentation, but they pass if all usual tab widths give one meaning. */
export function parseSpec(file: string, written: string): SpecSource {
  const spaced = written.replace(PASTED_SPACING, (spacing) => spacing.replaceAll('\u00a0', ' '));
  const text = withoutJsonComments(file, spaced.replace(CODE_FENCE, '$1\n$2'));
  const firstTab = text.search(INDENT_WITH_TAB);
  if (firstTab < 0) return parse(file, text);

  const readings: SpecSource[] = [];
  const errors: unknown[] = [];
  for (const width of TAB_WIDTHS) {
    const expanded = text.replace(INDENT_WITH_TAB, (indent) => expandTabs(indent, width));
    try {
      readings.push(parse(file, expanded));
    } catch (error) {
      errors.push(error);
    }
  }
  const valid = readings.filter(isValid);
  const line = text.slice(0, firstTab).split('\n').length;
  const advice = 'Indent with spaces, not tabs.';
  if (new Set(valid.map((reading) => canonicalJson(reading.value))).size > 1) {
    throw new InputError(`${file}:${line}: the meaning depends on the width of a tab. ${advice}`);
  }
  if (readings.length === 0) throw new InputError(`${messageOf(errors[0])} ${advice}`);
  return valid[0] ?? readings[0];
}
