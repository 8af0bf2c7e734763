import { expect, test } from 'vitest';
import { generateInstance, runAlgorithm } from '../../api/index.js';
import { isSolution } from '../../shared/csp/constraints.js';
import gpx from '../../shared/ea/crossover/gpx.js';
import { areAlike, head } from '../../shared/local-search/head.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { scripted } from '../ea/scripted.js';

const withColours = (colours: number) => ({ domains: [Array(colours).fill(0)] });

test('gpx takes the largest unplaced class from each parent in turn, and colours the rest at random', () => {
  // The first parent gives {3, 4, 5, 6}, the second {1, 2, 7, 9}, and the first then has {0} or {8} left.
  const parents = [
    [0, 0, 0, 1, 1, 1, 1, 2, 2, 2],
    [1, 2, 2, 0, 0, 1, 0, 2, 1, 2],
  ];
  const cross = (...draws) => gpx.cross(parents, { csp: withColours(3), random: scripted(...draws) });
  expect(cross(0, 0, 0, 1)).toEqual([[2, 1, 1, 0, 0, 0, 0, 1, 1, 1]]);
  expect(cross(0, 0, 1, 0)).toEqual([[0, 1, 1, 0, 0, 0, 0, 1, 2, 1]]);
});

test('colourings are alike if 99% of their vertices agree under other names for the colours', () => {
  const a = Array.from({ length: 250 }, (_, vertex) => vertex % 5);
  const changed = (count: number) => a.map((colour, vertex) => (colour + (vertex < count ? 2 : 1)) % 5);
  expect([0, 3, 4].map((count) => areAlike(a, changed(count), 5))).toEqual([true, true, false]);
  // Two classes may not both match one.
  expect(areAlike([0, 0, 1, 1], [0, 0, 0, 0], 2)).toBe(false);
});

test('head brings back the elite of the cycle before, and starts again when its parents stay alike', () => {
  // The stand-in for tabu search returns these colourings and penalties in turn.
  const colouring = (id: number) => {
    const bits = new Xoshiro(seedFrom(id));
    return Array.from({ length: 40 }, () => bits.below(2));
  };
  const results = [5, 3, 4, 4, 6, 6, 7, 7, 1, 1].map((violatedCount, at) => ({
    assignment: colouring(at + 1),
    violatedCount,
  }));
  const [crossed, queue] = [[], [...results]];
  const random = new Xoshiro(seedFrom(1));
  const { cross } = gpx;
  let drawn = 0;
  gpx.cross = (parents) => {
    crossed.push([...parents]);
    return [parents[0]];
  };
  const solve = (improve) =>
    head.solve({
      search: { improve },
      random,
      csp: withColours(2),
      randomGenome: () => colouring(20 + drawn++),
      contextFor: () => {},
      parameters: { length: 1, cycle: 2 },
    });
  const stop = () => expect.fail('enough');
  try {
    expect(() => solve(() => queue.shift() ?? stop())).toThrow('enough');
    expect([crossed[0], crossed[1]]).toEqual([
      [colouring(20), colouring(21)],
      [colouring(21), colouring(20)],
    ]);
    expect(crossed[2]).toEqual([colouring(1), colouring(2)]);
    // After the first cycle the uniform colouring of place B comes in, and after the second the first cycle's best.
    expect(crossed[4]).toContainEqual(colouring(23));
    expect(crossed[8]).toContainEqual(colouring(2));
    expect(drawn).toBe(4);

    // Every child is the same. The first swap brings in a uniform colouring, and the second that same child.
    let left = 4;
    expect(() => solve(() => (left-- > 0 ? results[0] : stop()))).toThrow('enough');
    expect(drawn).toBe(4 + 2 * 4);
  } finally {
    gpx.cross = cross;
  }
});

test('head colours a graph, on both engines and as a plug-in, and its steps are tabu steps', () => {
  const graph = generateInstance({ model: 'colouring', variables: 40, colours: 6, p: 0.5, graph: 'flat' });
  const budget = { maxEvaluations: 1e7, maxSteps: 1e5 };
  const entry = { solver: { name: 'head', length: 30 } };
  const run = runAlgorithm(graph, entry, budget);
  expect(
    isSolution(
      graph,
      run.solution.map((colour) => colour - 1),
    ),
  ).toBe(true);
  expect(run.steps).toBeGreaterThan(60);
  expect(runAlgorithm(graph, entry, { ...budget, engine: 'plain' })).toEqual(run);
  const plugins = [{ ...head, name: 'copy' }];
  expect(runAlgorithm(graph, { solver: { name: 'copy', length: 30 } }, { ...budget, plugins })).toEqual(run);
  expect(runAlgorithm(graph, entry, { ...budget, maxSteps: 45 }).steps).toBe(45);
});
