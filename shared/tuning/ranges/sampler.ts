import { mean, sum } from '../../analysis/statistics/intervals.js';
import { log } from '../../search/portable-math.js';
import type { Random } from '../../support/random.js';
import { positionOf, valueAt } from './scale.js';
import type { Dimension, Point } from './space.js';

/** The standard deviation of a uniform position. */
const UNIFORM_DEVIATION = Math.sqrt(1 / 12);
/** New settings lie around the elites with this share of the spread among the good settings. */
const SPREAD_FACTOR = 0.8;
/** A deviation falls by at most this factor in one iteration, since a few settings may agree by chance. */
const FASTEST_NARROWING = 0.5;
/** The chance that a new setting takes over a choice from its elite. */
const INHERITANCE = 0.5;

/** Draws from the standard normal distribution, by Marsaglia's polar method. */
function normal(random: Random): number {
  for (;;) {
    const [x, y] = [2 * random.fraction() - 1, 2 * random.fraction() - 1];
    const square = x * x + y * y;
    if (square > 0 && square < 1) return x * Math.sqrt((-2 * log(square)) / square);
  }
}

/** Draws an index with a chance in proportion to its weight. */
function weightedIndex(weights: readonly number[], random: Random): number {
  let rest = random.fraction() * sum(weights);
  for (const [index, weight] of weights.entries()) {
    rest -= weight;
    if (rest < 0) return index;
  }
  return weights.length - 1;
}

/** What the iterations so far have shown about one dimension. */
interface Marginal {
  /** For a range, in positions. */
  deviation: number;
  centre?: number;
  /** For choices without an order. */
  chances: number[];
}

/** Draws settings: uniformly at first, and then near the elites. */
export class Sampler {
  private readonly marginals: Marginal[];
  private elites: readonly Point[] = [];

  constructor(
    private readonly dimensions: readonly Dimension[],
    private readonly random: Random,
  ) {
    this.marginals = dimensions.map(({ choices = [] }) => ({
      deviation: UNIFORM_DEVIATION,
      chances: choices.map(() => 1 / choices.length),
    }));
  }

  /** Learns from a race. Both lists have the best setting first. `good` begins with the elites, and is longer. */
  update(elites: readonly Point[], good: readonly Point[]): void {
    this.elites = elites;
    for (const [at, { range }] of this.dimensions.entries()) {
      const marginal = this.marginals[at];
      const values = good.map((point) => point[at]).filter((value) => value !== undefined);
      if (values.length < 2) continue;
      if (!range) {
        const shareOf = (choice: number): number => values.filter((value) => value === choice).length / values.length;
        marginal.chances = marginal.chances.map((chance, choice) => (chance + shareOf(choice)) / 2);
        continue;
      }
      const positions = values.map((value) => positionOf(range, value));
      const middle = mean(positions);
      const spread = Math.sqrt(sum(positions.map((each) => (each - middle) * (each - middle))) / (values.length - 1));
      marginal.deviation = Math.max(SPREAD_FACTOR * spread, FASTEST_NARROWING * marginal.deviation);
      // These are the recombination weights of CMA-ES.
      const weights = positions.map((_, rank) => log(values.length + 0.5) - log(rank + 1));
      marginal.centre = sum(positions.map((each, rank) => each * weights[rank])) / sum(weights);
    }
  }

  /** Returns the best elite's choices with the good settings' weighted mean in each range, which averages out noise. */
  centre(): Point | undefined {
    const [best] = this.elites;
    if (!best) return undefined;
    return this.pointOf(({ range }, { centre }, at) =>
      range && centre !== undefined ? valueAt(range, centre) : best[at],
    );
  }

  /** Draws a setting near an elite, more often near a better one. `widening` multiplies the deviations. */
  sample(widening = 1): Point {
    const { elites, random } = this;
    const weights = elites.map((_, rank) => elites.length - rank);
    const parent = elites.length > 0 ? elites[weightedIndex(weights, random)] : [];
    return this.pointOf(({ range }, { deviation, chances }, at) => {
      const inherited = parent[at];
      if (inherited === undefined) return undefined;
      if (!range) return random.fraction() < INHERITANCE / widening ? inherited : weightedIndex(chances, random);
      for (const start = positionOf(range, inherited); ; ) {
        const position = start + Math.min(1, widening * deviation) * normal(random);
        if (position >= 0 && position <= 1) return valueAt(range, position);
      }
    });
  }

  /** Fills in the active dimensions. A dimension for which `choose` has no value gets a uniform one. */
  private pointOf(choose: (dimension: Dimension, marginal: Marginal, at: number) => number | undefined): Point {
    const point: (number | undefined)[] = [];
    for (const [at, dimension] of this.dimensions.entries()) {
      const { range, choices = [], isActive } = dimension;
      const uniform = (): number =>
        range ? valueAt(range, this.random.fraction()) : this.random.below(choices.length);
      point.push(isActive(point) ? (choose(dimension, this.marginals[at], at) ?? uniform()) : undefined);
    }
    return point;
  }
}
