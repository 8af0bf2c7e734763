import type { Csp } from '../../../shared/csp/csp.js';
import { budgetOf, type ResolvedSpec } from '../../../shared/plan/manifest.js';
import { evaluatePrivately, importPlugins } from '../../../shared/plan/plugins/load.js';
import { withOriginalGlobals } from '../../../shared/plan/plugins/modules.js';
import type { RunIndex, RunRecord } from '../../../shared/plan/run-record.js';
import type { Budget } from '../../../shared/search/effort.js';
import type { Plugins } from '../../../shared/search/parts/part.js';
import { keepLatest } from '../../../shared/support/keep-latest.js';
import { computeRecords } from '../../../shared/sweep/compute.js';
import { type Instance, makeInstance } from '../../../shared/sweep/make-instance.js';
import type { Heartbeat } from '../threads/protocol.js';

const CACHED_INSTANCES = 6;

/** Makes single runs of a sweep inside a worker thread, for checks. Nothing is stored. */
export class RunRepeater {
  readonly spec: ResolvedSpec;
  private readonly instances = new Map<string, Instance>();

  constructor(
    private readonly setup: { spec: ResolvedSpec; sources: ReadonlyMap<string, Csp> },
    private readonly heartbeat: Heartbeat,
  ) {
    this.spec = setup.spec;
  }

  /** Loads the bundles anew for `work`, which then sees nothing that earlier runs kept in modules or in globals. */
  withFreshPlugins<T>(codes: readonly string[], work: (plugins: Plugins) => T): Promise<T> {
    return withOriginalGlobals(async () => work(await importPlugins(codes, evaluatePrivately)));
  }

  /** Returns the sweep's budget for a run, without the slow counting of checks. */
  budgetOf({ problem }: RunIndex): Budget {
    return { ...budgetOf(this.spec, this.spec.problems[problem]), countChecks: false };
  }

  /** Makes a run's instance. With `isExact` false, the first draw stands in for an instance that is drawn until it is soluble. */
  instanceOf({ problem, instance }: RunIndex, isExact: boolean): Instance {
    const described = this.spec.problems[problem];
    const solubleOnly = isExact && 'solubleOnly' in described && described.solubleOnly;
    const key = `${problem} ${instance} ${solubleOnly}`;
    const quick = solubleOnly ? described : { ...described, solubleOnly, checkSolubility: false as const };
    const made =
      this.instances.get(key) ?? makeInstance({ ...this.spec, problems: [quick] }, 0, instance, this.setup.sources);
    return keepLatest(this.instances, key, made, CACHED_INSTANCES);
  }

  run(index: RunIndex, instance: Instance, plugins: Plugins, budget: Budget): RunRecord {
    this.heartbeat.enter(index.algorithm, index.problem, index.instance, index.run);
    try {
      return computeRecords(this.spec, index, 1, instance, plugins, { budget })[0];
    } finally {
      this.heartbeat.leave();
    }
  }
}
