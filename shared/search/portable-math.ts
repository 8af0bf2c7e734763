// Math.exp, Math.log, Math.pow and ** may differ in the last bit between platforms. These use only + − × ÷, which
// IEEE 754 fixes, so that runs repeat everywhere.

/** ln 2 in two parts. The first has so few bits that its product with an exponent is exact. */
const LN2_HIGH = 2977044471 / 4294967296;
const LN2_LOW = 1.9082149292705877e-10;

const LOWEST_EXPONENT = -1074;
const HIGHEST_EXPONENT = 1023;

const POWERS_OF_TWO = new Float64Array(HIGHEST_EXPONENT - LOWEST_EXPONENT + 1);
for (let at = 0, power = Number.MIN_VALUE; at < POWERS_OF_TWO.length; at++, power *= 2) POWERS_OF_TWO[at] = power;

const twoTo = (exponent: number): number => POWERS_OF_TWO[exponent - LOWEST_EXPONENT];

/** e^x, to a relative error of 5e-16. */
export function exp(x: number): number {
  if (!(x > -746 && x < 710)) return x < 0 ? 0 : x * Number.POSITIVE_INFINITY;
  // e^x = 2^k e^r with |r| <= ln 2 / 2. Taylor's series to r^13 is grouped so that its products are independent.
  const k = Math.floor(x * Math.LOG2E + 0.5) | 0;
  const r = x - k * LN2_HIGH - k * LN2_LOW;
  const r2 = r * r;
  const r4 = r2 * r2;
  const low = 1 / 2 + r * (1 / 6) + r2 * (1 / 24 + r * (1 / 120));
  const middle = 1 / 720 + r * (1 / 5040) + r2 * (1 / 40320 + r * (1 / 362880));
  const high = 1 / 3628800 + r * (1 / 39916800) + r2 * (1 / 479001600 + r * (1 / 6227020800));
  // The power is applied in two halves, since 2^k itself may be out of range.
  return (1 + (r + r2 * (low + r4 * (middle + r4 * high)))) * twoTo(k >> 1) * twoTo(k - (k >> 1));
}

/** The k with 2^k <= x < 2^(k + 1). */
function exponentOf(x: number): number {
  let k = LOWEST_EXPONENT;
  for (let stride = 2048; stride > 0; stride >>= 1) {
    if (k + stride <= HIGHEST_EXPONENT && twoTo(k + stride) <= x) k += stride;
  }
  return k;
}

/** The natural logarithm, to a relative error of 5e-16. */
export function log(x: number): number {
  if (x === 0) return Number.NEGATIVE_INFINITY;
  if (!(x > 0)) return Number.NaN;
  if (x === Number.POSITIVE_INFINITY) return x;
  // x = 2^k m with m near 1, and ln m = 2 (s + s^3 / 3 + s^5 / 5 + …) with s = (m − 1) / (m + 1).
  let k = exponentOf(x);
  let m = x / twoTo(k);
  if (m > Math.SQRT2) {
    m /= 2;
    k++;
  }
  const s = (m - 1) / (m + 1);
  let tail = 0;
  for (let odd = 21; odd > 1; odd -= 2) tail = (tail + 1 / odd) * s * s;
  return k * LN2_HIGH + (2 * s + (2 * s * tail + k * LN2_LOW));
}

const MOST_MULTIPLIED = 1024;

/** base^exponent, to a relative error of 1e-12. Small whole exponents multiply, so that pow(10, 3) is exact. */
export function pow(base: number, exponent: number): number {
  const isWhole = Number.isInteger(exponent);
  if (isWhole && Math.abs(exponent) <= MOST_MULTIPLIED) {
    let product = 1;
    for (let rest = Math.abs(exponent), square = base; rest > 0; rest >>= 1, square *= square) {
      if (rest & 1) product *= square;
    }
    return exponent < 0 ? 1 / product : product;
  }
  if (isWhole && base < 0) return (exponent % 2 === 0 ? 1 : -1) * pow(-base, exponent);
  return exp(exponent * log(base));
}
