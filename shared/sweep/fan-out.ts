/** Problems tend to be listed from easy to hard. Taking both ends in turn makes early progress typical of the rest. */
export function fromBothEnds(batches: number[]): number[] {
  return batches.map((_, turn) => batches[turn % 2 === 0 ? turn / 2 : batches.length - (turn + 1) / 2]);
}
