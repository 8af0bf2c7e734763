import { defineMutation } from '../../search/parts/define.js';

/** The latest table is kept, since the rate seldom changes. */
let powers = new Float64Array(2);

/** Entry k is the chance that k genes in a row stay unchanged. */
export function unchangedChances(rate: number | undefined, length: number): Float64Array {
  const keeps = 1 - (rate ?? 1 / length);
  if (powers[1] === keeps && powers[0] === 1 && powers.length > length) return powers;
  if (powers.length <= length) powers = new Float64Array(length + 1);
  powers[0] = 1;
  for (let at = 1; at < powers.length; at++) powers[at] = powers[at - 1] * keeps;
  return powers;
}

/**
 * Random resetting (Eiben and Smith, 2003). With the chance `rate`, by default 1/n, each variable gets a uniform value,
 * perhaps the one it had.
 */
export default defineMutation({
  name: 'each-gene',
  representation: 'integer',
  parameters: { rate: { type: 'number', optional: true, min: 0, max: 1 } },
  edit(child, { random, csp, parameters }) {
    const { length } = child;
    const unchanged = unchangedChances(parameters.rate, length);
    // One draw gives the geometrically distributed distance to the next variable that changes.
    for (let variable = -1; ; ) {
      const draw = random.fraction();
      let distance = length - 1 - variable;
      if (draw < unchanged[distance]) return;
      for (let tooShort = 0; distance - tooShort > 1; ) {
        const middle = (tooShort + distance) >> 1;
        if (draw < unchanged[middle]) tooShort = middle;
        else distance = middle;
      }
      variable += distance;
      child.set(variable, random.below(csp.domains[variable].length));
    }
  },
});
