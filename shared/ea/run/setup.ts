import type { Csp } from '../../csp/csp.js';
import type { Evaluator } from '../../search/evaluators/evaluator.js';
import { fastEvaluator } from '../../search/evaluators/fast.js';
import { ReferenceEvaluator } from '../../search/evaluators/reference.js';
import { BitPartialAssignment } from '../../search/parts/bit-partial-assignment.js';
import type { Penalty, Representation } from '../../search/parts/genome.js';
import { type ConstraintGraph, graphOf } from '../../search/parts/graph.js';
import type { Plugin } from '../../search/parts/part.js';
import { PlainPartialAssignment, type Reusable } from '../../search/parts/partial-assignment.js';
import { InstanceView } from './instance-view.js';

/** What the runs of one algorithm on one instance share. */
export class Setup {
  readonly evaluator: Evaluator;
  /** The evaluator, if it is the one that counts checks. */
  readonly textbook: ReferenceEvaluator | undefined;
  readonly graph: ConstraintGraph;
  private readonly views = new Map<Plugin, InstanceView>();
  private reusable: Reusable | undefined;

  /** `isPlain` asks for the textbook's way of doing everything. Only that way counts the checks of a genome. */
  constructor(
    readonly csp: Csp,
    readonly representation: Representation,
    readonly penalty: Penalty,
    readonly isPlain: boolean,
    countsChecks = false,
  ) {
    this.textbook = isPlain || countsChecks ? new ReferenceEvaluator(csp, representation, penalty) : undefined;
    this.evaluator = this.textbook ?? fastEvaluator(csp, representation, penalty);
    this.graph = graphOf(csp);
  }

  get partialAssignment(): Reusable {
    this.reusable ??=
      !this.textbook && BitPartialAssignment.suits(this.csp)
        ? new BitPartialAssignment(this.csp)
        : new PlainPartialAssignment(this.csp, this.graph);
    return this.reusable;
  }

  viewFor(plugin: Plugin): InstanceView {
    const view = this.views.get(plugin) ?? new InstanceView(this.csp, plugin);
    this.views.set(plugin, view);
    return view;
  }

  verifyViews(): void {
    for (const view of this.views.values()) view.verify();
  }
}
