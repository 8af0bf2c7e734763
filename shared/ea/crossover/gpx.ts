import { defineCrossover } from '../../search/parts/define.js';
import type { Random } from '../../support/random.js';

const UNPLACED = -1;

/** The colour of a largest class, uniform among equals. */
function largestClass(sizes: readonly number[], random: Random): number {
  const largest = Math.max(...sizes);
  const tied = [...sizes.keys()].filter((colour) => sizes[colour] === largest);
  return tied[random.below(tied.length)];
}

/**
 * Greedy partition crossover (Galinier and Hao, 1999), for graph colouring. The parents take turns to give the child
 * their largest class of vertices that are not yet placed. The vertices left over get uniform colours.
 */
export default defineCrossover({
  name: 'gpx',
  representation: 'integer',
  problem: 'colouring',
  children: 1,
  cross(parents, { csp, random }) {
    const colours = csp.domains[0].length;
    const classes = parents.map((parent) => {
      const members = Array.from({ length: colours }, (): number[] => []);
      for (let vertex = 0; vertex < parent.length; vertex++) members[parent[vertex]].push(vertex);
      return members;
    });
    const unplacedCounts = classes.map((members) => members.map((vertices) => vertices.length));
    const child = parents[0].map(() => UNPLACED);
    for (let colour = 0; colour < colours; colour++) {
      const donor = colour % 2;
      for (const vertex of classes[donor][largestClass(unplacedCounts[donor], random)]) {
        if (child[vertex] !== UNPLACED) continue;
        child[vertex] = colour;
        unplacedCounts[0][parents[0][vertex]]--;
        unplacedCounts[1][parents[1][vertex]]--;
      }
    }
    return [child.map((colour) => (colour === UNPLACED ? random.below(colours) : colour))];
  },
});
