import { constraintCount, constraintsByVariable, scopeOf } from '../../csp/constraints.js';
import type { Constraint, Csp } from '../../csp/csp.js';
import { forbids } from '../../csp/table.js';

type Lists = readonly (readonly number[])[];

/** The constraint hypergraph of an instance. Each list is built when it is first needed. */
export class ConstraintGraph {
  private knownScopes: Lists | undefined;
  private knownConstraints: Lists | undefined;
  private knownNeighbours: Lists | undefined;
  private tables: (Constraint | undefined)[][] | undefined;

  constructor(private readonly csp: Csp) {}

  /** For each constraint, its variables. */
  get scopes(): Lists {
    this.knownScopes ??= Array.from({ length: constraintCount(this.csp) }, (_, at) => [...scopeOf(this.csp, at)]);
    return this.knownScopes;
  }

  /** For each variable, its constraints. */
  get constraintsOn(): Lists {
    this.knownConstraints ??= constraintsByVariable(this.csp);
    return this.knownConstraints;
  }

  get neighbours(): Lists {
    this.knownNeighbours ??= this.constraintsOn.map((constraints, variable) => {
      const others = new Set(constraints.flatMap((constraint) => this.scopes[constraint]));
      others.delete(variable);
      return [...others];
    });
    return this.knownNeighbours;
  }

  /** Looks at the binary tables only. */
  conflict(i: number, a: number, j: number, b: number): boolean {
    this.tables ??= this.tablesByPair();
    const table = this.tables[i][j];
    return table !== undefined && (i < j ? forbids(table, a, b) : forbids(table, b, a));
  }

  /** V8 turns a row with few entries into a hash table, so a sparse graph takes little memory. */
  private tablesByPair(): (Constraint | undefined)[][] {
    const rows = this.csp.domains.map((): (Constraint | undefined)[] => []);
    for (const table of this.csp.constraints) {
      rows[table.first][table.second] = table;
      rows[table.second][table.first] = table;
    }
    return rows;
  }
}

/** Only the latest graph is kept, since a job can hold many large instances. */
let latest: { csp: Csp; graph: ConstraintGraph } | undefined;

export function graphOf(csp: Csp): ConstraintGraph {
  if (latest?.csp !== csp) latest = { csp, graph: new ConstraintGraph(csp) };
  return latest.graph;
}
