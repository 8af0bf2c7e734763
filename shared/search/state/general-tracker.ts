import type { InstanceLayout } from './instance-layout.js';
import { ReferenceTracker } from './reference-tracker.js';

/** The tracker for constraints of any kind. It caches a move's answers until a neighbour moves or a weight changes. */
export class GeneralTracker extends ReferenceTracker {
  /** For each variable, whether the cached answers for its moves are out of date. */
  private readonly isStale: Uint8Array;
  /** For each move, its cached change of the penalty, or NaN if none is cached. */
  private readonly knownChanges: Float64Array;
  /** For each move, the cached number of constraints that it breaks, or -1 if none is cached. */
  private readonly knownBreaks: Int32Array;

  constructor(layout: InstanceLayout) {
    super(layout);
    this.isStale = new Uint8Array(layout.variables);
    this.knownChanges = new Float64Array(layout.owners.length);
    this.knownBreaks = new Int32Array(layout.owners.length);
  }

  override restart(): void {
    super.restart();
    this.isStale.fill(1);
  }

  override make(variable: number, move: number): void {
    super.make(variable, move);
    const { starts, items } = this.layout.constraintsOn;
    for (let at = starts[variable]; at < starts[variable + 1]; at++) this.forgetScope(items[at]);
  }

  override change(variable: number, move: number): number {
    if (this.isStale[variable]) this.forget(variable);
    if (Number.isNaN(this.knownChanges[move])) this.knownChanges[move] = super.change(variable, move);
    return this.knownChanges[move];
  }

  override breaks(variable: number, move: number): number {
    if (this.isStale[variable]) this.forget(variable);
    if (this.knownBreaks[move] < 0) this.knownBreaks[move] = super.breaks(variable, move);
    return this.knownBreaks[move];
  }

  override setWeight(constraint: number, weight: number): void {
    super.setWeight(constraint, weight);
    this.forgetScope(constraint);
  }

  override weightsChanged(): void {
    this.isStale.fill(1);
  }

  private forgetScope(constraint: number): void {
    const { starts, items } = this.layout.scopes;
    for (let at = starts[constraint]; at < starts[constraint + 1]; at++) this.isStale[items[at]] = 1;
  }

  private forget(variable: number): void {
    const { firstMoves } = this.layout;
    this.isStale[variable] = 0;
    for (let move = firstMoves[variable]; move < firstMoves[variable + 1]; move++) {
      this.knownChanges[move] = Number.NaN;
      this.knownBreaks[move] = -1;
    }
  }
}
