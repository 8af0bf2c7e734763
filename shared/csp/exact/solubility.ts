import { isBinary } from '../constraints.js';
import type { Csp } from '../csp.js';
import { LiveDomains } from './live-domains.js';
import { buildNetwork, type Network } from './network.js';
import { solve } from './solve.js';

const MAX_NODES = 2_000_000;

/** Nodes cost more on large problems, so the work is bounded too. A step looks at one variable, word or table cell. */
export const MAX_SOLUBILITY_STEPS = 100_000_000;
const STEPS_PER_TABLE = 50;

/** A rough bound on the time of one `decideSolubility`, at any size. */
export const SOLUBILITY_WORST_SECONDS = 1;

interface Verdict {
  soluble: boolean | undefined;
  steps: number;
}

class ForwardChecker {
  private readonly network: Network;
  private readonly live: LiveDomains;
  /** The assigned variables in their order, then the others. */
  private readonly order: Int32Array;
  private readonly isAssigned: Uint8Array;
  /** A variable's weight is the number of its constraints, plus how often they have emptied a domain. */
  private readonly weight: Float64Array;

  constructor(
    csp: Csp,
    public steps: number,
  ) {
    this.network = buildNetwork(csp);
    this.live = new LiveDomains(csp);
    const { firstArc } = this.network;
    this.order = Int32Array.from(csp.domains.keys());
    this.isAssigned = new Uint8Array(this.order.length);
    this.weight = Float64Array.from(this.order, (variable) => firstArc[variable + 1] - firstArc[variable]);
  }

  search(): boolean | undefined {
    const { live, order, isAssigned } = this;
    const marks = new Int32Array(order.length);
    let depth = 0;
    this.chooseVariable(depth);
    for (let nodes = 0; nodes < MAX_NODES && this.steps < MAX_SOLUBILITY_STEPS; nodes++) {
      while (live.size[order[depth]] === 0) {
        if (depth === 0) return false;
        isAssigned[order[depth]] = 0;
        live.undoTo(marks[--depth]);
      }
      // The value is removed before the mark is taken, so that it is not tried again at this node.
      const value = live.lowest(order[depth]);
      live.remove(order[depth], value);
      marks[depth] = live.mark;
      if (!this.checkForward(order[depth], value)) live.undoTo(marks[depth]);
      else if (++depth === order.length) return true;
      else this.chooseVariable(depth);
    }
    return undefined;
  }

  /** Chooses a variable with one value if there is one, and otherwise the one with the fewest values for its weight. */
  private chooseVariable(depth: number): void {
    const { order, weight } = this;
    const { size } = this.live;
    let best = depth;
    for (let place = depth + 1; place < order.length && size[order[best]] > 1; place++) {
      const values = size[order[place]];
      if (values === 1 || values * weight[order[best]] < size[order[best]] * weight[order[place]]) best = place;
    }
    const chosen = order[best];
    order[best] = order[depth];
    order[depth] = chosen;
    this.isAssigned[chosen] = 1;
    this.steps += order.length - depth;
  }

  /** Forward checking: removes the neighbours' values that conflict. Returns false if that empties a domain. */
  private checkForward(variable: number, value: number): boolean {
    const { live, isAssigned } = this;
    const { firstArc, target, firstRow, supports } = this.network;
    for (let arc = firstArc[variable]; arc < firstArc[variable + 1]; arc++) {
      const neighbour = target[arc];
      this.steps++;
      if (isAssigned[neighbour]) continue;
      const words = live.firstWord[neighbour + 1] - live.firstWord[neighbour];
      this.steps += words;
      live.keep(neighbour, supports, firstRow[arc] + value * words);
      if (live.size[neighbour] > 0) continue;
      this.weight[variable]++;
      this.weight[neighbour]++;
      return false;
    }
    return true;
  }
}

function setUpSteps({ constraints }: Csp): number {
  let steps = constraints.length;
  for (const table of new Set(constraints.map(({ conflicts }) => conflicts))) {
    steps += STEPS_PER_TABLE + 8 * table.length;
  }
  return steps;
}

/** Decides a problem that is not binary with the solver behind `solve`, which counts its steps too. */
function searchAnyArity(csp: Csp): Verdict {
  let steps = 0;
  const shouldStop = (done: number): boolean => {
    steps = done;
    return done >= MAX_SOLUBILITY_STEPS;
  };
  const { finished, solution } = solve(csp, { shouldStop });
  return { soluble: finished ? solution !== undefined : undefined, steps };
}

/** Decides solubility, by forward checking if the problem is binary. No clock is read, so all machines agree. */
export function examine(csp: Csp): Verdict {
  if (!isBinary(csp)) return searchAnyArity(csp);
  if (csp.domains.some((domain) => domain.length === 0)) return { soluble: false, steps: 0 };
  if (csp.constraints.length === 0) return { soluble: true, steps: 0 };
  const steps = setUpSteps(csp);
  if (steps >= MAX_SOLUBILITY_STEPS) return { soluble: undefined, steps };
  const checker = new ForwardChecker(csp, steps);
  const soluble = checker.search();
  return { soluble, steps: checker.steps };
}

/** Whether the problem has a solution; undefined if that takes more than a fixed amount of search. */
export const decideSolubility = (csp: Csp): boolean | undefined => examine(csp).soluble;
