import type { Csp, Predicate, Relation, TupleRelation } from '../../csp.js';
import { getOrCreate } from '../../get-or-create.js';
import { type Bounds, boundsOf, magnitude } from '../../relations/bounds.js';
import { compile, holds } from '../../relations/evaluate.js';
import {
  type Call,
  type Expression,
  formatExpression,
  isCall,
  termsIn,
  withOwnScope,
} from '../../relations/expression.js';
import { checkConstraintCount, checkVariableCount, ParserLimits } from '../parser-limits.js';
import { NO_VARIABLES, ParseError } from '../source.js';
import { type Domain, PairTables } from './pair-tables.js';
import { allows, asUnary, numberedTuples, projected, type TupleList, type ValueList } from './tuple-list.js';

/** A table on three or more variables whose values are not yet turned into value indices. */
interface PendingTable {
  scope: readonly number[];
  tupleList: TupleList;
  line: number;
}

/** Reading one variable or term of a constraint costs as much as this many cells of a table. */
const STEPS_PER_TERM = 25;

/** Collects the statements of a file. Tables are built at the end, when all unary constraints have been applied. */
export class InstanceBuilder {
  readonly limits = new ParserLimits();
  private readonly variables: Domain[] = [];
  private readonly domains = new Map<string, Domain>();
  private readonly pairs = new PairTables(this.limits);
  private readonly wide: (PendingTable | Predicate)[] = [];
  private readonly expressions = new Map<string, { expression: Expression }>();
  private isContradictory = false;

  /** Takes ascending values, and returns the variable's number. */
  addVariable(values: readonly number[], line: number): number {
    checkVariableCount(this.variables.length + 1, line);
    return this.variables.push(this.domainOf(values)) - 1;
  }

  restrict(variable: number, tupleList: ValueList, line: number): void {
    this.limits.statements.spend(1, line);
    this.narrow(variable, (value) => allows(tupleList, value), tupleList.ranges.length, line);
  }

  /** Adds a table on two different variables, which need not be declared yet. */
  constrainPair(i: number, j: number, tupleList: TupleList, line: number): void {
    this.limits.statements.spend(1, line);
    this.pairs.add(i, j, tupleList, line);
  }

  /** Adds a table. `terms` has a variable or a number for each position of its tuples. */
  constrain(terms: readonly Expression[], tupleList: TupleList, line: number): void {
    if (terms.some((term) => isCall(term))) {
      throw new ParseError(
        'A table on an expression is not supported. Give the expression a variable of its own.',
        line,
      );
    }
    this.limits.steps.spend(STEPS_PER_TERM * terms.length, line);
    const { scope, expression } = withOwnScope({ operator: 'set', operands: terms });
    let own = tupleList;
    if (scope.length < terms.length) {
      this.limits.steps.spend(STEPS_PER_TERM * tupleList.values.length, line);
      // A table on constants keeps one position for each tuple, which shows whether any tuple matched.
      own = projected(tupleList, (expression as Call).operands, Math.max(1, scope.length));
    }
    if (scope.length === 0) this.isContradictory ||= !allows(asUnary(own), 0);
    else if (scope.length === 1) this.restrict(scope[0], asUnary(own), line);
    else if (scope.length === 2) this.constrainPair(scope[0], scope[1], own, line);
    else checkConstraintCount(this.wide.push({ scope, tupleList: own, line }), line);
  }

  /** Adds the constraint that the expression is true. The expression names variables by their numbers. */
  require(stated: Expression, line: number): void {
    const { statements, steps, terms } = this.limits;
    const size = termsIn(stated, steps.left / STEPS_PER_TERM);
    statements.spend(1, line);
    steps.spend(STEPS_PER_TERM * size, line);
    terms.expectInAll(size, line);
    const { scope, expression } = withOwnScope(stated);
    this.checkMagnitude(expression, scope, line);
    if (scope.length < 2) {
      const [evaluate, values] = [compile(expression), new Float64Array(1)];
      if (scope.length === 0) this.isContradictory ||= !holds(evaluate(values));
      else this.narrow(scope[0], (value) => holds(evaluate(values.fill(value))), size, line);
      return;
    }
    const rule = getOrCreate(this.expressions, formatExpression(expression), () => {
      terms.spend(size, line);
      return { expression };
    });
    if (scope.length === 2) this.pairs.add(scope[0], scope[1], rule, line);
    else checkConstraintCount(this.wide.push({ scope, expression: rule.expression }), line);
  }

  finish(): Csp {
    if (this.variables.length === 0) throw new ParseError(NO_VARIABLES);
    if (this.isContradictory) this.variables[0] = this.domainOf([]);
    const { constraints, predicates } = this.pairs.finish(this.variables);
    const relations = this.wideRelations().concat(predicates);
    checkConstraintCount(constraints.length + relations.length);
    return {
      domains: this.variables.map(({ values }) => values),
      constraints,
      ...(relations.length > 0 && { relations }),
    };
  }

  private wideRelations(): Relation[] {
    const byList = new Map<TupleList, Map<string, Int16Array>>();
    const numbered = ({ scope, tupleList, line }: PendingTable): TupleRelation => {
      const domains = scope.map((variable) => this.variables[variable]);
      const byDomains = getOrCreate(byList, tupleList, () => new Map<string, Int16Array>());
      const tuples = getOrCreate(byDomains, domains.map(({ id }) => id).join(), () => {
        this.limits.steps.spend(4 * tupleList.values.length, line);
        const made = numberedTuples(
          tupleList,
          domains.map(({ numbering }) => numbering),
        );
        this.limits.bytes.spend(made.byteLength, line);
        return made;
      });
      return { scope, supports: tupleList.semantics === 'supports', tuples };
    };
    return this.wide
      .map((each) => ('tupleList' in each ? numbered(each) : each))
      .filter((each) => !('tuples' in each) || each.supports || each.tuples.length > 0);
  }

  private narrow(variable: number, isAllowed: (value: number) => boolean, stepsPerValue: number, line: number): void {
    const { values } = this.variables[variable];
    this.limits.steps.spend(values.length * (stepsPerValue + 20), line);
    this.variables[variable] = this.domainOf(values.filter(isAllowed));
  }

  /** Refuses an expression that can pass 2^53, where doubles would round and a comparison could be wrong. */
  private checkMagnitude(expression: Expression, scope: readonly number[], line: number): void {
    const bounds = scope.map((variable): Bounds => {
      const { values } = this.variables[variable];
      return [values[0] ?? 0, values.at(-1) ?? 0];
    });
    boundsOf(expression, bounds, (each) => {
      if (magnitude(each) <= Number.MAX_SAFE_INTEGER) return;
      throw new ParseError(
        'This constraint may compute numbers past 2^53, the limit for exact arithmetic. Use smaller domains.',
        line,
      );
    });
  }

  private domainOf(values: readonly number[]): Domain {
    return getOrCreate(this.domains, values.join(), () => ({
      id: this.domains.size,
      values,
      numbering: new Map(values.map((value, number) => [value, number])),
    }));
  }
}
