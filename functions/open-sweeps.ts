import type { Connection } from '../backends/aws/adapters/clients.js';
import { SqsQueue } from '../backends/aws/adapters/sqs-queue.js';
import { type LabSweep, openSweep, readSweepItem, type SweepItem } from '../backends/aws/adapters/sweep-items.js';
import type { LabMessage, Origin } from '../backends/aws/messages.js';
import { SWEEP_ITEM_CACHE_SECONDS } from '../backends/aws/settings.js';
import { lowerLimit } from '../backends/aws/stop-rules.js';
import { isNative } from '../shared/ea/algorithm.js';
import { unknownFeatures } from '../shared/plan/features.js';
import { InputError } from '../shared/support/errors.js';
import { keepLatest } from '../shared/support/keep-latest.js';
import { ENGINE_VERSION } from '../shared/support/versions.js';

const MOST_KEPT = { items: 32, sweeps: 4 };

export interface LiveLabSweep extends LabSweep {
  queue: SqsQueue;
}

const keyOf = ({ sweep, since, submission }: Origin): string => `${sweep} ${since} ${submission}`;

/** Caches sweeps between messages. The cache is keyed by submission, so an entry is never older than the message. */
export class OpenSweeps {
  private readonly items = new Map<string, { item?: SweepItem; readAt: number }>();
  private readonly sweeps = new Map<string, LiveLabSweep>();

  constructor(
    private readonly connection: Connection,
    /** The lab's cost limit for any one sweep. */
    private readonly maxCost?: number,
  ) {}

  /**
   * Returns the sweep's item with the cost limit that applies, or undefined once the sweep is deleted. A stopped
   * submission never restarts, so a stale item can cause needless work but cannot lose any.
   */
  async item(message: LabMessage): Promise<SweepItem | undefined> {
    const known = this.items.get(keyOf(message));
    const isFresh = known && Date.now() - known.readAt < SWEEP_ITEM_CACHE_SECONDS * 1000;
    if (isFresh && message.type === 'job') return known.item;
    const readAt = Date.now();
    const found = await readSweepItem(this.connection, message.sweep);
    const item = found && !found.deleting && found.createdAt === message.since ? found : undefined;
    if (item) item.maxCost = lowerLimit(item.maxCost, this.maxCost);
    return keepLatest(this.items, keyOf(message), { item, readAt }, MOST_KEPT.items).item;
  }

  /** Drops the cached item, which the caller has changed. */
  forgetItem(message: LabMessage): void {
    this.items.delete(keyOf(message));
  }

  async sweep(item: SweepItem, { sweep: id, submission, since }: Origin): Promise<LiveLabSweep> {
    const origin = { sweep: id, submission, since };
    const sweep = this.sweeps.get(keyOf(origin)) ?? (await this.open(item, origin));
    return keepLatest(this.sweeps, keyOf(origin), sweep, MOST_KEPT.sweeps);
  }

  private async open(item: SweepItem, origin: Origin): Promise<LiveLabSweep> {
    const sweep = await openSweep(this.connection, item);
    const { engineVersion, spec } = sweep.plan.manifest;
    if (engineVersion !== ENGINE_VERSION) {
      throw new InputError(
        `The sweep needs engine version ${engineVersion}, and the lab has since been deployed with ${ENGINE_VERSION}.`,
      );
    }
    // The client checks this too, but the lab may have been deployed from another build since.
    const unknown = unknownFeatures(spec);
    if (unknown.length > 0) {
      throw new InputError(`The lab's build does not understand ${unknown.join(', ')}. Upgrade the lab.`);
    }
    if (spec.algorithms.some(isNative)) throw new InputError('A lab runs no native programs.');
    return { ...sweep, queue: new SqsQueue(this.connection, origin) };
  }
}
