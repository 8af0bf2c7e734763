import { leadsOf, totalOf } from '../analysis/rank/ranking.js';
import { conoverP, friedmanTest, type Scores } from '../analysis/statistics/friedman.js';
import { ALPHA } from '../analysis/statistics/intervals.js';
import { signedRankTest } from '../analysis/statistics/wilcoxon.js';
import { affordableCount, defaultBudget, FIRST_TEST } from './budget.js';

/** One algorithm's runs on one instance, summed. */
export interface Trial {
  par10: number;
  evaluations: number;
}

export type RaceEnd = 'one-left' | 'instances' | 'budget';

/** The places of those that are significantly worse than the best. */
export function losersOf(scores: Scores): number[] {
  if (scores.length === 2) {
    const { p, effect } = signedRankTest(leadsOf(scores, 0, 1));
    return p < ALPHA ? [effect > 0 ? 1 : 0] : [];
  }
  const test = friedmanTest(scores);
  if (test.p >= ALPHA) return [];
  const best = Math.min(...test.meanRanks);
  return [...scores.keys()].filter((place) => conoverP(test, scores[0].length, test.meanRanks[place] - best) < ALPHA);
}

/** F-Race, by Birattari, Stützle, Paquete and Varrentrapp. It only decides: the caller makes the runs. */
export class Race {
  /** Lowest PAR10 first, and otherwise in the spec's order. */
  alive: number[];
  end: RaceEnd | undefined;
  /** How many instances are done. */
  instances = 0;
  evaluations = 0;
  /** Both by algorithm, on each instance that it ran on. */
  readonly scores: number[][];
  private readonly spent: number[][];
  /** Those that left for want of budget, and not by a test. */
  readonly droppedByBudget: number[] = [];

  /** `budget` is in evaluations. The instances of the first test are run whatever it is. */
  constructor(
    algorithms: number,
    private readonly available: number,
    private readonly budget?: number,
  ) {
    this.alive = Array.from({ length: algorithms }, (_, algorithm) => algorithm);
    this.scores = this.alive.map(() => []);
    this.spent = this.alive.map(() => []);
  }

  /** Takes the next instance's trials, one for each of `alive`. */
  add(trials: readonly Trial[]): void {
    for (const [place, algorithm] of this.alive.entries()) {
      this.scores[algorithm].push(trials[place].par10);
      this.spent[algorithm].push(trials[place].evaluations);
      this.evaluations += trials[place].evaluations;
    }
    this.instances++;
    const totals = this.scores.map(totalOf);
    this.alive = this.alive.toSorted((a, b) => totals[a] - totals[b] || a - b);
    if (this.instances >= FIRST_TEST) {
      const losers = new Set(losersOf(this.alive.map((algorithm) => this.scores[algorithm])));
      this.alive = this.alive.filter((_, place) => !losers.has(place));
    }
    if (this.alive.length === 1) this.end = 'one-left';
    else if (this.instances === this.available) this.end = 'instances';
    else if (this.instances >= FIRST_TEST) this.keepWithinBudget();
  }

  private keepWithinBudget(): void {
    const { alive, spent, evaluations, instances, available } = this;
    const budget = this.budget ?? defaultBudget(spent, alive, available);
    const costs = alive.map((algorithm) => totalOf(spent[algorithm]) / instances);
    const room = affordableCount(costs, { budget, evaluations, instances, available });
    if (room === 0) this.end = 'budget';
    else this.droppedByBudget.push(...alive.splice(room));
  }
}
