import { constraintCount } from '../../csp/constraints.js';
import type { Csp } from '../../csp/csp.js';
import { sizeOf } from '../../csp/size.js';
import type { Penalty, Representation } from '../parts/genome.js';
import { BINARY } from './binary.generated.js';
import type { Evaluator } from './evaluator.js';
import { ReferenceEvaluator } from './reference.js';
import { loadScorerTables, ScorerHost, type ScorerModule } from './scorer-host.js';
import { fitsScorer, type Strategy } from './strategy.js';

/** The exports of assembly/index.ts. */
interface EvaluatorModule
  extends ScorerModule,
    Record<'weights' | 'faultList' | 'INPUT' | 'CHANGES', { value: number }> {
  clearInput(): void;
  weightsChanged(): number;
  inputIsGenome(): number;
  scoreInput(limit: number, mustCheck: number): number;
  scoreInputAssignment(limit: number): number;
  scoreChanges(stamp: number, count: number, limit: number): number;
  scoreChange(stamp: number, position: number, gene: number, limit: number): number;
  faultCount(): number;
  lastStamp(): number;
  holdLast(): void;
  recall(stamp: number): number;
  listFaults(): number;
  faultAt(stamp: number, index: number): number;
  listConflicted(): number;
  conflictedCount(): number;
  conflictedAt(stamp: number, index: number): number;
  lastAssignment(): number;
}

// One module serves a thread's evaluators in turn. V8 inlines a call into WebAssembly only if its target is constant.
const host = new ScorerHost<EvaluatorModule>(BINARY, loadScorerTables);
const { module } = host;
const { inputIsGenome, scoreInput, scoreInputAssignment, scoreChange, scoreChanges } = module;
const { faultCount, lastStamp, holdLast } = module;
const { recall, listFaults, faultAt, listConflicted, conflictedCount, conflictedAt, lastAssignment } = module;
let owner: FastEvaluator | undefined;

class FastEvaluator implements Evaluator {
  readonly weightCount: number;
  readonly lastChecks = 0;
  private weights: Float64Array;
  private maxChanges = 0;
  // These are views of the module's memory.
  private inputView = new Int16Array(0);
  private changesView = new Int32Array(0);
  private listView = new Int32Array(0);
  private weightsView = new Float64Array(0);
  private memoryView = new Int16Array(0);

  constructor(
    private readonly csp: Csp,
    private readonly representation: Representation,
    private readonly penalty: Penalty,
    private readonly strategy?: Strategy,
  ) {
    this.weightCount = penalty === 'constraint' ? constraintCount(csp) : csp.domains.length;
    this.weights = new Float64Array(this.weightCount).fill(1);
  }

  setWeights(weights: Float64Array): boolean {
    this.weights = weights;
    if (owner !== this) this.takeModule();
    this.weightsView.set(weights);
    return module.weightsChanged() !== 0;
  }

  input(): Int16Array {
    if (owner !== this) this.setWeights(this.weights);
    return this.inputView;
  }

  inputIsGenome(): boolean {
    return inputIsGenome() !== 0;
  }

  score(limit: number, mustCheck: boolean): number {
    return scoreInput(limit, mustCheck ? 1 : 0);
  }

  scoreAssignment(limit: number): number {
    return scoreInputAssignment(limit);
  }

  scoreChanges(stamp: number, genes: Int16Array, positions: Int32Array, count: number, limit: number): number {
    if (owner !== this || count > this.maxChanges) return Number.NaN;
    if (count === 1) return scoreChange(stamp, positions[0], genes[positions[0]], limit);
    const changes = this.changesView;
    for (let at = 0; at < count; at++) changes[at] = (positions[at] << 16) | genes[positions[at]];
    return scoreChanges(stamp, count, limit);
  }

  faultCount(): number {
    return faultCount();
  }

  stamp(): number {
    return lastStamp();
  }

  keepDetails(): number {
    holdLast();
    return lastStamp();
  }

  recall(stamp: number): boolean {
    return owner === this && recall(stamp) !== 0;
  }

  faults(): number[] {
    return listOf(this.listView, listFaults());
  }

  faultAt(stamp: number, index: number): number {
    return owner === this ? faultAt(stamp, index) : -1;
  }

  conflicted(): number[] {
    return listOf(this.listView, listConflicted());
  }

  conflictedCount(): number {
    return conflictedCount();
  }

  conflictedAt(stamp: number, index: number): number {
    return owner === this ? conflictedAt(stamp, index) : -1;
  }

  assignment(): number[] {
    const { memoryView } = this;
    const assignment = new Array<number>(this.inputView.length);
    for (let at = 0, start = lastAssignment() >>> 1; at < assignment.length; at++)
      assignment[at] = memoryView[start + at];
    return assignment;
  }

  private takeModule(): void {
    owner = undefined;
    host.prepare(this.csp, this.representation, this.penalty, this.strategy);
    module.clearInput();
    const { buffer } = module.memory;
    const { length } = this.csp.domains;
    this.maxChanges = Math.min(length, Math.max(1, module.farDistance.value - 1));
    this.inputView = new Int16Array(buffer, module.INPUT.value, length);
    this.changesView = new Int32Array(buffer, module.CHANGES.value, length);
    this.listView = new Int32Array(buffer, module.faultList.value >>> 0, Math.max(length, this.weightCount));
    this.weightsView = new Float64Array(buffer, module.weights.value >>> 0, this.weightCount);
    this.memoryView = new Int16Array(buffer);
    owner = this;
  }
}

/** This loop is several times quicker than Array.from. */
function listOf(numbers: Int32Array, length: number): number[] {
  const list = new Array<number>(length);
  for (let at = 0; at < length; at++) list[at] = numbers[at];
  return list;
}

/** Agrees with the reference evaluator to the bit, but counts no checks. Only tests give a strategy. */
export function fastEvaluator(
  csp: Csp,
  representation: Representation,
  penalty: Penalty,
  strategy?: Strategy,
): Evaluator {
  return fitsScorer(sizeOf(csp))
    ? new FastEvaluator(csp, representation, penalty, strategy)
    : new ReferenceEvaluator(csp, representation, penalty);
}
