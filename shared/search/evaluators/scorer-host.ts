import { clauseCount, type ViolationTest, violationTest } from '../../csp/constraints.js';
import type { Csp, CspSize } from '../../csp/csp.js';
import { sizeOf } from '../../csp/size.js';
import type { Penalty, Representation } from '../parts/genome.js';
import { type Strategy, strategyFor } from './strategy.js';
import { type Tables, tablesOf } from './tables.js';

/** The mutable globals of assembly/settings.ts. */
export type ScorerSetting =
  keyof Tables | keyof Strategy | 'variables' | 'tablesEnd' | 'clausesEnd' | 'constraints' | 'isOrder' | 'byConstraint';

export interface ScorerModule extends Record<ScorerSetting, { value: number }> {
  /** Any allocation may replace the memory's buffer. */
  memory: WebAssembly.Memory;
  allocate(bytes: number): number;
  releaseFrom(address: number): void;
  prepareScorer(): void;
}

export function configure<Name extends string>(
  module: Record<NoInfer<Name>, { value: number }>,
  settings: Record<Name, number | boolean>,
): void {
  for (const name in settings) module[name].value = Number(settings[name]);
}

/** What a module's memory holds: an instance's tables, then a scorer for those choices. */
interface Held {
  csp: Csp;
  size: CspSize;
  tablesEnd: number;
  choices?: string;
  scorerEnd: number;
}

/** A WebAssembly module that is built on the scorer, and the one instance that it holds. */
export class ScorerHost<Module extends ScorerModule> {
  readonly module: Module;
  private held?: Held;
  private isViolated: ViolationTest = () => false;
  private readonly assignments = new Map<number, Int16Array>();

  constructor(
    base64: string,
    private readonly loadTables: (module: Module, csp: Csp) => void,
  ) {
    const violates = (relation: number, address: number): boolean => this.isViolated(relation, this.viewAt(address));
    const compiled = new WebAssembly.Module(Buffer.from(base64, 'base64'));
    this.module = new WebAssembly.Instance(compiled, { instance: { violates } }).exports as unknown as Module;
  }

  /** Readies the scorer, and frees whatever was allocated after it. Tests force each strategy in turn. */
  prepare(csp: Csp, representation: Representation, penalty: Penalty, strategy?: Strategy): void {
    const { module } = this;
    if (this.held?.csp !== csp) {
      this.held = undefined;
      module.releaseFrom(0);
      this.loadTables(module, csp);
      this.isViolated = violationTest(csp);
      this.held = { csp, size: sizeOf(csp), tablesEnd: module.allocate(0), scorerEnd: 0 };
    }
    const { held } = this;
    const choices = {
      isOrder: representation === 'order',
      byConstraint: penalty === 'constraint',
      ...(strategy ?? strategyFor(held.size, representation)),
    };
    if (held.choices !== JSON.stringify(choices)) {
      held.choices = undefined;
      module.releaseFrom(held.tablesEnd);
      configure(module, {
        variables: held.size.variables,
        constraints: held.size.constraints,
        tablesEnd: csp.constraints.length,
        clausesEnd: csp.constraints.length + clauseCount(csp),
        ...choices,
      });
      this.assignments.clear();
      module.prepareScorer();
      held.scorerEnd = module.allocate(0);
      held.choices = JSON.stringify(choices);
    }
    module.releaseFrom(held.scorerEnd);
  }

  private viewAt(address: number): Int16Array {
    let view = this.assignments.get(address);
    // A view is emptied when the memory grows.
    if (!view?.length) {
      view = new Int16Array(this.module.memory.buffer, address >>> 0, this.module.variables.value);
      this.assignments.set(address, view);
    }
    return view;
  }
}

export function loadScorerTables(module: ScorerModule, csp: Csp): void {
  for (const [name, table] of Object.entries(tablesOf(csp)) as [keyof Tables, Tables[keyof Tables]][]) {
    const address = module.allocate(table.byteLength) >>> 0;
    new Uint8Array(module.memory.buffer, address).set(new Uint8Array(table.buffer));
    module[name].value = address;
  }
}
