import { type Csp, MAX_VALUES } from '../csp.js';
import { countBits, LiveDomains, lowestBit } from './live-domains.js';
import { buildNetwork, type Network, wordsFor } from './network.js';
import { RelationQueue } from './relation-queue.js';
import { VariableOrder } from './variable-order.js';

/** Propagation pauses after about this much work, so that a time limit holds. */
const STEPS_PER_TURN = 1_000_000;

/** For each variable, the most of its values that one value of a neighbour conflicts with. */
function mostConflicts({ domains }: Csp, { firstArc, target, firstRow, supports }: Network): Int32Array {
  const most = new Int32Array(domains.length);
  const byFirstRow = new Map<number, number>();
  function conflictsIn(start: number, rows: number, columns: number): number {
    let fewestSupports = columns;
    for (let row = 0, index = start; row < rows; row++) {
      let count = 0;
      for (let left = wordsFor(columns); left > 0; left--) count += countBits(supports[index++]);
      fewestSupports = Math.min(fewestSupports, count);
    }
    byFirstRow.set(start, columns - fewestSupports);
    return columns - fewestSupports;
  }
  domains.forEach(({ length }, source) => {
    for (let arc = firstArc[source]; arc < firstArc[source + 1]; arc++) {
      const conflicts =
        byFirstRow.get(firstRow[arc]) ?? conflictsIn(firstRow[arc], length, domains[target[arc]].length);
      most[target[arc]] = Math.max(most[target[arc]], conflicts);
    }
  });
  return most;
}

/** Keeps binary tables arc consistent (AC-3), propagates relations, and reports failures to the variable order. */
export class ArcConsistency {
  readonly live: LiveDomains;
  readonly order: VariableOrder;
  readonly network: Network;
  private readonly queue: RelationQueue;
  private readonly mostConflicts: Int32Array;
  /** The variables whose neighbours may have lost supports. */
  private readonly pending: Int32Array;
  private pendingCount = 0;
  private readonly isPending: Uint8Array;
  private readonly supported = new Int32Array(wordsFor(MAX_VALUES));

  constructor(csp: Csp) {
    this.live = new LiveDomains(csp);
    this.network = buildNetwork(csp);
    this.queue = new RelationQueue(csp, this.live);
    this.order = new VariableOrder(this.network, this.queue, this.live);
    this.mostConflicts = mostConflicts(csp, this.network);
    this.pending = new Int32Array(csp.domains.length);
    this.isPending = new Uint8Array(csp.domains.length);
  }

  readonly noteChange = (variable: number): void => {
    this.queue.noteChange(variable);
    // A variable with more values than any value of a neighbour conflicts with still supports all of them.
    if (this.isPending[variable] || this.live.size[variable] > this.mostConflicts[variable]) return;
    this.isPending[variable] = 1;
    this.pending[this.pendingCount++] = variable;
  };

  /** Propagates the pending changes. Returns false on a wipe-out, or undefined if it must be called again. */
  propagate(): boolean | undefined {
    const { live, queue } = this;
    for (const pause = live.steps + STEPS_PER_TURN; live.steps < pause; ) {
      if (!this.propagateTables()) return this.fail();
      const [relation, mark] = [queue.take(), live.mark];
      if (relation < 0) return true;
      if (!queue.propagate(relation)) {
        this.order.noteRelationFailure(relation);
        return this.fail();
      }
      live.forEachChange(mark, this.noteChange);
    }
    return undefined;
  }

  private fail(): false {
    while (this.pendingCount > 0) this.isPending[this.pending[--this.pendingCount]] = 0;
    this.queue.clear();
    return false;
  }

  private propagateTables(): boolean {
    const { size } = this.live;
    const { firstArc, target } = this.network;
    while (this.pendingCount > 0) {
      const source = this.takeSmallest();
      this.live.steps += this.pendingCount + 4 * (firstArc[source + 1] - firstArc[source]);
      for (let arc = firstArc[source]; arc < firstArc[source + 1]; arc++) {
        if (!this.revise(source, arc)) continue;
        this.noteChange(target[arc]);
        if (size[target[arc]] > 0) continue;
        this.order.noteFailure(source, arc);
        return false;
      }
    }
    return true;
  }

  /** Takes the pending variable with the smallest domain, which prunes most, so that failures show sooner. */
  private takeSmallest(): number {
    const { pending } = this;
    const { size } = this.live;
    let best = 0;
    for (let place = 1; place < this.pendingCount && size[pending[best]] > 1; place++) {
      if (size[pending[place]] < size[pending[best]]) best = place;
    }
    const variable = pending[best];
    pending[best] = pending[--this.pendingCount];
    this.isPending[variable] = 0;
    return variable;
  }

  /** Removes the target's values that have no support in the source. Returns whether it removed any. */
  private revise(source: number, arc: number): boolean {
    const { live, supported } = this;
    const { words, firstWord } = live;
    const { supports, firstRow, target } = this.network;
    const start = firstWord[target[arc]];
    const width = firstWord[target[arc] + 1] - start;
    for (let word = 0; word < width; word++) supported[word] = 0;
    for (let index = firstWord[source]; index < firstWord[source + 1]; index++) {
      for (let values = words[index]; values !== 0; values &= values - 1) {
        const row = firstRow[arc] + (32 * (index - firstWord[source]) + lowestBit(values)) * width;
        let unsupported = 0;
        for (let word = 0; word < width; word++) {
          supported[word] |= supports[row + word];
          unsupported |= words[start + word] & ~supported[word];
        }
        if (unsupported === 0) return false;
      }
    }
    live.keep(target[arc], supported, 0);
    return true;
  }
}
