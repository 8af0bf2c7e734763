import { defineSolver } from '../search/parts/define.js';
import { exp } from '../search/portable-math.js';

/** The chance of acceptance is cached for whole changes below this. */
const CACHED_CHANGES = 64;

/** Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983), over the moves of conflicted variables. */
export const annealing = defineSolver({
  name: 'annealing',
  representation: 'integer',
  parameters: {
    temperature: { type: 'number', default: 0.5, min: 0 },
    cooling: { type: 'number', default: 1, min: 0, max: 1 },
  },
  solve({ search, random, parameters }): void {
    const { cooling } = parameters;
    // The temperature never rises, so a change's last chance of acceptance is an upper bound that rejects most draws.
    const lastChances = new Float64Array(CACHED_CHANGES).fill(1);
    search.start();
    for (let { temperature } = parameters; search.step(); temperature *= cooling) {
      const move = search.randomMove(search.randomConflicted());
      const change = search.change(move);
      if (change > 0) {
        const draw = random.fraction();
        const isCached = change < CACHED_CHANGES && (change | 0) === change;
        let chance = isCached ? lastChances[change | 0] : 1;
        if (draw >= chance) continue;
        if (chance === 1 || cooling !== 1) {
          chance = exp(-change / temperature);
          if (isCached) lastChances[change | 0] = chance;
          if (draw >= chance) continue;
        }
      }
      search.make(move);
    }
  },
});
