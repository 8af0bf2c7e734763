import { MetricUnit } from '@aws-lambda-powertools/metrics';
import { clearFailure, recordFailure } from '../backends/aws/adapters/failures.js';
import { markStopped, type SweepItem } from '../backends/aws/adapters/sweep-items.js';
import { type InvocationEnd, type OpenInvocation, UsageCounters } from '../backends/aws/adapters/usage-counters.js';
import { batchMessages, isAggregation, type LabMessage } from '../backends/aws/messages.js';
import { MAX_RECEIVES } from '../backends/aws/settings.js';
import { causeToStop, checkSeconds } from '../backends/aws/stop-rules.js';
import { digest } from '../shared/support/digest.js';
import { InputError, messageOf } from '../shared/support/errors.js';
import { connection, logger, meter, metrics, openSweeps } from './environment.js';
import type { LiveLabSweep } from './open-sweeps.js';
import { TimedOutError } from './watchdog.js';

/** One delivery of a message to a function. */
export interface Delivery {
  messageId: string;
  /** From 1. */
  attempt: number;
  /** When Lambda ends the invocation, in milliseconds since 1970. */
  deadline: number;
  memoryMb: number;
}

export interface StepContext extends Delivery {
  item: SweepItem;
  /** The submission was cancelled, or has passed a limit. */
  isStopped: boolean;
  /** Leaves time to store the work, or to say that it failed. */
  workUntil: number;
}

export type Step<Message> = (message: Message, sweep: LiveLabSweep, context: StepContext) => Promise<void>;

const LONGEST_RESERVE_MS = 2000;
/** An outage fails a thousand attempts at once, and is over when they are made again. */
const FORGIVEN_ATTEMPTS = 2;

/** Runs a step within the sweep's limits, and leaves word in the table of its cost and of every way that it can fail. */
export class Attempt<Message extends LabMessage> {
  private readonly counters: UsageCounters;
  private readonly isLast: boolean;
  private readonly reserve: number;
  private isStopped: boolean;
  private isCheckDue = false;
  private checkedAt?: number;
  private sweep?: LiveLabSweep;

  constructor(
    private readonly message: Message,
    private readonly item: SweepItem,
    private readonly delivery: Delivery,
  ) {
    this.counters = new UsageCounters(connection.table, item);
    this.isLast = delivery.attempt >= MAX_RECEIVES;
    this.reserve = Math.min(LONGEST_RESERVE_MS, (delivery.deadline - Date.now()) / 4);
    // A cancel leaves aggregation alone: every run is there, and a later submission may be waiting for this message.
    this.isStopped = message.submission <= item.cancelled && !isAggregation(message);
  }

  /** False for what a stopped sweep leaves in the queues. A redelivery may have an earlier attempt to tidy up after. */
  get isNeeded(): boolean {
    return !this.isStopped || this.delivery.attempt > 1;
  }

  /** Throws if the message is to be delivered again. */
  async make(step: Step<Message>): Promise<void> {
    const { message, delivery } = this;
    let entry: OpenInvocation | undefined;
    let outcome: InvocationEnd['outcome'] = 'success';
    try {
      entry = await this.begin();
      await this.run(step);
    } catch (error) {
      const isPermanent = error instanceof InputError;
      const isOwnFault = isPermanent || error instanceof TimedOutError || delivery.attempt > FORGIVEN_ATTEMPTS;
      outcome = isOwnFault && message.type === 'job' ? 'failure' : 'setback';
      connection.retry.deadline = delivery.deadline - this.reserve / 4;
      metrics.addMetric('Failures', MetricUnit.Count, 1);
      const finalAt = isPermanent || this.isLast ? Date.now() : undefined;
      await recordFailure(connection.table, { message, attempt: delivery.attempt, error: messageOf(error), finalAt });
      if (!isPermanent) throw error;
      logger.warn('Given up: another attempt would fail alike', { work: message, error });
      await this.queueSuccessors();
    } finally {
      await this.end(entry, outcome).catch((error) => logger.warn('Usage not recorded', { work: message, error }));
    }
  }

  private async begin(): Promise<OpenInvocation> {
    const { message, delivery } = this;
    const startedAt = Date.now();
    const allowedMs = Math.round(delivery.deadline - startedAt);
    // Waiting longer would leave too little time for the work.
    connection.retry.deadline = startedAt + allowedMs / 3;
    const entry = await this.counters.enter({
      message: digest(delivery.messageId).slice(0, 8),
      submission: message.submission,
      isJob: message.type === 'job',
      startedAt,
      allowedMs,
      memoryMb: delivery.memoryMb,
    });
    const { failed, checkedAt } = entry.share;
    const isStale = startedAt - checkedAt > 1000 * checkSeconds(this.counters.keys.length);
    this.isCheckDue = failed.length > 0 || (isStale && this.item.maxCost !== undefined);
    return entry;
  }

  private async run(step: Step<Message>): Promise<void> {
    const { message, item, delivery, isLast } = this;
    const { attempt, deadline } = delivery;
    // A crash leaves no time to write, so a redelivery writes first and clears the record afterwards.
    if (attempt > 1 && !this.isStopped) {
      await recordFailure(connection.table, { message, attempt, finalAt: isLast ? deadline : undefined });
    }
    if (this.isCheckDue) await this.checkLimits();
    const sweep = await openSweeps.sweep(item, message);
    this.sweep = sweep;
    connection.retry.deadline = deadline - this.reserve / 2;
    if (isLast) await this.queueSuccessors();
    await step(message, sweep, { ...delivery, item, isStopped: this.isStopped, workUntil: deadline - this.reserve });
    if (message.type === 'job' && !isLast) await this.queueSuccessors();
    if (attempt > 1 && !this.isStopped) await clearFailure(connection.table, message);
  }

  private async end(entry: OpenInvocation | undefined, outcome: InvocationEnd['outcome']): Promise<void> {
    connection.retry.deadline = this.delivery.deadline - this.reserve / 8;
    await entry?.close({ usage: meter.read(this.delivery.memoryMb), outcome, checkedAt: this.checkedAt });
    if (outcome === 'failure') await this.checkLimits();
  }

  private async checkLimits(): Promise<void> {
    const { message, item } = this;
    if (this.isStopped || message.type === 'report' || message.type === 'join') return;
    const checkedAt = Date.now();
    const cause = causeToStop(await this.counters.read(), item);
    if (!cause) {
      this.checkedAt = checkedAt;
      return;
    }
    await markStopped(connection, item, { cause, isAggregating: isAggregation(message) });
    openSweeps.forgetItem(message);
    this.isStopped = true;
    logger.warn('Stopped the sweep', { work: message, cause });
  }

  /** Whatever becomes of a batch or of its first job, the batches behind it get their turn. */
  private async queueSuccessors(): Promise<void> {
    const message: LabMessage = this.message;
    const batch = message.type === 'job' ? message.opens : message.type === 'batch' ? message.batch : undefined;
    if (batch === undefined || this.isStopped) return;
    await this.sweep?.queue.send(batchMessages(this.sweep.dispatch.successors(batch)));
  }
}
