import { SpecError, type SpecPath, type Spelling } from '../source.js';
import type { Expected } from './expected.js';

const NUMBER = /^[+-]?(\d+(_\d+)*(\.\d*(_\d+)*)?|\.\d+)(e[+-]?\d+)?$/i;
const ONE_POINT = /^[1-9]\d{0,2}\.\d{3}$/;
const GROUPED = /^[1-9]\d{0,2}([.,'’\s]\d{3})+$/;

const digitsOf = (written: string): string => written.replace(/\D/g, '');

function decimalCommaAdvice(written: string): string {
  const [withPoint, apart] = [written.split(',').slice(0, 2).join('.'), written.replaceAll(',', ', ')];
  return `Write ${withPoint}, with a point. For separate values, write [${apart}].`;
}

/** Refuses decimal commas and thousands separators. `isCut` says that YAML has split `written` into several values. */
function checkCommas(written: string, isCut: boolean, expected: Expected, path: SpecPath, notes: SpecError[]): void {
  const groups = written.split(',');
  const couldBePairs = groups.length % 2 === 0;
  if (couldBePairs && expected.number === 'decimal') {
    // Released specs may write a parameter's two values as [1,5], so this gets only a notice.
    if (isCut && expected.parameter && groups[0] !== '0' && !/,0\d/.test(written)) {
      const advice = `is read as ${groups.length} values. Is that a decimal comma? ${decimalCommaAdvice(written)}`;
      notes.push(new SpecError(path, `${written} ${advice}`));
      return;
    }
    if (!expected.parameter || !GROUPED.test(written)) {
      throw new SpecError(path, `${written} has a decimal comma. ${decimalCommaAdvice(written)}`);
    }
  }
  if (/,0\d\d(,|$)/.test(written) || (GROUPED.test(written) && !(isCut && typeof path.at(-1) === 'number'))) {
    const mended = GROUPED.test(written) ? `Write ${digitsOf(written)}.` : 'Leave it out.';
    throw new SpecError(path, `${written} has a thousands separator. ${mended}`);
  }
}

/** Returns the number that `value` spells, if it spells one. A number that can be read in two ways is refused. */
export function readNumber(
  value: unknown,
  spelling: Spelling | undefined,
  expected: Expected,
  path: SpecPath,
  notes: SpecError[],
): number | undefined {
  if (typeof value !== 'number' && typeof value !== 'string') return undefined;
  const written = typeof value === 'string' ? value.trim() : (spelling?.text ?? '');
  if (/^\d+(,\d+)+$/.test(written)) checkCommas(written, false, expected, path, notes);
  else if (spelling?.withCommas) checkCommas(spelling.withCommas, true, expected, path, notes);
  if (!ONE_POINT.test(written)) {
    if (GROUPED.test(written)) {
      throw new SpecError(path, `${written} has a thousands separator. Write ${digitsOf(written)}.`);
    }
  } else if (expected.number === 'whole') {
    const choices = [digitsOf(written), ...(Number.isInteger(Number(written)) ? [Number(written)] : [])];
    throw new SpecError(
      path,
      `does ${written} have a thousands separator or a fraction? Write ${choices.join(' or ')}.`,
    );
  }
  if (typeof value === 'number') return value;
  return NUMBER.test(written) ? Number(written.replaceAll('_', '')) : undefined;
}
