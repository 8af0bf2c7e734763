import { isBinary } from '../../csp/constraints.js';
import { BINARY } from './binary.generated.js';
import { conflictListsOf } from './conflict-lists.js';
import { type InstanceLayout, listsOf } from './instance-layout.js';

/** The functions of assembly/index.ts. */
export interface TrackerModule {
  restart(usesCosts: boolean): number;
  make(variable: number, move: number): number;
  countConflicted(): number;
  computeCosts(): void;
  breaks(variable: number, move: number): number;
  scan(variable: number): number;
  scanAbove(change: number): number;
  scanNonTabu(aspiration: number): number;
  listRepairs(constraint: number): number;
  setWeight(constraint: number, weight: number): void;
  weightsChanged(): void;
}

type Exports = { memory: WebAssembly.Memory } & Record<string, { value: number }>;

/** An instance in the module's memory, with views of the arrays that both sides use. */
export interface Workspace {
  layout: InstanceLayout;
  module: TrackerModule;
  integers: Record<string, Int32Array>;
  reals: Record<string, Float64Array>;
}

const PAGE = 65536;

/**
 * The thread's only WebAssembly instance. V8 inlines calls to a single instance, and each memory reserves gigabytes of
 * addresses.
 */
let instance: Exports | undefined;

/**
 * The arrays that are particular to binary tables or to clauses, each as its content or its length. Returns undefined
 * for any other instance.
 */
function ownArrays(layout: InstanceLayout, mostFlatEntries: number): Record<string, Int32Array | number> | undefined {
  const { csp, constraints, owners, sizes } = layout;
  if (isBinary(csp)) {
    const lists = conflictListsOf(layout, mostFlatEntries);
    // The counters take 2 bytes each and must lie at FIRST_ADDRESS. A scan may read 16 counters past the last move.
    return lists && { counters: owners.length / 2 + 8, ...lists };
  }
  if (csp.clauses?.starts.length !== constraints + 1 || sizes.some((size) => size > 2)) return undefined;
  const { starts, literals } = csp.clauses;
  const occurrences = listsOf(owners.length, (add) => {
    for (let clause = 0; clause < constraints; clause++) {
      for (let at = starts[clause]; at < starts[clause + 1]; at++) add(literals[at], clause);
    }
  });
  // The literal sums take 8 bytes each and must lie at FIRST_ADDRESS.
  return {
    literalSums: 2 * constraints,
    literals,
    occurrenceStarts: occurrences.starts,
    occurrences: occurrences.items,
  };
}

/**
 * Loads an instance into the module's memory, over the previous instance. Returns undefined, and changes nothing, if
 * the module does not cover the instance.
 */
export function loadWorkspace(layout: InstanceLayout, mostFlatEntries: number): Workspace | undefined {
  const own = ownArrays(layout, mostFlatEntries);
  if (!own) return undefined;
  const { variables, constraints, sizes, firstMoves, scopes } = layout;
  const moves = layout.owners.length;
  const widest = 1 + sizes.reduce((most, size) => Math.max(most, size), 0);
  // Lists that are filled without a branch need a spare place at their end.
  const integers = {
    ...own,
    sizes,
    firstMoves,
    scopeStarts: scopes.starts,
    scopes: scopes.items,
    values: variables,
    violated: constraints + 1,
    violatedPlaces: constraints,
    conflicted: variables + 1,
    conflictedPlaces: variables,
    // For each variable, the number of violated constraints on it.
    violations: variables,
    ties: moves + 1,
    results: 2,
    repairMoves: moves + 1,
    repairBreaks: moves + 1,
    // Each move's breaks. They are always current on clauses, and on tables only while repairs are listed.
    breakCounts: moves,
    // The remaining arrays hold temporary lists.
    lowRows: variables + 1,
    found: constraints + 1,
    candidates: moves + 1,
  };
  // A move's cost is the weight that its variable's constraints would then violate. The last two arrays serve the scans.
  const reals = { weights: constraints, costs: moves, rowLows: 2 * variables, heldMask: 2 * widest };

  instance ??= new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(BINARY, 'base64'))).exports as Exports;
  const workspace = place(instance, layout, integers, reals);
  workspace.reals.heldMask[widest] = Number.POSITIVE_INFINITY;
  instance.heldMask.value += 8 * widest;
  instance.variables.value = variables;
  instance.constraints.value = constraints;
  instance.isFlat.value = Number('firstLists' in own);
  instance.isGraph.value = Number('entryConstraints' in own && !('firstLists' in own));
  instance.isBoolean.value = Number(layout.commonSize === 2);
  instance.isClauses.value = Number(!isBinary(layout.csp));
  return workspace;
}

/**
 * Copies the module's functions to a small object. V8 keeps the many exports in a hash table, which it would search at
 * every call.
 */
const functionsOf = (module: Exports): TrackerModule =>
  Object.fromEntries(
    Object.entries(module).filter(([, member]) => typeof member === 'function'),
  ) as unknown as TrackerModule;

function place(
  module: Exports,
  layout: InstanceLayout,
  integers: Record<string, Int32Array | number>,
  reals: Record<string, number>,
): Workspace {
  const lengthOf = (array: Int32Array | number): number => (typeof array === 'number' ? array : array.length);
  let top = module.FIRST_ADDRESS.value;
  const allocate = (name: string, bytes: number): void => {
    module[name].value = top;
    top += 64 * Math.ceil(bytes / 64);
  };
  for (const [name, array] of Object.entries(integers)) allocate(name, 4 * lengthOf(array));
  for (const [name, length] of Object.entries(reals)) allocate(name, 8 * length);
  const { memory } = module;
  if (top > memory.buffer.byteLength) memory.grow(Math.ceil((top - memory.buffer.byteLength) / PAGE));

  const { buffer } = memory;
  new Uint8Array(buffer).fill(0, module.FIRST_ADDRESS.value, top);
  const workspace: Workspace = { layout, module: functionsOf(module), integers: {}, reals: {} };
  for (const [name, array] of Object.entries(integers)) {
    workspace.integers[name] = new Int32Array(buffer, module[name].value, lengthOf(array));
    if (typeof array !== 'number') workspace.integers[name].set(array);
  }
  for (const [name, length] of Object.entries(reals)) {
    workspace.reals[name] = new Float64Array(buffer, module[name].value, length);
  }
  return workspace;
}
