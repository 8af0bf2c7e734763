import type { Random } from '../../support/random.js';
import type { Effort } from '../effort.js';
import { genomeError } from '../evaluators/validity.js';
import { BestAssignment } from './best-assignment.js';
import { LookCounter } from './look-counter.js';
import type { Improved, Move, MoveFilter, SearchState } from './search-state.js';
import { StateView } from './state-view.js';
import { TabuList } from './tabu-list.js';
import { ALL_CONFLICTED, type RepairList, type Tracker } from './tracker.js';

export interface StateOptions {
  effort: Effort;
  random: Random;
  /** Whether the trace counts violated constraints or conflicted variables. */
  penalty: 'constraint' | 'variable';
  /**
   * Whether the search belongs to a solver. In a part of an EA, `step()` counts nothing, since generations are the
   * steps.
   */
  isSolver: boolean;
  /** True in an EA with `localSearch`, whose steps are those that are made inside `improve`. */
  hasLocalSearch?: boolean;
}

/**
 * Adds to `StateView` the members of a search state that cost effort. Flags are compared with true, which saves V8 ten
 * instructions each.
 */
export class CountedState extends StateView implements SearchState {
  bestChange = Number.POSITIVE_INFINITY;
  declare private readonly effort: Effort;
  declare private readonly looks: LookCounter;
  private isSolver = false;
  private readonly hasLocalSearch: boolean;
  /** The tabu list, which the first call of `makeTabu` creates. */
  private tabu: TabuList | undefined = undefined;
  /** Keeps the best assignment during a call of `improve`, and is undefined otherwise. */
  private bestSoFar: BestAssignment | undefined = undefined;
  declare private readonly tracesVariables: boolean;
  /** Whether each move counts as a step, as it does in a solver until its first call of `step`. */
  private impliesSteps = false;
  private evaluationsAtStep = 0;

  constructor(tracker: Tracker, { effort, random, penalty, isSolver, hasLocalSearch }: StateOptions) {
    super(tracker, random);
    this.effort = effort;
    this.isSolver = isSolver;
    this.hasLocalSearch = isSolver || hasLocalSearch === true;
    this.impliesSteps = isSolver;
    this.tracesVariables = penalty === 'variable';
    this.looks = new LookCounter(tracker, effort);
  }

  start(given?: readonly number[]): void {
    const { effort, layout, random, bestSoFar } = this;
    const assignment = given ?? bestSoFar?.firstStart;
    const tracker = this.notRetired();
    if (effort.isOver) effort.end();
    const error = assignment === undefined ? undefined : genomeError(assignment, 'integer', layout.csp);
    if (error) throw new RangeError(`search.start needs a value index for each variable: ${error}`);
    if (this.isSolver) effort.implyStep();
    bestSoFar?.beforeRestart(tracker);
    this.tabu?.clear();
    for (let variable = 0; variable < layout.variables; variable++) {
      tracker.values[variable] = assignment ? assignment[variable] : random.below(layout.sizes[variable]);
    }
    effort.countGenome(layout.constraints);
    tracker.restart();
    bestSoFar?.afterRestart(tracker);
    this.afterChange();
  }

  improve(genome: readonly number[], steps: number, solve: () => void): Improved {
    const error = genomeError(genome, 'integer', this.layout.csp);
    if (error) throw new RangeError(`search.improve needs a value index for each variable: ${error}`);
    if (!(steps >= 0)) throw new RangeError(`search.improve needs a number of steps, not ${String(steps)}`);
    if (this.bestSoFar) throw new Error('search.improve cannot be called inside itself, or by a localSearch');
    const { isSolver } = this;
    const bestSoFar = new BestAssignment(genome);
    this.clear();
    this.bestSoFar = bestSoFar;
    this.isSolver = this.impliesSteps = true;
    try {
      this.effort.withinSteps(steps, this.hasLocalSearch, solve);
    } finally {
      this.bestSoFar = undefined;
      this.isSolver = isSolver;
      this.impliesSteps = false;
    }
    return bestSoFar.result(this.tracker);
  }

  step(): boolean {
    const { effort } = this;
    if (effort.evaluations === this.evaluationsAtStep && this.isStuck()) return false;
    this.evaluationsAtStep = effort.evaluations;
    this.looks.forget();
    this.impliesSteps = false;
    if (this.tabu !== undefined && this.tracker.isLive === true) this.tabu.advance();
    return this.isSolver === true ? effort.beginStep() : !effort.isOver;
  }

  change(move: Move | undefined): number {
    return move === undefined ? Number.POSITIVE_INFINITY : this.live().change(this.look(move), move);
  }

