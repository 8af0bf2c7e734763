import { formatCount } from '../../../support/numbers.js';
import { suggest } from '../../../support/suggest.js';
import { LIMITS } from '../../limits.js';
import { SpecError, type SpecPath, show } from '../source.js';

export const RANGE_KEYS = ['from', 'to', 'step'];

/** The digits of a number's shortest decimal form, and the power of ten that they are multiplied by. */
function decimalOf(number: number): { digits: bigint; exponent: number } {
  const [mantissa, exponent] = number.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

/** Writes a range out. The arithmetic is decimal, so each value equals the same digits written in a list. */
export function rangeValues(range: Record<string, unknown>, path: SpecPath, notes: SpecError[]): number[] {
  const stray = Object.keys(range).find((key) => !RANGE_KEYS.includes(key));
  if (stray !== undefined) {
    throw new SpecError([...path, stray], `unknown key in a range. ${suggest(stray, RANGE_KEYS)}`);
  }
  const given: Record<string, unknown> = { step: 1, ...range };
  const numbers = RANGE_KEYS.map((key) => {
    const value = given[key];
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    const complaint = value === undefined || value === null ? 'needs a value' : `${show(value)} is not allowed`;
    throw new SpecError([...path, key], `${complaint}. Allowed: a number.`);
  });
  const decimals = numbers.map(decimalOf);
  const exponent = Math.min(...decimals.map((each) => each.exponent));
  const [from, to, step] = decimals.map((each) => each.digits * 10n ** BigInt(each.exponent - exponent));
  const described = `from ${numbers[0]} to ${numbers[1]} in steps of ${numbers[2]}`;
  if (step === 0n || (to - from) * step < 0n) {
    throw new SpecError(path, `${described} never arrives. Give a step ${to < from ? 'below' : 'above'} 0.`);
  }
  const length = Number((to - from) / step) + 1;
  if (length > LIMITS.cells) {
    throw new SpecError(path, `${described} is past the limit of ${formatCount(LIMITS.cells)} values.`);
  }
  if (length === 1 && from !== to) {
    notes.push(new SpecError(path, `${described} is only ${numbers[0]}. For more values, give a smaller step.`));
  }
  return Array.from({ length }, (_, at) => Number(`${from + BigInt(at) * step}e${exponent}`));
}
