import { budgetOf } from '../../plan/manifest.js';
import type { Budget } from '../../search/effort.js';
import { isEffort, limitOf, MEASURES, type Measure, resolutionOf } from '../measures.js';
import { byInstance } from '../rank/instance-scores.js';
import { sum } from '../statistics/intervals.js';
import { type Unit, unitOf } from '../tally/blocks.js';
import { distinctInstances, type InstanceContents } from '../tally/distinct.js';
import { sumsOf, type Totals } from '../tally/totals.js';
import type { UnitTally } from '../tally/unit-tally.js';

export type Side = 'a' | 'b';

export const SIDES = ['a', 'b'] as const;

/** Both algorithms' totals on one instance, or in one run. */
export interface Pair {
  solved: Record<Side, number>;
  /** The measure's sum over all runs. */
  total: Record<Side, number>;
  /** How much better A did in the measure. */
  lead: number;
}

/** The observations of one row of a comparison. */
export interface Pairs {
  unit: Unit;
  pairs: Pair[];
  /** The independent observations of the measure. They are fewer than `pairs` where runs were timed together. */
  observations: Pair[];
}

/** Both algorithms' tallies of one problem. */
export type TallyPair = Record<Side, UnitTally>;

const bySide = <T>(of: (side: Side) => T): Record<Side, T> => ({ a: of('a'), b: of('b') });

/**
 * Failing more cheaply is not being faster. So every unsolved run is charged the whole budget, and two of them tie. If
 * the measure has no budget, the charge is the highest of both algorithms' mean efforts in solved and unsolved runs.
 */
function pairAt(totals: Record<Side, Totals>, block: number, measure: Measure, budget: Budget): Pair {
  const resolution = resolutionOf(measure, budget);
  const solved = bySide((side) => totals[side].runs.solved[block]);
  const all = bySide((side) => sumsOf(totals[side], measure).all[block]);
  const total = bySide((side) => all[side] / resolution);
  if (!isEffort(measure)) return { solved, total, lead: (all.b - all.a) / resolution };
  const inSolved = bySide((side) => sumsOf(totals[side], measure).solved[block]);
  const unsolved = bySide((side) => totals[side].runs.all[block] - solved[side]);
  const means = SIDES.flatMap((side) => [inSolved[side] / solved[side], (all[side] - inSolved[side]) / unsolved[side]]);
  const limit = limitOf(measure, budget);
  const charge = limit === undefined ? Math.max(...means.filter(Number.isFinite)) : limit * resolution;
  const charged = Math.round((unsolved.b - unsolved.a) * charge);
  return { solved, total, lead: (inSolved.b - inSolved.a + charged) / resolution };
}

function combined(pairs: readonly Pair[], divisor: number): Pair {
  const over = (of: (pair: Pair) => number): number => sum(pairs.map(of)) / divisor;
  return {
    solved: bySide((side) => over((pair) => pair.solved[side])),
    total: bySide((side) => over((pair) => pair.total[side])),
    lead: over((pair) => pair.lead),
  };
}

/** Pairs two algorithms' totals on instances and on runs. A unit takes part only if both have all its runs. */
export class Pairing {
  /** By problem, then instance. An instance that lacks runs is undefined. */
  private readonly byInstance: (Pair | undefined)[][];

  constructor(
    private readonly contents: InstanceContents,
    private readonly tallies: readonly TallyPair[],
    private readonly measure: Measure,
  ) {
    const { spec } = contents.manifest;
    this.byInstance = tallies.map((tally, problem) => {
      const { a, b } = bySide((side) => byInstance(spec, problem, tally[side].totals, measure));
      return this.pairsOf({ a: a.totals, b: b.totals }, problem, spec.runs);
    });
  }

  get missingInstances(): number {
    return sum(this.byInstance.map((pairs) => pairs.filter((pair) => !pair).length));
  }

  /** Copies of an instance give one pair, their mean. */
  overInstances(problems: readonly number[]): Pairs {
    const pairs = distinctInstances(this.contents, problems)
      .map((copies) => copies.flatMap(({ problem, block }) => this.byInstance[problem][block] ?? []))
      .filter(({ length }) => length > 0)
      .map((copies) => combined(copies, copies.length));
    return { unit: 'instance', pairs, observations: pairs };
  }

  /** Undefined unless the problem has one instance. Runs of equal number are paired, as they share their seed. */
  overRuns(problem: number): Pairs | undefined {
    if (unitOf(this.contents.manifest.spec, problem) !== 'run') return undefined;
    const tally = this.tallies[problem];
    const runs = this.pairsOf(
      bySide((side) => tally[side].totals),
      problem,
      1,
    );
    const groups: Pair[][] = [];
    for (const [run, pair] of runs.entries()) {
      const sharesTime =
        !MEASURES[this.measure].repeats && SIDES.some((side) => tally[side].timedWithPrevious.has(run));
      if (run === 0 || !sharesTime) groups.push([]);
      if (pair) groups[groups.length - 1].push(pair);
    }
    const observations = groups.filter(({ length }) => length > 0).map((group) => combined(group, 1));
    return { unit: 'run', pairs: groups.flat(), observations };
  }

  private pairsOf(totals: Record<Side, Totals>, problem: number, planned: number): (Pair | undefined)[] {
    const { spec } = this.contents.manifest;
    const budget = budgetOf(spec, spec.problems[problem]);
    return totals.a.runs.all.map((runs, block) =>
      runs === planned && totals.b.runs.all[block] === planned
        ? pairAt(totals, block, this.measure, budget)
        : undefined,
    );
  }
}
