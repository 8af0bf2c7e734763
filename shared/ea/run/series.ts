import type { Outcome } from '../../search/outcome.js';
import type { Recorder } from '../../search/recorder.js';
import type { Member } from './member.js';

const BUILT_IN_SERIES = ['best_penalty', 'mean_penalty', 'max_weight', 'mean_weight', 'diversity'];

/** Records a point for `context.record`. */
export function recordOwnSeries(recorder: Recorder, evaluations: number, name: unknown, value: unknown): void {
  if (typeof name !== 'string' || name === '') throw new TypeError('record needs the name of a series, then a number');
  if (BUILT_IN_SERIES.includes(name)) throw new RangeError(`"${name}" is a built-in series. Give yours another name`);
  if (!Number.isFinite(value)) throw new RangeError(`record needs a finite number for "${name}", not ${String(value)}`);
  recorder.record(evaluations, name, value as number);
}

/** Records each improvement of a finished run, and its best penalty again at its last evaluation. */
export function recordBestPenalty(recorder: Recorder, { trace, evaluations }: Outcome): void {
  for (const { evaluation, penalty } of trace) recorder.record(evaluation, 'best_penalty', penalty);
  const last = trace[trace.length - 1];
  if (last.evaluation < evaluations) recorder.record(evaluations, 'best_penalty', last.penalty);
}

/** The mean, over all pairs of individuals, of the share of positions at which their genomes differ. */
function diversityOf(members: readonly Member[]): number {
  const { length } = members[0].details.setup.geneLimits;
  const genomes = members.map(({ genotype }) => {
    const genes = new Int16Array(length);
    genotype.copyTo(genes);
    return genes;
  });
  const counts = new Int32Array(2 ** 15);
  let equalPairs = 0;
  for (let position = 0; position < length; position++) {
    for (const genes of genomes) equalPairs += counts[genes[position]]++;
    for (const genes of genomes) counts[genes[position]] = 0;
  }
  const pairs = (length * members.length * (members.length - 1)) / 2;
  return (pairs - equalPairs) / pairs;
}

/** What the built-in series are computed from. A member is absent where it does not apply. */
export interface SearchSnapshot {
  population?: readonly Member[];
  weights?: Float64Array;
}

/** Samples the built-in series of one run's population and weights, as often as the recorder asks. */
export class SeriesSampler {
  private nextSample = 0;
  private sampledAt = -1;
  private latest: (() => SearchSnapshot) | undefined = undefined;

  constructor(private readonly recorder: Recorder) {}

  /** Called after each generation, and between a solver's steps. */
  offer(evaluations: number, snapshot: () => SearchSnapshot): void {
    this.latest = snapshot;
    if (evaluations >= this.nextSample) this.sample(evaluations);
  }

  /** Takes a sample now. The end of a run is always sampled. */
  sample(evaluations: number): void {
    if (evaluations === this.sampledAt || evaluations === 0 || !this.latest) return;
    const { recorder } = this;
    const { population = [], weights = [] } = this.latest();
    this.sampledAt = evaluations;
    this.nextSample = recorder.nextSample?.(evaluations) ?? 0;
    if (population.length > 0) {
      const total = population.reduce((sum, member) => sum + member.faultCount, 0);
      recorder.record(evaluations, 'mean_penalty', total / population.length);
    }
    if (population.length > 1) recorder.record(evaluations, 'diversity', diversityOf(population));
    if (weights.length === 0) return;
    let [largest, total] = [0, 0];
    for (let at = 0; at < weights.length; at++) {
      largest = Math.max(largest, weights[at]);
      total += weights[at];
    }
    recorder.record(evaluations, 'max_weight', largest);
    recorder.record(evaluations, 'mean_weight', total / weights.length);
  }
}
