import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { endsRun, graphOf, instancesOf, KINDS, openState } from './states.js';

const TENURES = [0, 0, 1, 3, 10, 30, 511, 512, 2.5, Number.POSITIVE_INFINITY];
const ASPIRATIONS = [undefined, -3, -1, -0.5, 0, 1, 1e9, Number.NaN];

/** A walk that bars moves at will, with the state's tabu list or with an array and a filter. Returns all that it saw. */
function walk(csp, seed: number, usesList: boolean) {
  const random = new Xoshiro(seedFrom(seed));
  const { search, effort } = openState(csp, {}, { random, isPlain: !usesList });
  const pick = (list) => list[random.below(list.length)];
  const lastTabuStep = new Float64Array(search.moveLimit);
  const seen = [];
  // Starting with one colour keeps an easy graph unsolved for a while.
  const start = () => search.start(csp.domains.map(() => 0));
  endsRun(() => {
    start();
    for (let step = 1; step <= 40 && search.step(); step++) {
      for (let left = random.below(8); left > 0; left--) {
        const [move, steps] = [search.randomMove(search.randomConflicted()), pick(TENURES)];
        if (move !== undefined && usesList) search.makeTabu(move, steps);
        else if (move !== undefined) lastTabuStep[move] = step + steps;
      }
      const aspiration = pick(ASPIRATIONS);
      const move = usesList
        ? search.bestNonTabuMove(aspiration)
        : search.bestMove((each, change) => lastTabuStep[each] < step || change < aspiration);
      seen.push(move, search.bestChange, search.bestMove(), search.bestMoveOf(search.randomConflicted()));
      if (move !== undefined) seen.push(usesList ? search.isTabu(move) : lastTabuStep[move] >= step);
      if (random.below(2)) search.make(move);
      const event = random.below(60);
      if (event === 0) search.setWeight(search.randomViolated(), 1.5);
      if (event !== 1) continue;
      start();
      lastTabuStep.fill(0);
    }
  });
  return { seen, outcome: effort.outcome() };
}

test.each(KINDS)('on %s, the tabu list gives the moves that a filter gives on the reference tracker', (kind) => {
  const property = fc.property(instancesOf(kind), fc.nat(), (csp, seed) => {
    expect(walk(csp, seed, true)).toEqual(walk(csp, seed, false));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a tenure longer than the timing wheel ends at its own step', () => {
  const { search } = openState(graphOf([2, 2, 2], [[0, 1]]));
  search.start([0, 0, 0]);
  search.makeTabu(1, 1200);
  let steps = 0;
  while (search.step() && search.isTabu(1)) steps++;
  expect(steps).toBe(1200);
});

test('a variable with more constraints than a 16-bit counter can count has the right costs', () => {
  const leaves = 9000;
  const edges = Array.from({ length: leaves }, (_, leaf) => [0, leaf + 1]);
  const { search } = openState(graphOf(Array(leaves + 1).fill(3), edges));
  search.start(Array(leaves + 1).fill(0));
  search.makeTabu(search.move(0, 1), 5);
  expect([search.bestNonTabuMove(), search.bestChange]).toEqual([search.move(0, 2), -leaves]);
});
