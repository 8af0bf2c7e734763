import { totalOf } from '../analysis/rank/ranking.js';
import { sum } from '../analysis/statistics/intervals.js';

/** So many instances come before any algorithm is dropped. */
export const FIRST_TEST = 5;

const GRID_SHARE = 1 / 7;
/** Pairs of an algorithm and an instance that any race may afford, so that a small grid is raced to its end. */
const FREE_TRIALS = 500;
/** Until this share of the budget is spent, only the tests drop algorithms. */
const GRACE_FRACTION = 0.5;

/** A share of what the full grid seems to cost. `spent` is by algorithm, on each instance that it ran on. */
export function defaultBudget(spent: readonly number[][], alive: readonly number[], available: number): number {
  const share = Math.max(GRID_SHARE, FREE_TRIALS / (spent.length * available));
  if (share >= 1) return Number.POSITIVE_INFINITY;
  // An algorithm that left early may have met only hard instances. The survivors show by how much.
  let total = 0;
  const meanSoFar = spent[alive[0]].map((_, instance) => {
    total += sum(alive.map((algorithm) => spent[algorithm][instance]));
    return total / (instance + 1);
  });
  const eased = (instances: number): number => Math.min(1, meanSoFar[meanSoFar.length - 1] / meanSoFar[instances - 1]);
  return share * available * sum(spent.map((own) => (totalOf(own) / own.length) * eased(own.length)));
}

interface RaceProgress {
  budget: number;
  evaluations: number;
  instances: number;
  available: number;
}

/**
 * How many algorithms may go on to the next instance, or 0 if not even two may. `costs` are their mean evaluations on
 * an instance, best algorithm first. The field is narrowed so that, if it halved each time that the instances double,
 * the budget would last to the end.
 */
export function affordableCount(
  costs: readonly number[],
  { budget, evaluations, instances, available }: RaceProgress,
): number {
  const left = budget - evaluations;
  if (costs[0] + costs[1] > left) return 0;
  if (evaluations + sum(costs) <= GRACE_FRACTION * budget) return costs.length;
  let rounds = 0;
  for (let later = instances; later < available; later++) rounds += instances / later;
  let [room, cost] = [2, costs[0] + costs[1]];
  while (room < costs.length && (cost + costs[room]) * rounds <= left) cost += costs[room++];
  return room;
}
