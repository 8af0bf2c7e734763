import { formatTightness } from '../../support/numbers.js';
import type { Random } from '../../support/random.js';
import { PROBABILITY } from '../../support/spec-key.js';
import { type Csp, MAX_VALUES, MAX_VARIABLES } from '../csp.js';
import { valuesFrom } from '../formats/values.js';
import { Edges } from '../graph.js';
import { type ModelDefinition, VARIABLES } from './definition.js';
import { type InstanceGenerator, pairsOf, rounded } from './generator.js';

const GRAPHS = ['equipartite', 'uniform', 'flat', 'random'] as const;

/** A colouring model has either `p` or the mean `degree`. */
export type ColouringModel = {
  model: 'colouring';
  variables: number;
  colours: number;
  /** The number of hidden classes. Without it, there are as many as `colours`. */
  planted?: number;
  graph: (typeof GRAPHS)[number];
  p?: number;
  degree?: number;
};

type AddEdge = (a: number, b: number) => void;

/** The attempted edge swaps for each edge of a flat graph. That many leave no trace of its regular start. */
const SWITCHES_PER_EDGE = 10;

function shuffled(items: readonly number[], random: Random): number[] {
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const other = random.below(last + 1);
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}

/** Draws each vertex's hidden class. In a graph without a hidden colouring, each vertex has its own class. */
export function drawClasses(
  { variables, colours, planted = colours, graph }: ColouringModel,
  random: Random,
): number[] {
  const vertices = valuesFrom(0, variables);
  if (graph === 'random') return vertices;
  if (graph === 'uniform') return vertices.map(() => random.below(planted));
  return shuffled(vertices, random).map((place) => place % planted);
}

/**
 * Visits each pair with the chance p. It draws the gaps between them, so a sparse graph takes little time. A gap is the
 * largest g with (1 − p)^g above a uniform number, found bit by bit since logarithms differ between platforms.
 */
function drawPairs(vertices: number, p: number, random: Random, visit: AddEdge): void {
  const powers = [1 - p];
  while (powers.length < 31) powers.push(powers[powers.length - 1] * powers[powers.length - 1]);
  for (let a = 0, b = 0; ; visit(a, b)) {
    const threshold = random.fraction();
    b++;
    for (let bit = powers.length - 1, chance = 1; bit >= 0; bit--) {
      if (chance * powers[bit] <= threshold) continue;
      chance *= powers[bit];
      b += 1 << bit;
    }
    for (; b >= vertices && a < vertices; a++) b -= vertices - a - 2;
    if (a >= vertices - 1) return;
  }
}

/** Spreads the edges evenly over both classes, then swaps the ends of random edges, which keeps all degrees. */
function drawFlatEdges(left: number[], right: number[], p: number, random: Random, addEdge: AddEdge): void {
  const count = rounded(p * left.length * right.length);
  if (count === 0) return;
  const from = Int32Array.from({ length: count }, (_, edge) => Math.floor((edge * left.length) / count));
  const to = from.map((_, edge) => edge % right.length);
  const key = (start: number, end: number): number => from[start] * right.length + to[end];
  const present = new Set(from.map((_, edge) => key(edge, edge)));
  for (let attempts = SWITCHES_PER_EDGE * count; attempts > 0; attempts--) {
    const [e, f] = [random.below(count), random.below(count)];
    if (present.has(key(e, f)) || present.has(key(f, e))) continue;
    present.delete(key(e, e));
    present.delete(key(f, f));
    present.add(key(e, f)).add(key(f, e));
    [to[e], to[f]] = [to[f], to[e]];
  }
  const [starts, ends] = [shuffled(left, random), shuffled(right, random)];
  for (let edge = 0; edge < count; edge++) addEdge(starts[from[edge]], ends[to[edge]]);
}

