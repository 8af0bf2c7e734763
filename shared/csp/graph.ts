import { isBinary } from './constraints.js';
import { type Constraint, type Csp, MAX_VARIABLES } from './csp.js';
import { valuesFrom } from './formats/values.js';
import { IntList } from './int-list.js';
import { emptyTable, forbids, setCell } from './table.js';

/** Collects a graph's edges in any order and with repeats. Vertices count from 0. */
export class Edges {
  private readonly listed = new IntList();

  add(a: number, b: number): void {
    this.listed.push(Math.min(a, b) * MAX_VARIABLES + Math.max(a, b));
  }

  /** The problem of giving the vertices colours from 1, so that neighbours differ. */
  colouring(vertices: number, colours: number): Csp {
    const conflicts = emptyTable(colours * colours);
    for (let colour = 0; colour < colours; colour++) setCell(conflicts, colour * colours + colour);
    const constraints: Constraint[] = [];
    this.listed
      .toArray()
      .sort()
      .forEach((edge, at, all) => {
        if (edge === all[at - 1]) return;
        constraints.push({
          first: Math.floor(edge / MAX_VARIABLES),
          second: edge % MAX_VARIABLES,
          columns: colours,
          conflicts,
        });
      });
    return { domains: Array(vertices).fill(valuesFrom(1, colours)), constraints };
  }
}

/** Whether all domains have the same size, and each constraint says only that its two variables must differ. */
export function isColouring(csp: Csp): boolean {
  const colours = [...csp.domains[0].keys()];
  if (!isBinary(csp) || csp.domains.some((domain) => domain.length !== colours.length)) return false;
  const checked = new Set<Uint8Array>();
  return csp.constraints.every((constraint) => {
    if (checked.has(constraint.conflicts)) return true;
    checked.add(constraint.conflicts);
    return colours.every((a) => colours.every((b) => forbids(constraint, a, b) === (a === b)));
  });
}
