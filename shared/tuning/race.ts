import { leadsOf } from '../analysis/rank/ranking.js';
import { conoverP, friedmanTest, type Scores } from '../analysis/statistics/friedman.js';
import { ALPHA } from '../analysis/statistics/intervals.js';
import { pairedTest } from '../analysis/statistics/paired-test.js';
import { signedRankTest } from '../analysis/statistics/wilcoxon.js';

/** No test drops a candidate before it has run on this many instances. */
export const FIRST_TEST = 5;

/** The totals of one algorithm's runs on one instance. A lower score is better. */
export interface Trial {
  score: number;
  evaluations: number;
  /** How much worse the score could have been in a slower job. It is 0 where time plays no part. */
  slack?: number;
  /** A plug-in did work that the evaluations leave out. */
  uncounted?: boolean;
}

/** A trial in which the algorithm threw an error. */
export interface FailedTrial {
  error: string;
}

export type TrialResult = Trial | FailedTrial;

export const hasFailed = (trial: TrialResult): trial is FailedTrial => 'error' in trial;

/** Returns the positions of the rows that are significantly worse than the best row. */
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

/**
 * The state of an F-Race (Birattari, Stützle, Paquete and Varrentrapp, 2002). The caller makes the runs, and decides
 * when to test and when to stop. Candidates are numbered from 0.
 */
export class Race {
  /** The candidates that are left, by lowest total score and then by number. */
  alive: number[];
  instances = 0;
  /** The scores by candidate, on each instance that the candidate ran on. */
  readonly scores: number[][];
  /** The candidates that have left, the last to leave first. */
  readonly dropped: { candidate: number; by: 'test' | 'budget' }[] = [];
  /** The error of each candidate that has thrown one. Such a candidate is neither alive nor dropped. */
  readonly errors = new Map<number, string>();
  private readonly slacks: number[][];
  private readonly totals: number[];

  constructor(candidates: number) {
    this.alive = Array.from({ length: candidates }, (_, candidate) => candidate);
    this.scores = this.alive.map(() => []);
    this.slacks = this.alive.map(() => []);
    this.totals = this.alive.map(() => 0);
  }

  /** All candidates that have not failed, the best first. */
  get ranking(): number[] {
    return [...this.alive, ...this.dropped.map(({ candidate }) => candidate)];
  }

  /** Records the next instance. */
  add(trialOf: (candidate: number) => TrialResult): void {
    const { totals, errors } = this;
    for (const candidate of this.alive) {
      const trial = trialOf(candidate);
      if (hasFailed(trial)) errors.set(candidate, trial.error);
      else {
        this.scores[candidate].push(trial.score);
        this.slacks[candidate].push(trial.slack ?? 0);
        totals[candidate] += trial.score;
      }
    }
    this.instances++;
    this.alive = this.alive.filter((each) => !errors.has(each)).sort((a, b) => totals[a] - totals[b] || a - b);
  }

  /** Drops the candidates that the tests find worse than the best, unless they are spared. */
  dropLosers(isSpared: (candidate: number) => boolean = () => false): void {
    if (this.instances < FIRST_TEST || this.alive.length < 2) return;
    const losers = losersOf(this.alive.map((candidate) => this.scores[candidate])).map((place) => this.alive[place]);
    this.drop(
      losers.filter((candidate) => !isSpared(candidate) && this.trailsBeyondSlack(candidate)),
      'test',
    );
  }

  drop(candidates: readonly number[], by: 'test' | 'budget'): void {
    const leaving = new Set(candidates);
    this.dropped.unshift(...candidates.map((candidate) => ({ candidate, by })));
    this.alive = this.alive.filter((candidate) => !leaving.has(candidate));
  }

  /** One job may be slower than another on all instances, so a lead must remain when the leader is slowed down. */
  private trailsBeyondSlack(candidate: number): boolean {
    const { slacks, scores } = this;
    const [leader] = this.alive;
    if (slacks[leader].every((slack) => slack === 0)) return true;
    const { p, effect } = pairedTest(leadsOf(scores, leader, candidate), { a: slacks[leader], b: slacks[candidate] });
    return p < ALPHA && effect > 0;
  }
}
