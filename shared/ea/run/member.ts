import { type Assignment, UNASSIGNED } from '../../csp/csp.js';
import type { Individual, Traits } from '../../search/parts/context.js';
import type { Genome } from '../../search/parts/genome.js';

/** What an individual asks of its run, and only when a part looks. */
export interface Examiner {
  faultsOf(member: Member): number[];
  assignmentOf(member: Member): Assignment;
  /** The variables that a fault concerns. */
  variablesOf(fault: number): readonly number[];
}

type List = 'genome' | 'assignment' | 'faults' | 'conflicted';

export const NO_TRAITS: Readonly<Traits> = Object.freeze({});

/** An individual as the loop holds it. Parts get frozen copies of its lists, so they cannot spoil it. */
export class Member implements Individual {
  private seen: Partial<Record<List, readonly number[]>> | undefined = undefined;

  constructor(
    readonly examiner: Examiner,
    /** Never changed. */
    readonly genes: Genome,
    /** What a decoder other than the evaluator's made of them. */
    readonly decoded: Assignment | undefined,
    public penalty: number,
    readonly faultCount: number,
    readonly birth: number,
    readonly traits: Readonly<Traits>,
  ) {}

  readonly parents = [];

  get fitness(): number {
    return this.penalty;
  }

  get genome(): readonly number[] {
    return this.seen?.genome ?? this.keep('genome', this.genes.slice());
  }

  get assignment(): Assignment {
    return this.seen?.assignment ?? this.keep('assignment', this.examiner.assignmentOf(this).slice());
  }

  get faults(): readonly number[] {
    return this.seen?.faults ?? this.keep('faults', this.examiner.faultsOf(this));
  }

  get conflicted(): readonly number[] {
    return this.seen?.conflicted ?? this.keep('conflicted', this.conflictedVariables());
  }

  private conflictedVariables(): number[] {
    const values = this.examiner.assignmentOf(this);
    const isConflicted = values.map((value) => value === UNASSIGNED);
    for (const fault of this.examiner.faultsOf(this)) {
      const variables = this.examiner.variablesOf(fault);
      // A constraint with an unassigned variable is a fault, but is not violated.
      if (variables.some((variable) => values[variable] === UNASSIGNED)) continue;
      for (const variable of variables) isConflicted[variable] = true;
    }
    const conflicted: number[] = [];
    for (let variable = 0; variable < values.length; variable++) if (isConflicted[variable]) conflicted.push(variable);
    return conflicted;
  }

  private keep(name: List, list: number[]): readonly number[] {
    this.seen ??= { genome: undefined, assignment: undefined, faults: undefined, conflicted: undefined };
    this.seen[name] = Object.freeze(list);
    return list;
  }
}
