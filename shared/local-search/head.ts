import gpx from '../ea/crossover/gpx.js';
import { defineSolver } from '../search/parts/define.js';
import { tabu } from './tabu.js';

/** Whether two colourings agree on 99% of the vertices, once their colours are matched greedily by overlap. */
export function areAlike(a: readonly number[], b: readonly number[], colours: number): boolean {
  const overlaps = new Map<number, number>();
  for (let vertex = 0; vertex < a.length; vertex++) {
    const pair = a[vertex] * colours + b[vertex];
    overlaps.set(pair, (overlaps.get(pair) ?? 0) + 1);
  }
  const [matchedInA, matchedInB] = [new Set<number>(), new Set<number>()];
  let agreed = 0;
  for (const [pair, overlap] of [...overlaps].sort((x, y) => y[1] - x[1] || x[0] - y[0])) {
    const [inA, inB] = [Math.floor(pair / colours), pair % colours];
    if (matchedInA.has(inA) || matchedInB.has(inB)) continue;
    matchedInA.add(inA);
    matchedInB.add(inB);
    agreed += overlap;
  }
  return agreed >= Math.floor((99 * a.length) / 100);
}

/**
 * HEAD, the Hybrid Evolutionary Algorithm in Duet (Moalic and Gondran, 2018), for graph colouring. Two parents are
 * crossed with GPX and improved by tabu search. After each cycle, the best colouring of the cycle before replaces one.
 */
export const head = defineSolver({
  name: 'head',
  representation: 'integer',
  problem: 'colouring',
  parameters: {
    length: { type: 'integer', default: 8000, min: 1 },
    cycle: { type: 'integer', default: 10, min: 1 },
  },
  solve({ search, random, csp, randomGenome, contextFor, parameters: { length, cycle } }): void {
    const alike = (a: number[], b: number[]): boolean => areAlike(a, b, csp.domains[0].length);
    const runTabu = (): void => tabu.solve(contextFor(tabu));
    const unranked = (assignment: number[]) => ({ assignment, violatedCount: Number.POSITIVE_INFINITY });

    // The authors' program stops when the parents have converged. This one starts again, until the budget ends the run.
    for (;;) {
      let parents = [randomGenome(), randomGenome()];
      const elites = [unranked(randomGenome()), unranked(randomGenome())];
      let current = 0;
      for (let generation = 1; ; generation++) {
        const children = [parents, [parents[1], parents[0]]].map((pair) => gpx.cross(pair, contextFor(gpx))[0]);
        const improved = children.map((child) => search.improve(child, length, runTabu));
        for (const child of improved) if (child.violatedCount <= elites[current].violatedCount) elites[current] = child;
        parents = improved.map(({ assignment }) => assignment);
        if (generation % cycle !== 0 && !alike(parents[0], parents[1])) continue;

        current = 1 - current;
        const elite = elites[current].assignment;
        const drawn = random.below(2);
        parents[alike(parents[1 - drawn], elite) ? 1 - drawn : drawn] = elite;
        elites[current] = unranked(elite);
        if (alike(parents[0], parents[1])) break;
      }
    }
  },
});
