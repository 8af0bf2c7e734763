import { IntList } from '../../int-list.js';

/** Stands in for a clause where there is no conflict, or where a literal is a decision and has no reason. */
export const NONE = -1;

/** A clause's id is the offset of its literals in the arena. Its length and its glue (LBD) are stored before them. */
export const LENGTH = -2;
const GLUE = -1;

/** A learnt clause over at most this many decision levels is never deleted. The problem's own clauses have glue 0. */
const LASTING_GLUE = 2;

/** Holds the clauses and the trail, and propagates units by two watched literals. `literal ^ 1` is the negation. */
export class UnitPropagation {
  readonly arena = new IntList();
  /** For each literal: 1 if it is true, -1 if it is false, and 0 if it is unassigned. */
  readonly truth: Int8Array;
  readonly trail: Int32Array;
  trailLength = 0;
  /** Where each decision level starts on the trail. */
  readonly levelStarts: number[] = [];
  readonly levelOf: Int32Array;
  /** The clause that forced a variable, whose first literal is the forced one. */
  readonly reasonOf: Int32Array;
  /** The number of watches visited so far. */
  steps = 0;
  private propagated = 0;
  /** For each literal, pairs of a clause that watches it and a blocking literal. A true blocker skips the visit. */
  private readonly watches: number[][];

  constructor(variables: number) {
    this.truth = new Int8Array(2 * variables);
    this.trail = new Int32Array(variables);
    this.levelOf = new Int32Array(variables);
    this.reasonOf = new Int32Array(variables);
    this.watches = Array.from(this.truth, () => []);
  }

  /** Adds a clause of two or more literals, and watches the first two. */
  addClause(literals: ArrayLike<number>, glue: number): number {
    const { arena } = this;
    arena.push(literals.length);
    arena.push(glue);
    const clause = arena.length;
    for (let at = 0; at < literals.length; at++) arena.push(literals[at]);
    this.watches[literals[0]].push(clause, literals[1]);
    this.watches[literals[1]].push(clause, literals[0]);
    return clause;
  }

  assign(literal: number, reason: number): void {
    this.truth[literal] = 1;
    this.truth[literal ^ 1] = -1;
    this.levelOf[literal >> 1] = this.levelStarts.length;
    this.reasonOf[literal >> 1] = reason;
    this.trail[this.trailLength++] = literal;
  }

  /** Undoes all levels above `level`, and calls `undone` with each literal that it unassigns. */
  backtrack(level: number, undone: (literal: number) => void): void {
    if (level >= this.levelStarts.length) return;
    while (this.trailLength > this.levelStarts[level]) {
      const literal = this.trail[--this.trailLength];
      this.truth[literal] = this.truth[literal ^ 1] = 0;
      undone(literal);
    }
    this.levelStarts.length = level;
    this.propagated = this.trailLength;
  }

  /** Returns a clause that is violated, or NONE. */
  propagate(): number {
    let conflict = NONE;
    while (conflict === NONE && this.propagated < this.trailLength)
      conflict = this.visitWatches(this.trail[this.propagated++] ^ 1);
    return conflict;
  }

  /** Deletes the half of the learnt clauses with the highest glue, the older among equals. Call it at level 0. */
  forgetHalf(): void {
    const old = this.arena.toArray();
    const clauses: number[] = [];
    for (let clause = -LENGTH; clause < old.length; clause += old[clause + LENGTH] - LENGTH) clauses.push(clause);
    const ranked = clauses
      .filter((clause) => old[clause + GLUE] > LASTING_GLUE)
      .sort((a, b) => old[a + GLUE] - old[b + GLUE] || b - a);
    const forgotten = new Set(ranked.slice(ranked.length >> 1));
    this.arena.length = 0;
    for (const watches of this.watches) watches.length = 0;
    for (const clause of clauses) {
      if (!forgotten.has(clause))
        this.addClause(old.subarray(clause, clause + old[clause + LENGTH]), old[clause + GLUE]);
    }
    this.steps += old.length;
  }

  private visitWatches(falsified: number): number {
    const { truth } = this;
    const arena = this.arena.items;
    const watches = this.watches[falsified];
    let conflict = NONE;
    let kept = 0;
    this.steps += 1 + (watches.length >> 1);
    for (let at = 0; at < watches.length; at += 2) {
      const clause = watches[at];
      let other = watches[at + 1];
      if (truth[other] !== 1 && conflict === NONE) {
        other = arena[clause] ^ arena[clause + 1] ^ falsified;
        if (truth[other] !== 1) {
          arena[clause] = other;
          const end = clause + arena[clause + LENGTH];
          let spare = clause + 2;
          while (spare < end && truth[arena[spare]] === -1) spare++;
          if (spare < end) {
            arena[clause + 1] = arena[spare];
            arena[spare] = falsified;
            this.watches[arena[clause + 1]].push(clause, other);
            continue;
          }
          arena[clause + 1] = falsified;
          if (truth[other] === 0) this.assign(other, clause);
          else conflict = clause;
        }
      }
      watches[kept++] = clause;
      watches[kept++] = other;
    }
    while (watches.length > kept) watches.pop();
    return conflict;
  }
}
