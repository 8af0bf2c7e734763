import type { Csp } from '../csp.js';
import { isColouring } from '../graph.js';
import type { Network } from './network.js';

const CLIQUE_STARTS = 50;

/**
 * Greedily finds a large clique of a graph colouring. For any other problem the clique is empty. Colours are
 * interchangeable, so the search can break that symmetry by fixing the clique's colours.
 */
export function cliqueToColour(csp: Csp, { firstArc, target }: Network): number[] {
  if (csp.constraints.length === 0 || !isColouring(csp)) return [];
  const degreeOf = (vertex: number): number => firstArc[vertex + 1] - firstArc[vertex];
  const byDegree = [...csp.domains.keys()].sort((x, y) => degreeOf(y) - degreeOf(x));
  let largest: number[] = [];
  for (const start of byDegree.slice(0, CLIQUE_STARTS)) {
    const clique: number[] = [];
    const neighboursInClique = new Int32Array(byDegree.length);
    for (const vertex of [start, ...byDegree]) {
      if (neighboursInClique[vertex] < clique.length) continue;
      clique.push(vertex);
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) neighboursInClique[target[arc]]++;
    }
    if (clique.length > largest.length) largest = clique;
  }
  return largest;
}
