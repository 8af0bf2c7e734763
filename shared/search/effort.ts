import { CpuTimeLimit } from '../support/cpu-time-limit.js';
import type { Improvement, Outcome, Stop } from './outcome.js';

export interface Budget {
  /** The most evaluations that a run may make, or Infinity for no limit. */
  maxEvaluations: number;
  maxSteps?: number;
  /** CPU seconds of the run's thread. */
  maxSeconds?: number;
  countChecks?: boolean;
  /** The `maxEvaluations` that a plug-in with `seesBudget` reads, when a replay repeats only the beginning of a run. */
  visibleMaxEvaluations?: number;
}

/** The budget under which a stored run repeats on a machine of any speed, with the same evaluations and trace. */
export function replayBudget(budget: Budget, run: { evaluations: number; stop?: Stop }): Budget {
  const { maxSeconds, ...untimed } = budget;
  // The time limit may also have cut short the generation in which a solution was found.
  const mayHaveTimedOut = maxSeconds !== undefined && (run.stop === 'seconds' || run.stop === 'solved');
  if (!mayHaveTimedOut) return untimed;
  return { ...untimed, maxEvaluations: run.evaluations, visibleMaxEvaluations: budget.maxEvaluations };
}

/** Unwinds an algorithm whose run has ended. */
export class RunOver extends Error {}

/** The error is made once, since a stack trace takes longer than a short run. */
const RUN_OVER = new RunOver('The run is over.');

/** The value of `limit` once nothing more may be evaluated. */
const CLOSED = -1;
const NO_TIME_LIMIT_INTERVAL = 1 << 29;

/** Counts what a run spends, enforces its budgets, and keeps its best assignment. docs/local-search.md defines the counts. */
export class Effort {
  evaluations = 0;
  steps = 0;
  /** The number of constraint checks, which is meaningful only if `countsChecks`. */
  checks = 0;
  /** A plug-in did work that `evaluations` leaves out. */
  uncounted = false;
  /** The lowest unweighted penalty so far. */
  lowest = Number.POSITIVE_INFINITY;
  /** Called before each step of a solver, so that a recorder can sample the search. */
  beforeStep: (() => void) | undefined = undefined;
  readonly countsChecks: boolean;
  private readonly timeLimit: CpuTimeLimit | undefined;
  private callsUntilPoll = 0;
  /** The budget of evaluations. A time limit lowers it to the count so far, so a timed-out run ends like any other. */
  private maxEvaluations = 0;
  private stopAtMaxEvaluations: Stop = 'evaluations';
  /** The number of evaluations that the run may reach now. It equals `maxEvaluations`, or CLOSED after a refusal. */
  private limit = 0;
  private maxSteps = 0;
  /** The number of steps that the run may reach now. It equals `maxSteps`, or is lower inside `withinSteps`. */
  private stepLimit = 0;
  private stop: Stop | undefined = undefined;
  private readonly trace: Improvement[] = [];
  private best = new Int32Array(0);
  private marksSteps = false;
  /** The evaluation that follows this count is a solver's start, which is no step. */
  private evaluationsBeforeStart = 0;
  /** The evaluations at the beginning of a step that can still be taken back, or -1 if there is no such step. */
  private evaluationsBeforeStep = -1;
  private checksBeforeStep = 0;

  constructor({ maxEvaluations, maxSteps = Number.POSITIVE_INFINITY, maxSeconds, countChecks }: Budget) {
    this.limit = this.maxEvaluations = maxEvaluations;
    this.stepLimit = this.maxSteps = maxSteps;
    this.countsChecks = countChecks === true;
    this.timeLimit = maxSeconds === undefined ? undefined : new CpuTimeLimit(maxSeconds);
  }

  /** No evaluation is left. */
  get isSpent(): boolean {
    return this.evaluations >= this.limit;
  }

  /** The run is solved, or no evaluation is left. A step that has begun may finish, so `maxSteps` only bars the next. */
  get isOver(): boolean {
    return this.lowest === 0 || this.isSpent;
  }

  /** Whether the run is not over and has a step left. Once it has none, any further evaluation ends it. */
  canContinue(): boolean {
    return this.lowest !== 0 && this.evaluations < this.limit && (this.steps < this.stepLimit || this.refuseStep());
  }

  /** Counts a generation of an EA as a step, if the run can continue. */
  beginGeneration(): boolean {
    if (!this.canContinue()) return false;
    this.steps++;
    return true;
  }

  /** Counts a step that a solver marks, if the run can continue. The step is taken back if its evaluations do not fit. */
  beginStep(): boolean {
    this.marksSteps = true;
    return this.openStep();
  }

  /** Counts a move or a genome as a step, for a solver that never calls `search.step()`. Throws if no step is left. */
  implyStep(): void {
    if (this.marksSteps || this.evaluations === this.evaluationsBeforeStart) return;
    // A move that was already looked at is free, and so may still be made when no evaluation is left.
    if (this.steps < this.stepLimit) this.countStep();
    else {
      this.refuseStep();
      this.end();
    }
  }

