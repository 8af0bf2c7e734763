import { budgetOf } from '../../plan/manifest.js';
import type { Budget } from '../../search/effort.js';
import { isEffort, limitOf, MEASURES, type Measure, resolutionOf } from '../measures.js';
import { totalsByInstance } from '../rank/instance-scores.js';
import { sum } from '../statistics/intervals.js';
import { type Unit, unitOf } from '../tally/blocks.js';
import { distinctInstances, type InstanceContents } from '../tally/distinct.js';
import { sumsOf, type Totals } from '../tally/totals.js';
import type { UnitTally } from '../tally/unit-tally.js';

export type Side = 'a' | 'b';

export const SIDES = ['a', 'b'] as const;

/** Both algorithms' totals of one quantity, on one instance or in one run. */
export interface Pair {
  total: Record<Side, number>;
  /** How much better A did. */
  lead: number;
  /** How much of each side's advantage would go if its runs were slowed down. See timing.ts. */
  slack: Record<Side, number>;
}

/** The two quantities that are tested: the runs solved, and the chosen measure. */
type Observation = Record<'sr' | 'measured', Pair>;

/** The observations of one row of a comparison. */
export interface Pairs {
  unit: Unit;
  sr: Pair[];
  /** These are fewer than `sr` where runs were timed together. */
  measured: Pair[];
}

/** Both algorithms' tallies of one problem. */
export type TallyPair = Record<Side, UnitTally>;

const bySide = <T>(of: (side: Side) => T): Record<Side, T> => ({ a: of('a'), b: of('b') });

/**
 * Failing more cheaply is not being faster. So every unsolved run is charged the whole budget, and two of them tie. If
 * the measure has no budget, the charge is the highest of both algorithms' mean efforts in solved and unsolved runs.
 */
function leadIn(totals: Record<Side, Totals>, block: number, measure: Measure, budget: Budget): number {
  const resolution = resolutionOf(measure, budget);
  const all = bySide((side) => sumsOf(totals[side], measure).all[block]);
  if (!isEffort(measure)) return (all.b - all.a) / resolution;
  const inSolved = bySide((side) => sumsOf(totals[side], measure).solved[block]);
  const solved = bySide((side) => totals[side].runs.solved[block]);
  const unsolved = bySide((side) => totals[side].runs.all[block] - solved[side]);
  const means = SIDES.flatMap((side) => [inSolved[side] / solved[side], (all[side] - inSolved[side]) / unsolved[side]]);
  const limit = limitOf(measure, budget);
  const charge = limit === undefined ? Math.max(...means.filter(Number.isFinite)) : limit * resolution;
  return (inSolved.b - inSolved.a + Math.round((unsolved.b - unsolved.a) * charge)) / resolution;
}

function observationAt(totals: Record<Side, Totals>, block: number, measure: Measure, budget: Budget): Observation {
  function pairOf(totalOf: (own: Totals) => number, leadOf: (both: Record<Side, Totals>) => number): Pair {
    const lead = leadOf(totals);
    const leadIfSlowed = (side: Side): number => leadOf({ ...totals, [side]: totals[side].slowed ?? totals[side] });
    const slack = { a: Math.max(0, lead - leadIfSlowed('a')), b: Math.max(0, leadIfSlowed('b') - lead) };
    return { total: bySide((side) => totalOf(totals[side])), lead, slack };
  }
  const solvedIn = ({ runs }: Totals): number => runs.solved[block];
  return {
    sr: pairOf(solvedIn, ({ a, b }) => solvedIn(a) - solvedIn(b)),
    measured: pairOf(
      (own) => sumsOf(own, measure).all[block] / resolutionOf(measure, budget),
      (both) => leadIn(both, block, measure, budget),
    ),
  };
}

function combined(observations: readonly Observation[], quantity: keyof Observation, divisor = 1): Pair {
  const over = (of: (pair: Pair) => number): number => sum(observations.map((each) => of(each[quantity]))) / divisor;
  return {
    total: bySide((side) => over((pair) => pair.total[side])),
    lead: over((pair) => pair.lead),
    slack: bySide((side) => over((pair) => pair.slack[side])),
  };
}

/** Pairs two algorithms' totals on instances and on runs. A unit takes part only if both have all its runs. */
export class Pairing {
  /** By problem, then instance. An instance that lacks runs is undefined. */
  private readonly byInstance: (Observation | undefined)[][];

  constructor(
    private readonly contents: InstanceContents,
    private readonly tallies: readonly TallyPair[],
    private readonly measure: Measure,
  ) {
    const { spec } = contents.manifest;
    this.byInstance = tallies.map((tally, problem) => {
      const totals = bySide((side) => totalsByInstance(spec, problem, tally[side].totals, measure));
      return this.observe(totals, problem, spec.runs);
    });
  }

  get missingInstances(): number {
    return sum(this.byInstance.map((pairs) => pairs.filter((pair) => !pair).length));
  }

  /** Copies of an instance give one pair, their mean. */
  overInstances(problems: readonly number[]): Pairs {
    const instances = distinctInstances(this.contents, problems)
      .map((copies) => copies.flatMap(({ problem, block }) => this.byInstance[problem][block] ?? []))
      .filter(({ length }) => length > 0);
    const meansOf = (quantity: keyof Observation): Pair[] =>
      instances.map((copies) => combined(copies, quantity, copies.length));
    return { unit: 'instance', sr: meansOf('sr'), measured: meansOf('measured') };
  }

  /** Undefined unless the problem has one instance. Runs of equal number are paired, as they share their seed. */
  overRuns(problem: number): Pairs | undefined {
    if (unitOf(this.contents.manifest.spec, problem) !== 'run') return undefined;
    const tally = this.tallies[problem];
    const runs = this.observe(
      bySide((side) => tally[side].totals),
      problem,
      1,
    );
    const groups: Observation[][] = [];
    for (const [run, pair] of runs.entries()) {
      const sharesTime =
        !MEASURES[this.measure].repeats && SIDES.some((side) => tally[side].timedWithPrevious.has(run));
      if (run === 0 || !sharesTime) groups.push([]);
      if (pair) groups[groups.length - 1].push(pair);
    }
    const measured = groups.filter(({ length }) => length > 0).map((group) => combined(group, 'measured'));
    return { unit: 'run', sr: groups.flat().map(({ sr }) => sr), measured };
  }

  private observe(totals: Record<Side, Totals>, problem: number, planned: number): (Observation | undefined)[] {
    const { spec } = this.contents.manifest;
    const budget = budgetOf(spec, spec.problems[problem]);
    return totals.a.runs.all.map((runs, block) =>
      runs === planned && totals.b.runs.all[block] === planned
        ? observationAt(totals, block, this.measure, budget)
        : undefined,
    );
  }
}
