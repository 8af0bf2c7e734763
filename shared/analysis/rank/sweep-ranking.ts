import type { ResolvedSpec } from '../../plan/manifest.js';
import { InputError } from '../../support/errors.js';
import { indexNamed } from '../../support/index-named.js';
import { counted, formatCount } from '../../support/numbers.js';
import { checkMeasureName } from '../comparable.js';
import { canMeasure } from '../design/counted-measures.js';
import { algorithmLabels } from '../design/labels.js';
import { isEffort, MEASURES, type Measure, UNCOUNTED_WORK } from '../measures.js';
import { algorithmCalled, checkPossible, checkRecorded } from '../request.js';
import { checkScorable, defaultMeasure } from '../scores.js';
import { ALPHA } from '../statistics/intervals.js';
import { pairCount } from '../statistics/paired-test.js';
import { copiesNotice, distinctInstances, type InstanceContents } from '../tally/distinct.js';
import type { UnitTally } from '../tally/unit-tally.js';
import { timingNotes } from '../timing.js';
import { type CellScores, cellScoresOf, scoreTableOf } from './instance-scores.js';
import { type Ranking, rankingOf, totalOf } from './ranking.js';
import { namedFew, verdictOf } from './verdict.js';

/** With more algorithms, a list of all pairs would take over 100 MB as JSON. */
const MOST_WITH_ALL_PAIRS = 1000;

export interface RankOptions {
  /** Default: `evaluations`, or the measure of effort in which the sweep has a budget. */
  measure?: Measure;
  /** The names of the problems to rank on. Default: all. */
  problems?: string[];
  /** The names or labels of the algorithms to rank. Default: all that have the measure. */
  algorithms?: string[];
}

export interface RankedAlgorithm {
  name: string;
  label: string;
  meanRank: number;
  /** The mean score of a run: PAR10 for effort, and otherwise the measure itself. */
  score: number;
  /** The same as `score` for a measure of effort. Otherwise it is NaN, which JSON writes as null. */
  par10: number;
  /** The places, counted from 1, that are significantly worse. Each entry is the first and last of a range. */
  betterThan: [first: number, last: number][];
}

/** What `rank --json` prints. */
export interface SweepRanking {
  measure: Measure;
  /** How many distinct instances were ranked. */
  instances: number;
  friedman: { statistic: number; p: number };
  /** Best first. */
  algorithms: RankedAlgorithm[];
  /** `a` has the better mean rank. `effect` runs from 1 if `a` is better wherever they differ, to -1 if `b` is. */
  pairs: { a: string; b: string; p: number; pHolm: number; effect: number; differs: boolean }[];
  /** The longest stretches of `algorithms` in which no pair differs. */
  groups: string[][];
  alpha: number;
  /** How many instances are left out because an algorithm lacks runs on them. */
  missingInstances: number;
  outcome: 'differences' | 'no-difference' | 'all-tied' | 'too-few-instances';
  verdict: string;
  /** What limits the verdict. */
  notes: string[];
}

export function uncountedNote(names: readonly string[]): string {
  return `${names.length > 1 ? 'Each of ' : ''}${namedFew(names)} ${UNCOUNTED_WORK}`;
}

/** For each place, the ranges of the places that it beats. */
function beatenPlaces({ algorithms, pairsFrom }: Ranking): RankedAlgorithm['betterThan'][] {
  const beaten = algorithms.map((): RankedAlgorithm['betterThan'] => []);
  for (const place of algorithms.keys()) {
    for (const [offset, { differs, effect }] of pairsFrom(place).entries()) {
      if (!differs) continue;
      const [winner, loser] = effect > 0 ? [place, place + 1 + offset] : [place + 1 + offset, place];
      const last = beaten[winner].at(-1);
      if (last?.[1] === loser) last[1]++;
      else beaten[winner].push([loser + 1, loser + 1]);
    }
  }
  return beaten;
}

/** Checks what a user asks to rank, takes the totals of those cells, and ranks them. */
export class Ranker {
  readonly measure: Measure;
  readonly algorithms: number[];
  readonly problems: number[];
  /** By algorithm, then problem. Only the scores are kept of each cell's totals. */
  private readonly cells: (CellScores | undefined)[][];
  private readonly counts: UnitTally['runs'][] = [];
  private readonly uncounted = new Set<number>();
  private readonly notes: string[] = [];

