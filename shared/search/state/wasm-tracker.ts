import { isBinary } from '../../csp/constraints.js';
import { MOST_FLAT_ENTRIES } from './conflict-lists.js';
import { COUNT } from './counters.js';
import type { InstanceLayout } from './instance-layout.js';
import type { RepairList, Tracker } from './tracker.js';
import { loadWorkspace, type TrackerModule, type Workspace } from './workspace.js';

/** Indices into the array `results`, the same as in assembly/access.ts. */
const LEAST_COUNT = 0;
const CONFLICTED_COUNT = 1;

/** The instance that the module's memory holds, and the tracker that uses it. */
let loaded: { layout: InstanceLayout; workspace: Workspace | undefined } | undefined;
let owner: WasmTracker | undefined;

/** The tracker for clauses and for binary tables. The work is done in assembly/. */
export class WasmTracker implements Tracker {
  isLive = false;
  isRetired = false;
  usesCounts = false;
  violatedCount = 0;
  declare readonly layout: InstanceLayout;
  declare readonly values: Int32Array;
  declare readonly weights: Float64Array;
  declare readonly violated: Int32Array;
  declare readonly conflicted: Int32Array;
  declare readonly ties: Int32Array;
  declare readonly counters: Uint16Array;
  declare private readonly repairs: RepairList;
  declare private readonly costs: Float64Array;
  declare private readonly module: TrackerModule;
  declare private readonly violatedPlaces: Int32Array;
  declare private readonly results: Int32Array;
  declare private readonly violations: Int32Array;
  /** Whether the instance suits the 16-bit counts while it has no weights. */
  declare private readonly fitsCounts: boolean;
  /** The number of conflicted variables, or -1 until `countConflicted` is first called after a restart. */
  private conflictedCount = -1;
  private isWeighted = false;
  /** Whether the module has computed `costs` and is keeping them up to date. */
  private hasCosts = false;

  /**
   * Creates a tracker, which takes over the module's memory from the previous tracker. Returns undefined if the module
   * does not cover the instance.
   */
  static for(layout: InstanceLayout, mostFlatEntries = MOST_FLAT_ENTRIES): WasmTracker | undefined {
    if (owner) [owner.isLive, owner.isRetired] = [false, true];
    if (loaded?.layout !== layout) loaded = { layout, workspace: loadWorkspace(layout, mostFlatEntries) };
    owner = loaded.workspace && new WasmTracker(loaded.workspace);
    return owner;
  }

  private constructor({ layout, module, integers, reals }: Workspace) {
    const { counters } = integers;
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
    this.counters = counters
      ? new Uint16Array(counters.buffer, counters.byteOffset, 2 * counters.length)
      : new Uint16Array(layout.owners.length);
    this.results = integers.results;
    this.fitsCounts = isBinary(layout.csp) && layout.maxDegree <= COUNT;
  }

  clear(): void {
    if (this.isWeighted) this.weights.fill(1);
    this.isLive = this.isWeighted = false;
  }

  restart(): void {
    this.isLive = true;
    this.hasCosts = false;
    this.usesCounts = this.fitsCounts && !this.isWeighted;
    this.conflictedCount = -1;
    this.violatedCount = this.module.restart(!this.usesCounts);
  }

  make(variable: number, move: number): void {
    this.violatedCount = this.module.make(variable, move);
    this.conflictedCount = this.results[CONFLICTED_COUNT];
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
    const held = this.layout.firstMoves[variable] + this.values[variable];
    if (this.usesCounts === true) return (this.counters[move] & COUNT) - (this.counters[held] & COUNT);
    if (this.hasCosts === false) this.computeCosts();
    return this.costs[move] - this.costs[held];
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

  scanNonTabu(aspiration: number): number {
    // A change is a whole number from -COUNT to COUNT, so the aspiration level can be rounded up and clamped to that
    // range.
    return this.module.scanNonTabu(aspiration > -COUNT ? Math.ceil(Math.min(COUNT + 1, aspiration)) : -COUNT);
  }

  listRepairs(constraint: number): RepairList {
    const { repairs } = this;
    repairs.count = this.module.listRepairs(constraint);
    repairs.leastCount = this.results[LEAST_COUNT];
    return repairs;
  }

  setWeight(constraint: number, weight: number): void {
    this.isWeighted = true;
    this.usesCounts = false;
    if (this.isLive === true) this.module.setWeight(constraint, weight);
    else this.weights[constraint] = weight;
  }

  weightsChanged(): void {
    this.isWeighted = true;
    this.usesCounts = this.hasCosts = false;
    if (this.isLive) this.module.weightsChanged();
  }

  private computeCosts(): void {
    this.module.computeCosts();
    this.hasCosts = true;
  }
}
