import { countedMeasures } from '../../analysis/design/counted-measures.js';
import type { LoadedSpec } from '../../plan/load-spec.js';
import { budgetOf, type ResolvedSpec } from '../../plan/manifest.js';
import type { RunIndex, RunRecord } from '../../plan/run-record.js';
import { isRedrawn, makeUndecided } from '../instances.js';
import { type Instance, makeInstance } from '../make-instance.js';
import { runUnder, type Spending, seesBudget, spendingOf } from './budgets.js';
import { bundlesOf } from './match.js';

type Identity = Omit<Instance, 'csp'>;

/** Turns another sweep's run into this sweep's, where it proves what computing would give. */
export class RunConverter {
  private readonly spec: ResolvedSpec;
  private readonly spending: Spending[];
  private readonly seesBudget: boolean[];
  private readonly needsSteps: boolean;
  private readonly identities = new Map<ResolvedSpec, Map<string, Identity>>();

  /** Without `decides`, which can take long, `soluble` may be wrong. That is enough for counting. */
  constructor(
    private readonly loaded: LoadedSpec,
    private readonly decides: boolean,
  ) {
    this.spec = loaded.manifest.spec;
    const { algorithms } = this.spec;
    this.spending = algorithms.map((each) =>
      spendingOf(
        each,
        bundlesOf(loaded, each).map(({ code }) => code),
      ),
    );
    this.seesBudget = algorithms.map(seesBudget);
    this.needsSteps = countedMeasures(this.spec).includes('steps');
  }

  convert(theirSpec: ResolvedSpec, record: RunRecord, place: RunIndex): RunRecord | undefined {
    const { spec } = this;
    const [theirs, ours] = [theirSpec.problems[record.problem], spec.problems[place.problem]];
    const [from, to] = [budgetOf(theirSpec, theirs), budgetOf(spec, ours)];
    if (this.seesBudget[place.algorithm] && from.maxEvaluations !== to.maxEvaluations) return undefined;
    const run = runUnder(record, spec.algorithms[place.algorithm], this.spending[place.algorithm], from, to);
    if (!run || (this.needsSteps && run.steps === undefined)) return undefined;
    Object.assign(run, place);

    const isDrawnAlike = isRedrawn(theirs) === isRedrawn(ours);
    if (isDrawnAlike && theirs.checkSolubility === ours.checkSolubility) return run;
    const own = this.identify(spec, place);
    if (!isDrawnAlike && own.digest !== this.identify(theirSpec, record).digest) return undefined;
    return { ...run, soluble: own.soluble };
  }

  private identify(spec: ResolvedSpec, { problem, instance }: RunIndex): Identity {
    const known = this.identities.get(spec) ?? new Map<string, Identity>();
    this.identities.set(spec, known);
    const key = `${problem} ${instance}`;
    const make = spec === this.spec && this.decides ? makeInstance : makeUndecided;
    const { digest, soluble } = known.get(key) ?? make(spec, problem, instance, this.loaded.sources);
    known.set(key, { digest, soluble });
    return { digest, soluble };
  }
}
