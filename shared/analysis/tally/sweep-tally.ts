import { gunzipSync, gzipSync } from 'node:zlib';
import { budgetOf, type Manifest } from '../../plan/manifest.js';
import type { InstanceBatch } from '../../plan/plan.js';
import type { RunRecord } from '../../plan/run-record.js';
import { SawsweepError } from '../../support/errors.js';
import { checkFormatVersion, FORMAT_VERSION } from '../../support/versions.js';
import { possibleMeasures } from '../design/counted-measures.js';
import { Bootstrap } from '../statistics/bootstrap.js';
import { type Cell, cellOf } from '../summary/cell.js';
import type { Summary } from '../summary/summary.js';
import { addRun, type CellTally, emptyTally, mergeTallies, type TallySetup } from './cell-tally.js';
import { checkpointsOf } from './curves.js';
import { contentIdOf } from './distinct.js';
import { addAnswers, type InstanceBatchAnswers, solubilityOf } from './solubility.js';

type CellIndex = Pick<CellTally, 'algorithm' | 'problem'>;

/** A tally as it is stored. */
interface StoredTally {
  formatVersion: number;
  sweep: string;
  /** The measures that were tallied. */
  measures: readonly string[];
  runs: number;
  /** The first cell, while the tally before this one may hold more of it. */
  first?: CellTally;
  closed: (CellIndex & { cell: Cell })[];
  /** The last cell, while the tally after this one may hold more of it. */
  last?: CellTally;
  answers: InstanceBatchAnswers;
  contents: { problem: number; firstInstance: number; ids: number[] }[];
}

const isSameCell = (a: CellIndex, b: CellIndex): boolean => a.algorithm === b.algorithm && a.problem === b.problem;

// JSON has neither large whole numbers nor infinity, which is the upper end of some intervals.
const toJson = (_: string, value: unknown): unknown =>
  typeof value === 'bigint' || value === Number.POSITIVE_INFINITY ? String(value) : value;
const fromJson = (_: string, value: unknown): unknown => (value === 'Infinity' ? Number.POSITIVE_INFINITY : value);

/** False for a tally that an earlier release stored. Its jobs must be tallied again. */
export const isCurrentTally = (bytes: Uint8Array): boolean =>
  JSON.parse(gunzipSync(bytes).toString()).formatVersion >= FORMAT_VERSION;

/**
 * Tallies consecutive jobs of a sweep, in the order of runs.csv. Tallies of neighbouring jobs can be joined, and the
 * summary does not depend on where the jobs were divided. A cell is summarised as soon as it can get no more runs.
 */
export class SweepTally {
  private readonly state: StoredTally;
  private readonly setup: TallySetup;
  private bootstrap?: Bootstrap;

  constructor(private readonly manifest: Manifest) {
    const { id: sweep, spec } = manifest;
    const [measures, answers] = [possibleMeasures(spec), spec.problems.map(() => ({}))];
    const budgets = spec.problems.map((problem) => budgetOf(spec, problem));
    this.state = { formatVersion: FORMAT_VERSION, sweep, measures, runs: 0, closed: [], answers, contents: [] };
    this.setup = { spec, checkpoints: checkpointsOf(spec), measures, budgets };
  }

  get runs(): number {
    return this.state.runs;
  }

  /** `records` must be whole jobs. */
  add(records: readonly RunRecord[]): void {
    const { state, setup } = this;
    for (const record of records) {
      if (!state.last || !isSameCell(state.last, record)) {
        this.leaveCell();
        state.last = emptyTally(setup, record);
      }
      addRun(state.last, setup, record);
    }
    state.runs += records.length;
    addAnswers(state.answers, this.manifest, records);
  }

  /** Records the content digests of an instance batch's instances, by which tests recognise copies. */
  addInstances({ problem, instances }: Pick<InstanceBatch, 'problem' | 'instances'>, digests: readonly string[]): void {
    this.state.contents.push({ problem, firstInstance: instances.start, ids: digests.map(contentIdOf) });
  }

  serialize(): Uint8Array {
    const { last } = this.state;
    if (last && last.runs === last.plannedRuns) this.leaveCell();
    return gzipSync(JSON.stringify(this.state, toJson), { level: 1 });
  }

  /** Appends the serialized tally of the jobs that follow. */
  join(bytes: Uint8Array): void {
    const { state } = this;
    const next: StoredTally = JSON.parse(gunzipSync(bytes).toString(), fromJson);
    checkFormatVersion(next.formatVersion, `A tally of sweep ${next.sweep}`);
    if (next.sweep !== state.sweep) throw new SawsweepError(`A tally of ${next.sweep} is among ${state.sweep}'s.`);
    if (String(next.measures) !== String(state.measures)) {
      throw new SawsweepError(`A tally of ${next.sweep} was made by another release, and must be made again.`);
    }
    if (next.first) this.append(next.first);
    if (next.closed.length > 0 || next.first) this.leaveCell();
    for (const closed of next.closed) state.closed.push(closed);
    if (next.last) this.append(next.last);
    state.runs += next.runs;
    for (const [problem, instanceBatches] of next.answers.entries())
      Object.assign(state.answers[problem], instanceBatches);
    for (const instanceBatch of next.contents) state.contents.push(instanceBatch);
  }

  summary(): Summary {
    const { manifest } = this;
    const { algorithms, problems } = manifest.spec;
    const { first, closed, last, answers, contents } = this.state;
    const all = [...closed, ...[first, last].flatMap((tally) => (tally ? this.close(tally) : []))];
    const checkpoints = this.checkpointsFor(all.reduce((most, { cell }) => Math.max(most, cell.longestRun), 1));
    const cells: Summary['cells'] = algorithms.map(() => problems.map(() => undefined));
    for (const { algorithm, problem, cell } of all) {
      if (cells[algorithm][problem]) throw new SawsweepError(`The runs of sweep ${manifest.id} came out of order.`);
      for (const curve of Object.values(cell.curves)) curve.splice(checkpoints.length);
      cells[algorithm][problem] = cell;
    }
    const contentIds = problems.map(({ instances }) => new Float64Array(instances));
    for (const { problem, firstInstance, ids } of contents) contentIds[problem].set(ids, firstInstance);
    return { manifest, cells, solubility: answers.map(solubilityOf), checkpoints, contentIds };
  }

  /** Where no budget limits evaluations, the curves end just after the longest run. */
  private checkpointsFor(longestRun: number): number[] {
    const { checkpoints, budgets } = this.setup;
    const end = Math.max(...budgets.map(({ maxEvaluations: most }) => (Number.isFinite(most) ? most : longestRun)));
    return checkpoints.filter((_, point) => point === 0 || checkpoints[point - 1] < end);
  }

  private append(tally: CellTally): void {
    const { state } = this;
    if (state.last && isSameCell(state.last, tally)) mergeTallies(state.last, tally);
    else {
      this.leaveCell();
      state.last = tally;
    }
  }

  private leaveCell(): void {
    const { state } = this;
    if (!state.last) return;
    const isFirst = !state.first && state.closed.length === 0;
    if (isFirst && state.last.runs < state.last.plannedRuns) state.first = state.last;
    else state.closed.push(this.close(state.last));
    state.last = undefined;
  }

  private close(tally: CellTally): StoredTally['closed'][number] {
    const { algorithm, problem } = tally;
    this.bootstrap ??= new Bootstrap(this.manifest.spec.seed);
    return { algorithm, problem, cell: cellOf(tally, this.bootstrap, this.setup.budgets[problem]) };
  }
}