function drawGraph(model: ColouringModel, p: number, random: Random): Csp {
  const { variables, colours, planted = colours, graph } = model;
  const classOf = drawClasses(model, random);
  const edges = new Edges();
  const addEdge: AddEdge = (a, b) => {
    if (classOf[a] !== classOf[b]) edges.add(a, b);
  };
  if (graph === 'flat') {
    const classes = Array.from({ length: planted }, (): number[] => []);
    for (const [vertex, colour] of classOf.entries()) classes[colour].push(vertex);
    for (const [colour, left] of classes.entries()) {
      for (const right of classes.slice(colour + 1)) drawFlatEdges(left, right, p, random, addEdge);
    }
  } else drawPairs(variables, p, random, addEdge);
  return edges.colouring(variables, colours);
}

/** The expected number of pairs of vertices that can be edges. */
function openPairs({ variables, colours, planted = colours, graph }: ColouringModel): number {
  if (graph === 'random') return pairsOf(variables);
  if (graph === 'uniform') return pairsOf(variables) * (1 - 1 / planted);
  const [size, larger] = [Math.floor(variables / planted), variables % planted];
  return pairsOf(variables) - larger * pairsOf(size + 1) - (planted - larger) * pairsOf(size);
}

function densityError({ variables, p, degree }: ColouringModel, pairs: number): string | undefined {
  if (p === undefined && degree === undefined)
    return 'Model colouring needs the chance of an edge, p, or the mean degree. Give one.';
  if (p !== undefined && degree !== undefined) return 'Model colouring takes p or degree, not both. Remove one.';
  const most = (2 * pairs) / variables;
  if (degree === undefined || degree <= most) return undefined;
  return `The mean degree of such a graph is at most ${Math.floor(100 * most) / 100}. Lower degree, or raise variables.`;
}

function generator(model: ColouringModel): InstanceGenerator {
  const { variables, colours, planted = colours, graph, degree } = model;
  const pairs = openPairs(model);
  const p = model.p ?? (degree ? Math.min(1, (degree * variables) / (2 * pairs)) : 0);
  const density = degree === undefined ? 'p' : 'degree';
  return {
    // Only the hidden classes seed the graph, so every `colours` with the same `planted` gets the same graphs.
    parameters: { model: 'colouring', variables, colours: planted, graph, [density]: model[density] },
    size: { values: colours, constraints: p * pairs },
    tableBytes: 0,
    choices: variables + (graph === 'flat' ? 2 * SWITCHES_PER_EDGE * p * pairs : p * pairsOf(variables)),
    sizedBy: `variables or ${density}`,
    tightenedBy: density,
    isPlanted: graph !== 'random' && planted <= colours,
    error: densityError(model, pairs),
    draw: (random) => drawGraph(model, p, random),
  };
}

/** Random graphs to colour. All but the `random` graph hide a colouring, as in Culberson's generator. */
export const colouringModel: ModelDefinition<ColouringModel> = {
  names: ['colouring'],
  keys: {
    variables: VARIABLES,
    colours: {
      type: 'integer',
      min: 1,
      max: MAX_VALUES,
      default: 3,
      help: 'The number of colours, which files with DIMACS graphs take too.',
      aliases: ['k', 'colors'],
    },
    planted: {
      type: 'integer',
      min: 1,
      max: MAX_VALUES,
      help: 'The number of hidden classes. With it, every value of colours gets the same graphs. Default: colours.',
    },
    graph: { type: 'choice', choices: GRAPHS, default: 'equipartite', help: 'How the graph hides a colouring.' },
    p: { ...PROBABILITY, help: 'The probability of an edge.' },
    degree: { type: 'number', min: 0, max: MAX_VARIABLES, help: 'The mean degree, in place of p.' },
  },
  nameParts: ({ colours, planted, graph, p, degree }) => [
    `k${colours}`,
    planted !== undefined && `planted${planted}`,
    graph,
    p === undefined ? `deg${degree}` : `p${formatTightness(p)}`,
  ],
  generator,
};
