import { defineSolver } from '../search/parts/define.js';
import { pow } from '../search/portable-math.js';

/** probSAT (Balint and Schöning, 2012) with its polynomial function of the breaks, for constraints of any kind. */
export const probsat = defineSolver({
  name: 'probsat',
  representation: 'integer',
  // Within these bounds, no move's relative chance overflows or becomes 0.
  parameters: {
    eps: { type: 'number', default: 0.9, min: 0.000001, max: 1_000_000 },
    cb: { type: 'number', default: 2.06, min: 0, max: 50 },
  },
  solve({ search, random, parameters: { eps, cb } }): void {
    search.start();
    const shares = new Float64Array(search.constraintCount + 1);
    while (search.step()) {
      const { count, moves, breaks } = search.repairs(search.randomViolated());
      if (count === 0) continue;
      let total = 0;
      for (let at = 0; at < count; at++) total += shares[breaks[at]] ||= pow(eps + breaks[at], -cb);
      let left = random.fraction() * total;
      let drawn = 0;
      for (let at = 0; at < count - 1; at++) {
        left -= shares[breaks[at]];
        drawn += Number(left >= 0);
      }
      search.make(moves[drawn]);
    }
  },
});
