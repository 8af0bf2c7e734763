import { countedMeasures } from '../../analysis/design/counted-measures.js';
import { isNative } from '../../ea/algorithm.js';
import type { LoadedSpec } from '../../plan/load-spec.js';
import { budgetOf, hasStopColumn, type ResolvedSpec } from '../../plan/manifest.js';
import type { RunIndex, RunRecord } from '../../plan/run-record.js';
import { type Instance, isRedrawn, makeInstance, makeUndecided } from '../make-instance.js';
import { runUnder } from './budgets.js';

type Identity = Omit<Instance, 'csp'>;

/** Turns another sweep's run into this sweep's, where it proves what computing would give. */
export class RunConverter {
  private readonly spec: ResolvedSpec;
  private readonly needsSteps: boolean;
  private readonly needsStop: boolean;
  private readonly identities = new Map<ResolvedSpec, Map<string, Identity>>();

  /** Deciding solubility can take long. Without `decides`, `soluble` may be wrong, which is enough for counting runs. */
  constructor(
    private readonly loaded: LoadedSpec,
    private readonly decides: boolean,
  ) {
    this.spec = loaded.manifest.spec;
    this.needsSteps = countedMeasures(this.spec).includes('steps');
    this.needsStop = hasStopColumn(this.spec);
  }

  convert(theirSpec: ResolvedSpec, record: RunRecord, index: RunIndex): RunRecord | undefined {
    const { spec } = this;
    const algorithm = spec.algorithms[index.algorithm];
    const [theirs, ours] = [theirSpec.problems[record.problem], spec.problems[index.problem]];
    const same = runUnder(record, algorithm, budgetOf(theirSpec, theirs), budgetOf(spec, ours));
    if (!same || same.usedExternalInput) return undefined;
    // A record of an older format may lack a column of this sweep's runs.csv.
    if (this.needsSteps && same.steps === undefined && !isNative(algorithm)) return undefined;
    if (this.needsStop && same.stop === undefined) return undefined;
    const run = { ...same, ...index };

    const isDrawnAlike = isRedrawn(theirs) === isRedrawn(ours);
    if (isDrawnAlike && theirs.checkSolubility === ours.checkSolubility) return run;
    const own = this.identify(spec, index);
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
