import { totalOf } from '../analysis/rank/ranking.js';
import { sum } from '../analysis/statistics/intervals.js';

const GRID_SHARE = 1 / 7;
/** Any race may afford this many trials, so that a small grid is raced to its end. */
const FREE_TRIALS = 500;
/** Until this share of the budget is spent, only the tests drop algorithms. */
const GRACE_FRACTION = 0.5;

/** Returns a share of the full grid's estimated cost. `costs` are by algorithm, on each instance that it ran on. */
export function defaultBudget(costs: readonly number[][], alive: readonly number[], available: number): number {
  const share = Math.max(GRID_SHARE, FREE_TRIALS / (costs.length * available));
  if (share >= 1) return Number.POSITIVE_INFINITY;
  // An algorithm that left early may have met only hard instances. The survivors' costs show by how much.
  let total = 0;
  const meanSoFar = costs[alive[0]].map((_, instance) => {
    total += sum(alive.map((algorithm) => costs[algorithm][instance]));
    return total / (instance + 1);
  });
  const eased = (instances: number): number => Math.min(1, meanSoFar[meanSoFar.length - 1] / meanSoFar[instances - 1]);
  const measured = costs.filter((own) => own.length > 0);
  return share * available * sum(measured.map((own) => (totalOf(own) / own.length) * eased(own.length)));
}

interface RaceProgress {
  budget: number;
  spent: number;
  /** How many instances the race has done, and how many it has in all. */
  instances: number;
  available: number;
}

/**
 * Returns how many candidates can go on if their number halves each time that the instances double, as in successive
 * halving, and the budget is to last to the last instance. `costs` are their mean costs on an instance, the best
 * candidate first. It never returns fewer than two.
 */
export function halvingCount(costs: readonly number[], { budget, spent, instances, available }: RaceProgress): number {
  let rounds = 0;
  for (let later = instances; later < available; later++) rounds += instances / later;
  let [count, cost] = [2, costs[0] + costs[1]];
  while (count < costs.length && (cost + costs[count]) * rounds <= budget - spent) cost += costs[count++];
  return count;
}

/** Returns how many algorithms of a grid may go on to the next instance, or 0 if not even two may. */
export function affordableCount(costs: readonly number[], progress: RaceProgress): number {
  const { budget, spent } = progress;
  if (costs[0] + costs[1] > budget - spent) return 0;
  return spent + sum(costs) <= GRACE_FRACTION * budget ? costs.length : halvingCount(costs, progress);
}
