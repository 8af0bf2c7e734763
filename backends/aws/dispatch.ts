import { usesPlugin } from '../../shared/ea/algorithm.js';
import { lengthOf, type Plan, type Range, type Slice } from '../../shared/plan/plan.js';
import { fromBothEnds } from '../../shared/sweep/fan-out.js';
import { numbersIn } from './adapters/completion-set.js';

/**
 * A level costs two invocations of a chain, which Lambda cuts at about 16. With the first message and the three steps
 * of aggregation, five levels make 14.
 */
const LEVELS = [
  { batches: 2, jobs: 8 },
  { batches: 8, jobs: 16 },
  { batches: 64, jobs: 64 },
  { batches: 1024, jobs: 200 },
  { batches: Infinity, jobs: 200 },
];

/** Some jobs of one slice, which one fan-out message queues. */
export interface JobBatch {
  slice: Slice;
  /** In the slice's jobs, taken with the algorithms in turn. */
  places: Range;
  level: number;
}

/**
 * The order in which a sweep's jobs are queued. Batches form a tree, and a batch's successors are queued when its first
 * job has ended. So the queues hold a multiple of what has been done, and a sweep that stops early leaves little in them.
 */
export class Dispatch {
  readonly batches: JobBatch[] = [];
  private readonly levels: Range[] = [{ start: 0, end: 0 }];
  /** Those with a plug-in come first: they are the likeliest to fail. */
  private readonly algorithms: number[];

  constructor(plan: Plan) {
    const { algorithms } = plan.manifest.spec;
    const isPlugged = algorithms.map((algorithm) => Number(usesPlugin(algorithm)));
    this.algorithms = algorithms.map((_, index) => index).sort((a, b) => isPlugged[b] - isPlugged[a]);
    for (const index of fromBothEnds(plan.slices.map(({ index }) => index))) {
      const slice = plan.slices[index];
      for (let start = 0; start < lengthOf(slice.jobs); ) start = this.addBatch(slice, start);
    }
  }

  batch(index: number): JobBatch {
    const batch = this.batches[index];
    if (!batch) throw new RangeError(`The sweep has no batch ${index}.`);
    return batch;
  }

  jobsOf(index: number): number[] {
    const { slice, places } = this.batch(index);
    const count = this.algorithms.length;
    const parts = lengthOf(slice.jobs) / count;
    return numbersIn(places).map(
      (place) => slice.jobs.start + this.algorithms[place % count] * parts + Math.floor(place / count),
    );
  }

  /** The batches to begin with: the first level, and as many more as give each worker two jobs. */
  first(workers: number): number[] {
    let [end, jobs] = [0, 0];
    while (end < this.batches.length && (end < this.levels[0].end || jobs < 2 * workers)) {
      jobs += lengthOf(this.batches[end++].places);
    }
    return numbersIn({ start: 0, end });
  }

  successors(index: number): number[] {
    const { level } = this.batch(index);
    const [own, next] = this.levels.slice(level);
    if (!next) return [];
    const each = Math.ceil(lengthOf(next) / lengthOf(own));
    const start = Math.min(next.start + (index - own.start) * each, next.end);
    return numbersIn({ start, end: Math.min(start + each, next.end) });
  }

  /** Returns the place at which the slice's next batch begins. */
  private addBatch(slice: Slice, start: number): number {
    let level = this.levels.length - 1;
    const { length } = this.batches;
    if (lengthOf(this.levels[level]) === LEVELS[level].batches) this.levels[++level] = { start: length, end: length };
    const end = Math.min(start + LEVELS[level].jobs, lengthOf(slice.jobs));
    this.batches.push({ slice, places: { start, end }, level });
    this.levels[level].end++;
    return end;
  }
}