  constructor(
    private readonly spec: ResolvedSpec,
    { measure, problems = [], algorithms = [] }: RankOptions = {},
  ) {
    const namedProblems = problems.map((name) => indexNamed(spec.problems, name, 'problem'));
    this.problems = [...spec.problems.keys()].filter((at) => problems.length === 0 || namedProblems.includes(at));
    this.measure = measure ?? defaultMeasure(spec, this.problems);
    checkMeasureName(this.measure);
    const named = algorithms.map((name) => algorithmCalled(spec, name));
    const asked = [...spec.algorithms.keys()].filter((at) => named.length === 0 || named.includes(at));
    if (asked.length < 2) {
      const subject = named.length > 0 ? '--algorithm names' : 'The sweep has';
      throw new InputError(`${subject} only one algorithm, ${this.namesOf(asked)}. A ranking takes two or more.`);
    }
    const measured = asked.filter((at) => canMeasure(spec.algorithms[at], this.measure));
    this.algorithms = named.length === 0 && measured.length > 1 ? measured : asked;
    checkScorable(spec, this.measure, this.algorithms, this.problems);
    checkPossible(spec, this.measure);
    this.noteLeftOut(asked, measured, `Native programs have no ${MEASURES[this.measure].name}, so these are left out`);
    this.cells = spec.algorithms.map(() => []);
  }

  add({ algorithm, problem, totals, runs, missesWork }: UnitTally): void {
    this.cells[algorithm][problem] = cellScoresOf(this.spec, problem, totals, this.measure);
    this.counts.push(runs);
    if (missesWork) this.uncounted.add(algorithm);
  }

  ranking(contents: InstanceContents): SweepRanking {
    const { spec, measure, problems, notes } = this;
    checkRecorded(spec, measure, this.counts);
    const entered = this.algorithms.filter((algorithm) => this.cells[algorithm].length > 0);
    const rows = (entered.length > 1 ? entered : this.algorithms).map((algorithm) => this.cells[algorithm]);
    const { scores, slack, missingInstances } = scoreTableOf(rows, distinctInstances(contents, problems));
    if (scores[0].length === 0) {
      throw new InputError(
        `Sweep ${contents.manifest.id} is unfinished: no instance has all runs of all algorithms, so there is nothing to rank. Run it again to finish it.`,
      );
    }
    const ranking = rankingOf(scores, slack);
    const { instances, friedman, outcome } = ranking;
    const [names, labels, beaten] = [this.namesOf(entered), algorithmLabels(spec), beatenPlaces(ranking)];
    this.noteLeftOut(this.algorithms, entered, 'These algorithms have no runs, and are left out');
    if (missingInstances > 0) {
      const all = formatCount(problems.reduce((count, at) => count + spec.problems[at].instances, 0));
      const left = `${counted(missingInstances, 'instance')} of ${all} left out for lack of runs`;
      notes.push(`Partial results: the sweep is unfinished, with ${left}.`);
    }
    if (this.uncounted.size > 0) notes.push(uncountedNote(this.namesOf([...this.uncounted])));
    notes.push(...[copiesNotice(contents.contentIds, problems) ?? []].flat(), ...timingNotes(spec, measure));
    const listsAllPairs = names.length <= MOST_WITH_ALL_PAIRS;
    if (!listsAllPairs) {
      notes.push(
        `All ${formatCount(pairCount(names.length))} pairs were tested, but "pairs" lists only those of the first place. To list all, choose at most ${formatCount(MOST_WITH_ALL_PAIRS)} algorithms with --algorithm.`,
      );
    }
    return {
      measure,
      instances,
      friedman,
      algorithms: ranking.algorithms.map(({ algorithm, meanRank }, place) => {
        const score = totalOf(scores[algorithm]) / (instances * spec.runs);
        const par10 = isEffort(measure) ? score : Number.NaN;
        return {
          name: names[algorithm],
          label: labels[entered[algorithm]],
          meanRank,
          score,
          par10,
          betterThan: beaten[place],
        };
      }),
      pairs: (listsAllPairs ? [...names.keys()] : [0])
        .flatMap(ranking.pairsFrom)
        .map((pair) => ({ ...pair, a: names[pair.a], b: names[pair.b] })),
      groups: ranking.groups.map((group) => group.map((algorithm) => names[algorithm])),
      alpha: ALPHA,
      missingInstances,
      outcome,
      verdict: verdictOf(ranking, names, measure),
      notes,
    };
  }

  private namesOf(algorithms: readonly number[]): string[] {
    return algorithms.map((algorithm) => this.spec.algorithms[algorithm].name);
  }

  private noteLeftOut(all: readonly number[], kept: readonly number[], reason: string): void {
    const leftOut = all.filter((algorithm) => !kept.includes(algorithm));
    if (leftOut.length > 0) this.notes.push(`${reason}: ${namedFew(this.namesOf(leftOut))}.`);
  }
}