  /** Counts a whole genome. The caller has checked that the budget is not spent. */
  countGenome(checks: number): void {
    this.evaluations++;
    this.checks += checks;
    this.keepStep();
    if (--this.callsUntilPoll < 0) this.pollClock();
  }

  /**
   * Counts looks at moves as evaluations. If they exceed the budget, the run ends, and a step that has changed nothing
   * yet is taken back.
   */
  countMoves(moves: number): void {
    if (this.evaluations + moves > this.limit) this.abandonStep();
    this.evaluations += moves;
    if (--this.callsUntilPoll < 0) this.pollClock();
  }

  /** The step under way has had an effect, and can no longer be taken back. */
  keepStep(): void {
    this.evaluationsBeforeStep = -1;
  }

  /** Adds the latest evaluation to the trace if its unweighted penalty is the lowest so far. Copies the assignment. */
  record(penalty: number, assignment: ArrayLike<number>): void {
    if (penalty >= this.lowest) return;
    this.lowest = penalty;
    if (this.best.length !== assignment.length) this.best = new Int32Array(assignment.length);
    this.best.set(assignment);
    this.trace.push({ evaluation: this.evaluations, penalty });
  }

  /** Throws to unwind the algorithm. An algorithm that catches the error can spend nothing more. */
  end(): never {
    if (this.limit !== CLOSED) this.stop = this.stopAtMaxEvaluations;
    this.limit = CLOSED;
    this.keepStep();
    throw RUN_OVER;
  }

  /**
   * Runs a solver inside this run, as if its `maxSteps` were `steps`. Only the end of the whole run unwinds the caller.
   * Unless `areRunSteps`, the solver's steps are not added to the run's.
   */
  withinSteps(steps: number, areRunSteps: boolean, solve: () => void): void {
    const { steps: stepsBefore, stepLimit, maxSteps, marksSteps, evaluationsBeforeStart } = this;
    if (this.isOver) this.end();
    if (!areRunSteps) this.maxSteps = this.stepLimit = Number.POSITIVE_INFINITY;
    this.stepLimit = Math.min(this.stepLimit, stepsBefore + steps);
    this.marksSteps = false;
    this.evaluationsBeforeStart = this.evaluations;
    this.keepStep();
    try {
      solve();
    } catch (error) {
      if (error !== RUN_OVER || this.stop) throw error;
    } finally {
      if (!areRunSteps) this.steps = stepsBefore;
      this.maxSteps = maxSteps;
      this.stepLimit = stepLimit;
      this.marksSteps = marksSteps || areRunSteps;
      this.evaluationsBeforeStart = evaluationsBeforeStart;
      this.keepStep();
      if (!this.stop) this.limit = this.maxEvaluations;
    }
  }

  /** Does work that all runs on an instance share, such as building tables, without charging its time to this run. */
  untimed<Result>(work: () => Result): Result {
    return this.timeLimit ? this.timeLimit.exclude(work) : work();
  }

  outcome(): Outcome {
    const outcome: Outcome = {
      evaluations: this.evaluations,
      steps: this.steps,
      stop: this.lowest === 0 ? 'solved' : (this.stop ?? this.stopAfterReturn()),
      trace: this.trace,
      best: Array.from(this.best),
    };
    if (this.marksSteps) outcome.marksSteps = true;
    if (this.countsChecks) outcome.checks = this.checks;
    if (this.uncounted) outcome.uncounted = true;
    if (this.timeLimit) outcome.seconds = this.timeLimit.seconds;
    return outcome;
  }

  private stopAfterReturn(): Stop {
    if (this.isSpent) return this.stopAtMaxEvaluations;
    return this.steps >= this.maxSteps ? 'steps' : 'gave-up';
  }

  private openStep(): boolean {
    // Steps are polled too, since a step need not evaluate anything.
    if (--this.callsUntilPoll < 0) this.pollClock();
    if (!this.canContinue()) {
      this.keepStep();
      return false;
    }
    this.countStep();
    return true;
  }

  private countStep(): void {
    if (this.beforeStep !== undefined) this.beforeStep();
    this.steps++;
    this.evaluationsBeforeStep = this.evaluations;
    this.checksBeforeStep = this.checks;
  }

  private refuseStep(): false {
    if (this.steps >= this.maxSteps) this.stop ??= this.isSpent ? this.stopAtMaxEvaluations : 'steps';
    this.limit = CLOSED;
    this.keepStep();
    return false;
  }

  private abandonStep(): never {
    if (this.evaluationsBeforeStep >= 0) {
      this.evaluations = this.evaluationsBeforeStep;
      this.checks = this.checksBeforeStep;
      this.steps--;
    }
    return this.end();
  }

  private pollClock(): void {
    const { timeLimit } = this;
    if (timeLimit && this.evaluations > 0 && !this.isSpent && timeLimit.isReached()) {
      this.limit = this.maxEvaluations = this.evaluations;
      this.stopAtMaxEvaluations = 'seconds';
    }
    this.callsUntilPoll = timeLimit ? timeLimit.interval - 1 : NO_TIME_LIMIT_INTERVAL;
  }
}
