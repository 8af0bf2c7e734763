import { defineSelection, defineSolver } from 'sawsweep/plugin';

// The two parts that FlipGA (Marchiori and Rossi, 1999) adds to the loop. memetic-flipga.yaml has the rest.

/** Tries to flip each variable in a random order, and keeps each flip that is no worse, until a pass gains nothing. */
const flipHeuristic = defineSolver({
  name: 'flip-heuristic',
  representation: 'integer',
  solve({ search, random }) {
    search.start();
    const order = Array.from({ length: search.variableCount }, (_, variable) => variable);
    for (let last = order.length - 1; last > 0; last--) {
      const other = random.below(last + 1);
      [order[last], order[other]] = [order[other], order[last]];
    }
    for (let before = Number.POSITIVE_INFINITY; search.violatedCount < before && search.step(); ) {
      before = search.violatedCount;
      for (const variable of order) {
        const flip = search.randomMove(variable);
        if (search.change(flip) <= 0) search.make(flip);
      }
    }
  },
});

/** Picks a parent in proportion to the number of constraints that it satisfies. */
const proportional = defineSelection({
  name: 'proportional',
  select(population, { random, scopes }) {
    let left = random.fraction() * population.reduce((sum, each) => sum + scopes.length - each.faultCount, 0);
    let rank = 0;
    for (; rank < population.length - 1; rank++) {
      left -= scopes.length - population[rank].faultCount;
      if (left < 0) break;
    }
    return rank;
  },
});

export default [flipHeuristic, proportional];
