import { MOST_FLAT_ENTRIES } from './conflict-lists.js';
import type { Layout } from './layout.js';
import type { RepairList, Tracker } from './tracker.js';
import { loadWorkspace, type TrackerModule, type Workspace } from './workspace.js';

/** What the module's memory holds, and for whom. */
let loaded: { layout: Layout; workspace: Workspace | undefined } | undefined;
let owner: WasmTracker | undefined;

/** For clauses and for binary tables. The work is done in assembly/. */
export class WasmTracker implements Tracker {
  isLive = false;
  isRetired = false;
  violatedCount = 0;
  readonly layout: Layout;
  readonly values: Int32Array;
  readonly weights: Float64Array;
  readonly violated: Int32Array;
  readonly conflicted: Int32Array;
  readonly ties: Int32Array;
  private readonly repairs: RepairList;
  private readonly costs: Float64Array;
  private readonly module: TrackerModule;
  private readonly violatedPlaces: Int32Array;
  private readonly leastCount: Int32Array;
  private readonly violations: Int32Array;
  /** -1 until asked for, after each move. */
  private conflictedCount = -1;
  private isWeighted = false;
  /** `costs` are current, and the module keeps them so. */
  private hasCosts = false;

  /** Retires the last tracker, whose memory it takes. Undefined if the module does not cover the instance. */
  static for(layout: Layout, mostFlatEntries = MOST_FLAT_ENTRIES): WasmTracker | undefined {
    if (owner) [owner.isLive, owner.isRetired] = [false, true];
    if (loaded?.layout !== layout) loaded = { layout, workspace: loadWorkspace(layout, mostFlatEntries) };
    owner = loaded.workspace && new WasmTracker(loaded.workspace);
    return owner;
  }

  private constructor({ layout, module, integers, reals }: Workspace) {
    this.layout = layout;
    this.module = module;
    this.values = integers.values.fill(0);
    this.weights = reals.weights.fill(1);
    this.violated = integers.violated;
    this.violatedPlaces = integers.violatedPlaces;
    this.conflicted = integers.conflicted;
    this.violations = integers.violations;
    this.ties = integers.ties;
    this.repairs = { count: 0, leastCount: 0, moves: integers.repairMoves, breaks: integers.repairBreaks };
    this.costs = reals.costs;
    this.leastCount = integers.leastCount;
  }

  clear(): void {
    if (this.isWeighted) this.weights.fill(1);
    this.isLive = this.isWeighted = false;
  }

  restart(): void {
    this.isLive = true;
    this.hasCosts = false;
    this.conflictedCount = -1;
    this.violatedCount = this.module.restart(this.isWeighted);
  }

  make(variable: number, move: number): void {
    this.conflictedCount = -1;
    this.violatedCount = this.module.make(variable, move);
  }

  countConflicted(): number {
    if (this.conflictedCount < 0) this.conflictedCount = this.module.countConflicted();
    return this.conflictedCount;
  }

  isViolated(constraint: number): boolean {
    const place = this.violatedPlaces[constraint];
    return place < this.violatedCount && this.violated[place] === constraint;
  }

  isConflicted(variable: number): boolean {
    return this.violations[variable] > 0;
  }

  change(variable: number, move: number): number {
    if (this.hasCosts === false) this.computeCosts();
    return this.costs[move] - this.costs[this.layout.firstMoves[variable] + this.values[variable]];
  }

  breaks(variable: number, move: number): number {
    return this.module.breaks(variable, move);
  }

  scan(variable: number): number {
    return this.module.scan(variable);
  }

  scanAbove(change: number): number {
    return this.module.scanAbove(change);
  }

  listRepairs(constraint: number): RepairList {
    const { repairs } = this;
    repairs.count = this.module.listRepairs(constraint);
    repairs.leastCount = this.leastCount[0];
    return repairs;
  }

  setWeight(constraint: number, weight: number): void {
    this.isWeighted = true;
    if (this.isLive) this.module.setWeight(constraint, weight);
    else this.weights[constraint] = weight;
  }

  weightsChanged(): void {
    this.isWeighted = true;
    this.hasCosts = false;
    if (this.isLive) this.module.weightsChanged();
  }

  private computeCosts(): void {
    this.module.computeCosts();
    this.hasCosts = true;
  }
}
