import type { Predicate, Relation } from '../../csp.js';
import { boundsOf, mayBeTrue } from '../../relations/bounds.js';
import { isCall, termsIn } from '../../relations/expression.js';
import { relationTests } from '../../relations/relation-tests.js';
import { type DomainStore, liveBounds, shave } from './propagator.js';

/** The most value indices in all residual supports together. */
const MAX_RESIDUES = 2 ** 24;
const MAX_RESIDUE_ARITY = 12;

/** Shaving evaluates a predicate for each end of each domain. It is skipped if that takes more terms than this. */
const MAX_SHAVED_TERMS = 20_000;
const STEPS_PER_BOUND = 20;

/** Propagates any relation, by trying its tuples one by one or, for a predicate, by interval arithmetic. */
export class AnyRelation {
  private readonly isViolated: ReturnType<typeof relationTests>;
  private readonly assignment: Int32Array;
  private readonly open: number[] = [];
  /** For each relation, variable and value, the tuple that last supported it (its residue). -1 stands for none. */
  private readonly residues: Int16Array;
  /** Where each relation's residues start, or -1 if it has none. */
  private readonly firstResidue: Int32Array;
  private readonly terms: Int32Array;

  constructor(
    private readonly relations: readonly Relation[],
    private readonly store: DomainStore,
  ) {
    const { domains } = store;
    this.isViolated = relationTests({ domains, constraints: [], relations });
    this.assignment = new Int32Array(domains.length);
    this.terms = Int32Array.from(relations, (each) =>
      'tuples' in each ? each.scope.length : termsIn(each.expression),
    );
    let used = 0;
    this.firstResidue = Int32Array.from(relations, ({ scope }) => {
      const needed = scope.length * scope.reduce((sum, variable) => sum + domains[variable].length, 0);
      if (scope.length > MAX_RESIDUE_ARITY || used + needed > MAX_RESIDUES) return -1;
      used += needed;
      return used - needed;
    });
    this.residues = new Int16Array(used).fill(-1);
  }

  /** Removes exactly the values that are in no allowed tuple. Returns false if no tuple is allowed. */
  keepSupported(relation: number): boolean {
    const { domains, live } = this.store;
    const { scope } = this.relations[relation];
    const { assignment, open } = this;
    open.length = 0;
    for (const variable of scope) {
      if (live.size[variable] > 1) open.push(variable);
      else assignment[variable] = live.lowest(variable);
    }
    if (open.length === 0) return !this.isViolated(relation, assignment);
    let residue = this.firstResidue[relation];
    for (const variable of scope) {
      for (
        let value = live.size[variable] > 1 ? live.next(variable, 0) : -1;
        value >= 0;
        value = live.next(variable, value + 1)
      ) {
        if (!this.isSupported(relation, variable, value, residue < 0 ? -1 : residue + value * scope.length))
          live.remove(variable, value);
      }
      if (live.size[variable] === 0) return false;
      if (residue >= 0) residue += domains[variable].length * scope.length;
    }
    return true;
  }

  /** Narrows the domains of a predicate that has too many tuples to try. */
  keepWithinBounds(relation: number): boolean {
    const { store } = this;
    const { scope, expression } = this.relations[relation] as Predicate;
    const bounds = liveBounds(scope, store);
    const steps = STEPS_PER_BOUND * this.terms[relation];
    store.live.steps += steps;
    if (isCall(expression) && expression.operator === 'or') {
      // A disjunction with two operands that may still hold hardly ever rules out a value.
      let ways = 0;
      if (expression.operands.some((way) => mayBeTrue(boundsOf(way, bounds)) && ++ways === 2)) return true;
    }
    const [low, high] = boundsOf(expression, bounds);
    if (low === high || scope.length * this.terms[relation] > MAX_SHAVED_TERMS) return mayBeTrue([low, high]);
    return shave(scope, store, (narrowed) => {
      store.live.steps += steps;
      return mayBeTrue(boundsOf(expression, narrowed));
    });
  }

  private isSupported(relation: number, variable: number, value: number, residue: number): boolean {
    const { live } = this.store;
    const { scope } = this.relations[relation];
    const { assignment, open, residues } = this;
    live.steps += scope.length;
    if (residue >= 0 && residues[residue] >= 0) {
      let place = 0;
      while (place < scope.length && live.has(scope[place], residues[residue + place])) place++;
      if (place === scope.length) return true;
    }
    for (const other of open) assignment[other] = other === variable ? value : live.lowest(other);
    while (this.isViolated(relation, assignment)) {
      live.steps += 2 * this.terms[relation];
      if (!this.nextTuple(variable)) return false;
    }
    if (residue >= 0)
      for (let place = 0; place < scope.length; place++) residues[residue + place] = assignment[scope[place]];
    return true;
  }

  /** Steps to the next tuple of the unassigned variables other than `held`. Returns false after the last tuple. */
  private nextTuple(held: number): boolean {
    const { live } = this.store;
    for (const variable of this.open) {
      if (variable === held) continue;
      const next = live.next(variable, this.assignment[variable] + 1);
      this.assignment[variable] = next < 0 ? live.lowest(variable) : next;
      if (next >= 0) return true;
    }
    return false;
  }
}
