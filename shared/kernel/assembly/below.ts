/**
 * Scales a random number to below `limit`. It equals floor(number / 2^32 * limit) in doubles, where that product is
 * exact.
 */
export function below(number: u32, limit: u32): u32 {
  return u32((u64(number) * u64(limit)) >> 32);
}
