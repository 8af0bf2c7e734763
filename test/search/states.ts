import fc from 'fast-check';
import { CspBuilder } from '../../shared/csp/builder.js';
import type { Csp } from '../../shared/csp/csp.js';
import { Edges } from '../../shared/csp/graph.js';
import { type Budget, Effort, RunOver } from '../../shared/search/effort.js';
import { CountedState } from '../../shared/search/state/counted-state.js';
import { createSearchState } from '../../shared/search/state/create-state.js';
import { InstanceLayout } from '../../shared/search/state/instance-layout.js';
import { WasmTracker } from '../../shared/search/state/wasm-tracker.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { randomCsp } from '../support/arbitraries.js';

export function openState(csp: Csp, budget: Partial<Budget> = {}, options = {}) {
  const effort = new Effort({ maxEvaluations: 1e9, countChecks: true, ...budget });
  const settings = {
    effort,
    random: new Xoshiro(seedFrom(1)),
    penalty: 'constraint',
    isSolver: true,
    isPlain: false,
    ...options,
  };
  // Only large instances get shared conflict lists by themselves.
  const shared = settings.sharesLists && WasmTracker.for(new InstanceLayout(csp), 0);
  return { ...settings, search: shared ? new CountedState(shared, settings) : createSearchState(csp, settings) };
}

/** Whether the action ended the run. */
export function endsRun(action: () => void) {
  try {
    action();
    return false;
  } catch (error) {
    if (error instanceof RunOver) return true;
    throw error;
  }
}

export function graphOf(sizes: number[], edges: number[][]) {
  const builder = new CspBuilder(sizes.map((size) => Array.from({ length: size }, (_, value) => value)));
  for (const [i, j] of edges) for (let a = 0; a < Math.min(sizes[i], sizes[j]); a++) builder.forbid(i, a, j, a);
  return builder.build();
}

/** Clauses as in DIMACS. */
export function formulaOf(variables: number, clauses: number[][]): Csp {
  const starts = [0];
  for (const clause of clauses) starts.push(starts.at(-1) + clause.length);
  const literals = clauses.flat().map((literal) => 2 * (Math.abs(literal) - 1) + Number(literal < 0));
  return {
    domains: Array.from({ length: variables }, () => [0, 1]),
    constraints: [],
    clauses: { starts: Int32Array.from(starts), literals: Int32Array.from(literals) },
  };
}

const shape = (own) =>
  fc.record({
    variables: fc.integer({ min: 2, max: 14 }),
    values: fc.constantFrom(1, 2, 3, 4, 7, 10, 18),
    mixed: fc.boolean(),
    degree: fc.integer({ min: 1, max: 4 }),
    tightness: fc.constantFrom(0.1, 0.4, 0.7, 1),
    seed: fc.nat(),
    ...own,
  });

/** One for each tracker. */
const SHAPES = {
  tables: shape({}),
  clauses: shape({ values: fc.constant(2), degree: fc.constant(0), clauses: fc.integer({ min: 2, max: 12 }) }),
  'mixed kinds': shape({
    values: fc.constantFrom(2, 3),
    clauses: fc.nat(2),
    relations: fc.integer({ min: 1, max: 2 }),
  }),
};

/** Gives equal tables one array, whatever their shapes, as a stored instance does. */
function withSharedTables(csp: Csp): Csp {
  const tables = new Map(csp.constraints.map(({ conflicts }) => [conflicts.join(), conflicts]));
  const constraints = csp.constraints.map((each) => ({ ...each, conflicts: tables.get(each.conflicts.join()) }));
  return { ...csp, constraints };
}

/** The numbers of colours lie around the widths of the scan's vectors, and the degrees around that of its blocks. */
const graphs = fc
  .record({
    vertices: fc.constantFrom(5, 12, 30),
    colours: fc.constantFrom(2, 3, 8, 9, 17, 24, 33, 70),
    density: fc.constantFrom(0.3, 0.85, 1),
    seed: fc.nat(),
  })
  .map(({ vertices, colours, density, seed }) => {
    const random = new Xoshiro(seedFrom(seed));
    const edges = new Edges();
    for (let a = 1; a < vertices; a++) for (let b = 0; b < a; b++) if (random.fraction() < density) edges.add(a, b);
    // Many colours on many vertices would make the reference slow.
    return edges.colouring(vertices, vertices === 30 ? Math.min(colours, 9) : colours);
  });

export const KINDS = [...Object.keys(SHAPES), 'graphs'];

export const instancesOf = (kind: string) =>
  kind === 'graphs' ? graphs : SHAPES[kind].map((shape) => withSharedTables(randomCsp(shape)));
