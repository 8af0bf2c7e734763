import type { LiveDomains } from './live-domains.js';
import type { Network } from './network.js';
import type { RelationQueue } from './relation-queue.js';

/** The dom/wdeg variable order (Boussemart et al., 2004): the smallest domain relative to its weighted degree. */
export class VariableOrder {
  /** A constraint's weight is one more than the number of times that it has emptied a domain. */
  private readonly weight: Float64Array;
  /** Whether a variable had several values at the last choice. */
  private readonly isOpen: Uint8Array;
  /** The total weight of a variable's constraints with other open variables. */
  private readonly degree: Float64Array;
  private readonly relationWeight: Float64Array;
  /** How many of a relation's variables are open. */
  private readonly openCount: Int32Array;
  private readonly size: Int32Array;

  constructor(
    private readonly network: Network,
    private readonly queue: RelationQueue,
    private readonly live: LiveDomains,
  ) {
    const { size } = live;
    this.size = size;
    this.relationWeight = new Float64Array(queue.relations.length).fill(1);
    this.openCount = new Int32Array(queue.relations.length);
    this.weight = new Float64Array(network.target.length / 2).fill(1);
    this.isOpen = new Uint8Array(size.length);
    this.degree = new Float64Array(size.length);
  }

  noteFailure(source: number, arc: number): void {
    const target = this.network.target[arc];
    this.weight[this.network.constraintOf[arc]]++;
    this.degree[source] += this.isOpen[target];
    this.degree[target] += this.isOpen[source];
  }

  noteRelationFailure(relation: number): void {
    this.relationWeight[relation]++;
    if (this.openCount[relation] > 1) this.addToDegrees(relation, 1);
  }

  /** The next variable, or undefined if no constraint joins two open variables. Then all tuples are solutions. */
  next(): number | undefined {
    const { size, degree, isOpen } = this;
    this.updateDegrees();
    this.live.steps += 2 * size.length;
    let best: number | undefined;
    let bestScore = 0;
    for (let variable = 0; variable < size.length; variable++) {
      if (!isOpen[variable] || degree[variable] / size[variable] <= bestScore) continue;
      best = variable;
      bestScore = degree[variable] / size[variable];
    }
    return best;
  }

  private updateDegrees(): void {
    const { size, degree, isOpen, weight } = this;
    const { firstArc, target, constraintOf } = this.network;
    for (let variable = 0; variable < size.length; variable++) {
      const change = Number(size[variable] > 1) - isOpen[variable];
      if (change === 0) continue;
      isOpen[variable] += change;
      for (let arc = firstArc[variable]; arc < firstArc[variable + 1]; arc++) {
        degree[target[arc]] += change * weight[constraintOf[arc]];
      }
      for (const relation of this.queue.relationsOf[variable]) {
        this.openCount[relation] += change;
        if (this.openCount[relation] === (change > 0 ? 2 : 1))
          this.addToDegrees(relation, change * this.relationWeight[relation]);
      }
    }
  }

  private addToDegrees(relation: number, weight: number): void {
    for (const variable of this.queue.relations[relation].scope) this.degree[variable] += weight;
  }
}
