import { constraintCount } from '../../csp/constraints.js';
import type { Csp } from '../../csp/csp.js';
import { sizeOf } from '../../csp/size.js';
import type { Penalty, Representation } from '../parts/genome.js';
import { BINARY } from './binary.generated.js';
import type { Evaluator } from './evaluator.js';
import { type GenomeBuffer, genomeBuffer } from './genome-buffer.js';
import { ReferenceEvaluator } from './reference.js';
import { loadScorerTables, ScorerHost, type ScorerModule } from './scorer-host.js';
import { fitsScorer, type Strategy } from './strategy.js';

/** The exports of assembly/index.ts. */
interface EvaluatorModule extends ScorerModule {
  weights: { value: number };
  faultList: { value: number };
  INPUT: { value: number };
  clearInput(): void;
  weightsChanged(): number;
  scoreInput(limit: number): number;
  scoreInputAssignment(limit: number): number;
  faultCount(): number;
  listFaults(): number;
  lastAssignment(): number;
}

// One module serves a thread's evaluators in turn. V8 inlines a call into WebAssembly only if its target is constant.
const host = new ScorerHost<EvaluatorModule>(BINARY, loadScorerTables);
const { module } = host;
const { scoreInput, scoreInputAssignment, faultCount, listFaults, lastAssignment } = module;
const INPUT = module.INPUT.value;
let owner: FastEvaluator | undefined;

class FastEvaluator implements Evaluator {
  readonly weights: Float64Array;
  private input!: GenomeBuffer;
  private halves = new Int16Array(0);
  private faultList = new Int32Array(0);
  private heldWeights = new Float64Array(0);

  constructor(
    private readonly csp: Csp,
    private readonly representation: Representation,
    private readonly penalty: Penalty,
    private readonly strategy?: Strategy,
  ) {
    this.weights = new Float64Array(penalty === 'constraint' ? constraintCount(csp) : csp.domains.length).fill(1);
  }

  weightsChanged(): boolean {
    if (owner !== this) this.takeModule();
    this.heldWeights.set(this.weights);
    return module.weightsChanged() !== 0;
  }

  reset(): void {
    this.weights.fill(1);
    this.weightsChanged();
  }

  score(genome: readonly number[], limit: number): number {
    if (owner !== this) this.weightsChanged();
    return this.input.write(genome) ? scoreInput(limit) : Number.NaN;
  }

  scoreAssignment(assignment: readonly number[], limit: number): number {
    if (owner !== this) this.weightsChanged();
    const { halves } = this;
    const { length } = this.csp.domains;
    if (!Array.isArray(assignment) || assignment.length !== length) return Number.NaN;
    for (let at = 0; at < assignment.length; at++) {
      const value = assignment[at];
      if (typeof value !== 'number' || (value << 16) >> 16 !== value) return Number.NaN;
      halves[(INPUT >> 1) + at] = value;
    }
    return scoreInputAssignment(limit);
  }

  faultCount(): number {
    return faultCount();
  }

  faults(): number[] {
    return listOf(this.faultList, 0, listFaults());
  }

  assignment(): number[] {
    return listOf(this.halves, lastAssignment() >>> 1, this.csp.domains.length);
  }

  private takeModule(): void {
    owner = undefined;
    host.prepare(this.csp, this.representation, this.penalty, this.strategy);
    module.clearInput();
    this.input = genomeBuffer(module.memory.buffer, INPUT, this.csp.domains.length);
    this.heldWeights = new Float64Array(module.memory.buffer, module.weights.value >>> 0, this.weights.length);
    this.faultList = new Int32Array(module.memory.buffer, module.faultList.value >>> 0, this.weights.length);
    this.halves = new Int16Array(module.memory.buffer);
    owner = this;
  }
}

/** Several times quicker than Array.from. */
function listOf(numbers: Int16Array | Int32Array, start: number, length: number): number[] {
  const list: number[] = [];
  for (let at = start; at < start + length; at++) list.push(numbers[at]);
  return list;
}

/** Agrees with the textbook evaluator to the bit, but counts no checks. Only tests give a strategy. */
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
