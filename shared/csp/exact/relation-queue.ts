import type { Csp, Relation } from '../csp.js';
import { isColouring } from '../graph.js';
import { isCall } from '../relations/expression.js';
import { allRelations } from '../relations/relation.js';
import type { LiveDomains } from './live-domains.js';
import { allDifferentPropagator, impliedAllDifferents } from './propagators/all-different.js';
import { AnyRelation } from './propagators/any-relation.js';
import { elementPropagator } from './propagators/element.js';
import { lexPropagator } from './propagators/lex.js';
import { type DomainStore, type Propagator, termIn } from './propagators/propagator.js';
import { sumPropagator } from './propagators/sum.js';
import { tablePropagator } from './propagators/table.js';

/** A value's support is sought among at most this many tuples. */
const MAX_TRIED_TUPLES = 2048;

/** Propagators take memory, so only this many relations and tuples get one. The others have their tuples tried. */
const MAX_PROPAGATORS = 50_000;
const MAX_REDUCED_TUPLES = 30_000_000;

/** A large conjunction, such as a cardinality constraint, is propagated part by part. */
function partsOf(relation: Relation, domains: Csp['domains']): Relation[] {
  if ('tuples' in relation) return [relation];
  const { scope, expression } = relation;
  const tuples = scope.reduce((product, variable) => product * domains[variable].length, 1);
  if (!isCall(expression) || expression.operator !== 'and' || tuples <= MAX_TRIED_TUPLES) return [relation];
  return expression.operands.flatMap((operand) => partsOf(termIn(operand, scope), domains));
}

/**
 * The propagation queue of all constraints that are not binary tables. A constraint with at most one unassigned
 * variable is always made fully consistent, so every value that remains satisfies it.
 */
export class RelationQueue {
  readonly relations: readonly Relation[];
  /** For each variable, the numbers of its relations. */
  readonly relationsOf: number[][];
  /** The number of leading relations that are only implied by the binary tables. */
  private readonly impliedCount: number;
  private readonly anyRelation: AnyRelation;
  private readonly propagators: (Propagator | undefined)[];
  /** A ring buffer of the relations that wait to be propagated. */
  private readonly waiting: Int32Array;
  private readonly isWaiting: Uint8Array;
  private first = 0;
  private length = 0;

  constructor(
    csp: Csp,
    private readonly live: LiveDomains,
  ) {
    const { domains } = csp;
    const store: DomainStore = { domains, live };
    const implied = isColouring(csp) ? [] : impliedAllDifferents(csp);
    this.impliedCount = implied.length;
    this.relations = [...implied, ...allRelations(csp).flatMap((relation) => partsOf(relation, domains))];
    this.anyRelation = new AnyRelation(this.relations, store);
    this.relationsOf = domains.map(() => []);
    this.waiting = new Int32Array(this.relations.length);
    this.isWaiting = new Uint8Array(this.relations.length);
    for (const [number, { scope }] of this.relations.entries()) {
      for (const variable of scope) this.relationsOf[variable].push(number);
      this.add(number);
    }
    let tuples = 0;
    this.propagators = this.relations.slice(0, MAX_PROPAGATORS).map((relation, number) => {
      if (number < implied.length) return allDifferentPropagator(relation.scope, store);
      if (relation.scope.length < 2) return undefined;
      if ('expression' in relation)
        return elementPropagator(relation, store) ?? lexPropagator(relation, store) ?? sumPropagator(relation, store);
      if (relation.supports) tuples += relation.tuples.length / relation.scope.length;
      return relation.supports && tuples <= MAX_REDUCED_TUPLES ? tablePropagator(relation, store) : undefined;
    });
  }

  noteChange(variable: number): void {
    const relations = this.relationsOf[variable];
    this.live.steps += relations.length;
    for (let at = 0; at < relations.length; at++) this.add(relations[at]);
  }

  /** Removes and returns the relation that has waited longest, or -1 if the queue is empty. */
  take(): number {
    if (this.length === 0) return -1;
    const relation = this.waiting[this.first];
    this.first = (this.first + 1) % this.waiting.length;
    this.length--;
    this.isWaiting[relation] = 0;
    return relation;
  }

  clear(): void {
    while (this.length > 0) this.take();
  }

  /** Propagates one relation. Returns false if it cannot hold. */
  propagate(number: number): boolean {
    const [relation, propagator] = [this.relations[number], this.propagators[number]];
    if (propagator && (number < this.impliedCount || 'tuples' in relation)) return propagator();
    if (number < this.impliedCount) return true;
    let [open, tuples, fewest] = [0, 1, Number.POSITIVE_INFINITY];
    for (const variable of relation.scope) {
      const size = this.live.size[variable];
      if (size === 1) continue;
      open++;
      tuples *= size;
      fewest = Math.min(fewest, size);
    }
    this.live.steps += 10 + relation.scope.length;
    if (open < 2) return this.anyRelation.keepSupported(number);
    // Bounds propagation misses the gaps in a domain that an equation between two variables passes on.
    if (propagator)
      return propagator() && (open > 2 || relation.scope.length > 3 || this.anyRelation.keepSupported(number));
    if (tuples / fewest <= MAX_TRIED_TUPLES) return this.anyRelation.keepSupported(number);
    return 'tuples' in relation || this.anyRelation.keepWithinBounds(number);
  }

  private add(relation: number): void {
    if (this.isWaiting[relation]) return;
    this.isWaiting[relation] = 1;
    this.waiting[(this.first + this.length++) % this.waiting.length] = relation;
  }
}
