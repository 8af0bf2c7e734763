/**
 * A sum of whole numbers that stays exact beyond 2^53, and so does not depend on their order. Its value is
 * `small + large`. After a trip through JSON, `large` is a decimal string.
 */
export interface ExactSum {
  small: number;
  large: bigint | string;
}

export const emptySum = (): ExactSum => ({ small: 0, large: 0n });

export const exactValue = ({ small, large }: ExactSum): bigint => BigInt(small) + BigInt(large);

/** Adds `value` times `factor`. It uses the slower BigInt arithmetic only when a double would round. */
export function addToSum(sum: ExactSum, value: number, factor = 1): void {
  const small = sum.small + value * factor;
  if (small <= Number.MAX_SAFE_INTEGER) sum.small = small;
  else sum.large = BigInt(sum.large) + BigInt(value) * BigInt(factor);
}

export function mergeSums(sum: ExactSum, more: ExactSum): void {
  sum.large = BigInt(sum.large) + exactValue(more);
}

/** What the mean, standard deviation and range of some whole numbers are computed from. */
export interface Moments {
  count: number;
  sum: ExactSum;
  squares: ExactSum;
  min: number;
  max: number;
}

export const emptyMoments = (): Moments => ({
  count: 0,
  sum: emptySum(),
  squares: emptySum(),
  min: Number.MAX_VALUE,
  max: -Number.MAX_VALUE,
});

export function addToMoments(moments: Moments, value: number): void {
  moments.count++;
  addToSum(moments.sum, value);
  addToSum(moments.squares, value, value);
  if (value < moments.min) moments.min = value;
  if (value > moments.max) moments.max = value;
}

export function mergeMoments(moments: Moments, more: Moments): void {
  moments.count += more.count;
  mergeSums(moments.sum, more.sum);
  mergeSums(moments.squares, more.squares);
  moments.min = Math.min(moments.min, more.min);
  moments.max = Math.max(moments.max, more.max);
}

/** The sample standard deviation, which needs two values. */
export function deviationOf({ count, sum, squares }: Moments): number | undefined {
  if (count < 2) return undefined;
  return Math.sqrt(Number(BigInt(count) * exactValue(squares) - exactValue(sum) ** 2n) / count / (count - 1));
}

/** The same by Welford's update, whose rounding decides the last digit of `aes_sd` in released files. */
export function welfordDeviation(values: readonly number[]): number | undefined {
  let [mean, squares] = [0, 0];
  for (const [index, value] of values.entries()) {
    const deviation = value - mean;
    mean += deviation / (index + 1);
    squares += deviation * (value - mean);
  }
  return values.length > 1 ? Math.sqrt(squares / (values.length - 1)) : undefined;
}
