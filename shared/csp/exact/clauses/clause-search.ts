import type { Clauses, Csp } from '../../csp.js';
import type { Answer } from '../answer.js';
import { Activity } from './activity.js';
import { ConflictAnalysis } from './conflict-analysis.js';
import { NONE, UnitPropagation } from './unit-propagation.js';

const CONFLICTS_PER_RESTART = 100;
const FIRST_FORGETTING = 2000;
const FORGETTING_GROWTH = 300;

/** Visiting one watched literal takes about as long as this many steps of the other solvers. */
const STEPS_PER_WATCH = 2;

/** The Luby restart sequence 1, 1, 2, 1, 1, 2, 4, … for the indices 1, 2, 3, … (Luby, Sinclair and Zuckerman, 1993). */
function luby(index: number): number {
  const half = 1 << (31 - Math.clz32(index));
  return index === 2 * half - 1 ? half : luby(index - half + 1);
}

/**
 * Conflict-driven clause learning (CDCL). To count solutions, it enumerates its decision tree: the decisions that led
 * to a solution become assumptions, and the deepest assumption whose opposite is still untried is reversed.
 */
export class ClauseSearch {
  private readonly state: UnitPropagation;
  private readonly activity: Activity;
  private readonly analysis: ConflictAnalysis;
  /** Phase saving: the literal that each variable last made true. */
  private readonly phase: Int32Array;
  /** The assumption of each of the first decision levels. */
  private readonly assumptions: { literal: number; isReversed: boolean }[] = [];
  /** When counting, the clauses of each variable. */
  private readonly clausesOf: number[][] | undefined;
  /** The variables left unassigned because all their clauses are satisfied, each with the level of that event. */
  private readonly free: { variable: number; level: number }[] = [];
  private readonly answer: Answer = { finished: true, solutions: 0n };
  private restarts = 1;
  private forgettings = 0;
  private untilRestart = CONFLICTS_PER_RESTART;
  private untilForgetting = FIRST_FORGETTING;

  /** Each variable must have one or two values. */
  constructor(
    domains: Csp['domains'],
    private readonly clauses: Clauses,
    private readonly count: boolean,
  ) {
    const { starts, literals } = clauses;
    this.state = new UnitPropagation(domains.length);
    this.activity = new Activity(domains.length);
    this.analysis = new ConflictAnalysis(this.state, this.activity);
    this.phase = Int32Array.from(domains, (_, variable) => 2 * variable + 1);
    this.clausesOf = count ? domains.map(() => []) : undefined;
    for (let clause = 0; clause + 1 < starts.length; clause++) {
      const own = literals.subarray(starts[clause], starts[clause + 1]);
      this.state.addClause(own, 0);
      for (const literal of own) {
        this.clausesOf?.[literal >> 1].push(clause);
        this.activity.bump(literal >> 1, 1 / literals.length);
      }
    }
    for (const [variable, { length }] of domains.entries()) if (length === 1) this.state.assign(2 * variable + 1, NONE);
  }

  /** Searches until `shouldStop` says so. A later call continues the search. */
  search(shouldStop: (steps: number) => boolean): Answer {
    const { state, answer } = this;
    while (!shouldStop(STEPS_PER_WATCH * state.steps)) {
      const conflict = state.propagate();
      if (conflict !== NONE) {
        if (state.levelStarts.length === 0) return answer;
        this.learnFrom(conflict);
        this.untilRestart--;
        this.untilForgetting--;
      } else if (this.untilForgetting <= 0) {
        this.backtrack(0);
        state.forgetHalf();
        this.untilForgetting = FIRST_FORGETTING + FORGETTING_GROWTH * ++this.forgettings;
      } else if (this.untilRestart <= 0) {
        this.backtrack(this.assumptions.length);
        this.untilRestart = CONFLICTS_PER_RESTART * luby(++this.restarts);
      } else if (!this.advance(answer)) return answer;
    }
    return { ...answer, finished: false };
  }

  /** Makes the next decision, or records a solution. Returns false when the search is over. */
  private advance(answer: Answer): boolean {
    const { state, assumptions } = this;
    const level = state.levelStarts.length;
    const literal = level < assumptions.length ? assumptions[level].literal : this.choose();
    if (literal === NONE) {
      answer.solution ??= Array.from(this.phase, (_, variable) => Number(state.truth[2 * variable] === 1));
      answer.solutions += 1n << BigInt(state.trail.length - state.trailLength);
      for (const start of state.levelStarts.slice(assumptions.length))
        assumptions.push({ literal: state.trail[start], isReversed: false });
      return this.count && this.reverseDeepest();
    }
    if (state.truth[literal] === -1) {
      assumptions.length = level + 1;
      return this.reverseDeepest();
    }
    state.levelStarts.push(state.trailLength);
    if (state.truth[literal] === 0) state.assign(literal, NONE);
    return true;
  }

  private reverseDeepest(): boolean {
    const { assumptions } = this;
    while (assumptions.at(-1)?.isReversed) assumptions.pop();
    const deepest = assumptions.pop();
    if (!deepest) return false;
    this.backtrack(assumptions.length);
    assumptions.push({ literal: deepest.literal ^ 1, isReversed: true });
    return true;
  }

  private choose(): number {
    const { truth, levelStarts } = this.state;
    for (let variable = this.activity.take(); variable >= 0; variable = this.activity.take()) {
      if (truth[2 * variable] !== 0) continue;
      if (!this.clausesOf?.[variable].every((clause) => this.isSatisfied(clause))) return this.phase[variable];
      this.free.push({ variable, level: levelStarts.length });
    }
    return NONE;
  }

  private isSatisfied(clause: number): boolean {
    const { starts, literals } = this.clauses;
    for (let at = starts[clause]; at < starts[clause + 1]; at++) if (this.state.truth[literals[at]] === 1) return true;
    return false;
  }

  private learnFrom(conflict: number): void {
    const { state } = this;
    const learnt = this.analysis.learn(conflict);
    const glue = new Set(learnt.map((literal) => state.levelOf[literal >> 1])).size;
    this.backtrack(learnt.length > 1 ? state.levelOf[learnt[1] >> 1] : 0);
    state.assign(learnt[0], learnt.length > 1 ? state.addClause(learnt, glue) : NONE);
    this.activity.decay();
    state.steps += 10 * learnt.length;
  }

  private readonly reopen = (literal: number): void => {
    this.phase[literal >> 1] = literal;
    this.activity.insert(literal >> 1);
  };

  private backtrack(level: number): void {
    const { free } = this;
    this.state.backtrack(level, this.reopen);
    for (; free.length > 0 && free[free.length - 1].level > level; free.pop())
      this.activity.insert(free[free.length - 1].variable);
  }
}
