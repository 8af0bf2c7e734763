/** Holm's step-down correction for multiple tests. The corrected p-values are in the order given. */
export function holm(pValues: readonly number[]): number[] {
  const adjusted = [...pValues];
  const ascending = [...pValues.keys()].sort((a, b) => pValues[a] - pValues[b]);
  let highest = 0;
  for (const [place, index] of ascending.entries()) {
    highest = Math.max(highest, Math.min(1, pValues[index] * (pValues.length - place)));
    adjusted[index] = highest;
  }
  return adjusted;
}