  breaks(move: Move): number {
    return this.live().breaks(this.look(move), move);
  }

  bestMove(allowed?: MoveFilter): Move | undefined {
    this.looks.countConflicted(this.conflictedCount);
    return this.choose(this.tracker.scan(ALL_CONFLICTED), allowed);
  }

  makeTabu(move: Move, steps: number): void {
    this.variableOf(move);
    if (!(steps >= 0)) refuseTenure(steps);
    const { counters } = this.live();
    this.tabu ??= new TabuList(this.moveLimit, counters);
    this.tabu.add(move, Math.floor(steps));
  }

  isTabu(move: Move): boolean {
    this.variableOf(move);
    return this.tabu?.has(move) === true;
  }

  bestNonTabuMove(aspiration = Number.NEGATIVE_INFINITY): Move | undefined {
    const { tracker } = this;
    if (tracker.usesCounts !== true || !tracker.scanNonTabu) return this.bestMove(this.nonTabuFilter(aspiration));
    this.looks.countConflicted(this.conflictedCount);
    return this.choose(tracker.scanNonTabu(aspiration), undefined);
  }

  bestMoveOf(variable: number, allowed?: MoveFilter): Move | undefined {
    this.looks.countVariable(variable, this.sizeOf(variable) - 1);
    return this.choose(this.live().scan(variable), allowed);
  }

  repairs(constraint: number): RepairList {
    if (!this.live().isViolated(constraint)) refuseSatisfied(constraint);
    const list = this.tracker.listRepairs(constraint);
    this.looks.countRepairs(list);
    return list;
  }

  make(move: Move | undefined): void {
    if (move === undefined) return;
    const tracker = this.live();
    const variable = this.variableOf(move);
    if (this.impliesSteps === true) this.effort.implyStep();
    if (!this.looks.has(variable, move)) this.looks.countMove(variable, move);
    const before = tracker.values[variable];
    if (move - this.layout.firstMoves[variable] !== before) {
      tracker.make(variable, move);
      if (this.bestSoFar !== undefined) this.bestSoFar.afterMove(tracker, variable, before);
    }
    this.afterChange();
  }

  private nonTabuFilter(aspiration: number): MoveFilter | undefined {
    const { tabu } = this;
    return tabu && ((move, change) => !tabu.has(move) || change < aspiration);
  }

  /** Counts a look at the move, and returns its variable. */
  private look(move: Move): number {
    const variable = this.variableOf(move);
    this.looks.countMove(variable, move);
    return variable;
  }

  /** Draws one of the best allowed moves. `tied` is the number of moves that the tracker's scan has listed. */
  private choose(tied: number, allowed: MoveFilter | undefined): Move | undefined {
    const { tracker } = this;
    const { ties } = tracker;
    for (let count = tied; count > 0; count = tracker.scanAbove(this.bestChange)) {
      const change = tracker.change(this.layout.owners[ties[0]], ties[0]);
      this.bestChange = change;
      const kept = allowed === undefined ? count : keepAllowed(ties, count, change, allowed);
      if (kept > 0) return ties[this.random.below(kept)];
    }
    this.bestChange = Number.POSITIVE_INFINITY;
    return undefined;
  }

  private afterChange(): void {
    const { effort, tracker } = this;
    this.looks.forget();
    effort.keepStep();
    const penalty = this.tracesVariables === true ? tracker.countConflicted() : tracker.violatedCount;
    if (penalty < effort.lowest) this.recordLowest(penalty);
  }

  private recordLowest(penalty: number): void {
    this.effort.record(penalty, this.tracker.values);
    if (penalty === 0) this.effort.end();
  }

  /** Whether no conflicted variable has a move. Steps would then cost nothing, and the run would never end. */
  private isStuck(): boolean {
    for (let at = 0; at < this.conflictedCount; at++)
      if (this.layout.sizes[this.tracker.conflicted[at]] > 1) return false;
    return true;
  }
}

function keepAllowed(ties: Int32Array, count: number, change: number, allowed: MoveFilter): number {
  let kept = 0;
  for (let at = 0; at < count; at++) if (allowed(ties[at], change)) ties[kept++] = ties[at];
  return kept;
}

function refuseSatisfied(constraint: number): never {
  throw new RangeError(`search.repairs needs a violated constraint, and ${String(constraint)} is not one`);
}

function refuseTenure(steps: unknown): never {
  throw new RangeError(`search.makeTabu needs a number of steps of at least 0, not ${String(steps)}`);
}
