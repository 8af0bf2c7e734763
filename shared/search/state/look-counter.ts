import type { Effort } from '../effort.js';
import type { InstanceLayout } from './instance-layout.js';
import type { RepairList, Tracker } from './tracker.js';

const LAST_EPOCH = 1 << 29;

/**
 * Counts each look at a move as an evaluation. The looks are remembered, since making a move that was looked at is
 * free.
 */
export class LookCounter {
  declare private readonly tracker: Tracker;
  declare private readonly layout: InstanceLayout;
  declare private readonly effort: Effort;
  /** A look stamps its move, its variable or all conflicted variables with this number. Raising it forgets all looks. */
  private epoch = 1;
  declare private readonly moveStamps: Int32Array;
  declare private readonly variableStamps: Int32Array;
  private conflictedStamp = 0;

  constructor(tracker: Tracker, effort: Effort) {
    this.tracker = tracker;
    this.layout = tracker.layout;
    this.effort = effort;
    this.moveStamps = new Int32Array(tracker.layout.owners.length);
    this.variableStamps = new Int32Array(tracker.layout.variables);
  }

  /** Whether the move was looked at since the last `forget`. */
  has(variable: number, move: number): boolean {
    const { epoch } = this;
    if (this.moveStamps[move] === epoch || this.variableStamps[variable] === epoch) return true;
    return this.conflictedStamp === epoch && this.tracker.isConflicted(variable);
  }

  forget(): void {
    if (++this.epoch === LAST_EPOCH) this.restartEpochs();
  }

  countMove(variable: number, move: number): void {
    this.count(variable, 1);
    this.moveStamps[move] = this.epoch;
  }

  countVariable(variable: number, moves: number): void {
    this.count(variable, moves);
    this.variableStamps[variable] = this.epoch;
  }

  /** Counts the moves of the `count` conflicted variables all at once, so that a scan which does not fit costs nothing. */
  countConflicted(count: number): void {
    const { commonSize } = this.layout;
    if (commonSize > 0 && this.effort.countsChecks === false) this.effort.countMoves(count * (commonSize - 1));
    else this.countEachConflicted(count);
    this.conflictedStamp = this.epoch;
  }

  countRepairs({ count, moves }: RepairList): void {
    const { effort, layout, moveStamps, epoch } = this;
    effort.countMoves(count);
    for (let at = 0; at < count; at++) moveStamps[moves[at]] = epoch;
    if (effort.countsChecks === false) return;
    for (let at = 0; at < count; at++) effort.checks += layout.degreeOf(layout.owners[moves[at]]);
  }

  private count(variable: number, moves: number): void {
    const { effort } = this;
    effort.countMoves(moves);
    if (effort.countsChecks === true) effort.checks += moves * this.layout.degreeOf(variable);
  }

  private countEachConflicted(count: number): void {
    const { effort, layout } = this;
    const { conflicted } = this.tracker;
    let moves = 0;
    let checks = 0;
    for (let at = 0; at < count; at++) {
      moves += layout.sizes[conflicted[at]] - 1;
      checks += (layout.sizes[conflicted[at]] - 1) * layout.degreeOf(conflicted[at]);
    }
    effort.countMoves(moves);
    effort.checks += checks;
  }

  /** Clears the stamps before the number could overflow, so that in a long run no old stamp passes for a new one. */
  private restartEpochs(): void {
    this.moveStamps.fill(0);
    this.variableStamps.fill(0);
    this.conflictedStamp = 0;
    this.epoch = 1;
  }
}
