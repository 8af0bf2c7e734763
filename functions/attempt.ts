import { MetricUnit } from '@aws-lambda-powertools/metrics';
import { clearFailure, type LogLocation, recordRetry, storeFailure } from '../backends/aws/adapters/failures.js';
import { markAlgorithmFailed, markStopped, type SweepItem } from '../backends/aws/adapters/sweep-items.js';
import { type InvocationEnd, type OpenInvocation, UsageCounters } from '../backends/aws/adapters/usage-counters.js';
import { isAggregation, type LabMessage } from '../backends/aws/messages.js';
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
  /** Counts the deliveries from 1. */
  attempt: number;
  /** When Lambda ends the invocation, in milliseconds since 1970. */
  deadline: number;
  memoryMb: number;
  log: LogLocation;
}

export interface StepContext extends Delivery {
  item: SweepItem;
  /** The submission was cancelled, or has passed a limit. */
  isStopped: boolean;
  /** A deadline for the work that leaves time to store its result, or to record its failure. */
  workUntil: number;
}

export type MessageHandler<Message> = (message: Message, sweep: LiveLabSweep, context: StepContext) => Promise<void>;

/** An algorithm threw or overran under `keepGoing`. Its job is not retried, and does not count towards a stop. */
export class AlgorithmError extends InputError {
  constructor(
    message: string,
    readonly algorithm: number,
  ) {
    super(message);
  }
}

const LONGEST_RESERVE_MS = 2000;
/** An outage can fail a thousand attempts at once, so a job's first failed AWS calls do not count towards a stop. */
const FORGIVEN_ATTEMPTS = 2;

/** Runs a step within the sweep's limits, and records in the table what it cost and how it failed. */
export class Attempt<Message extends LabMessage> {
  private readonly counters: UsageCounters;
  private readonly isLast: boolean;
  private readonly reserve: number;
  private isStopped: boolean;
  private isCheckDue = false;
  private checkedAt?: number;

  constructor(
    private readonly message: Message,
    private readonly item: SweepItem,
    private readonly delivery: Delivery,
  ) {
    this.counters = new UsageCounters(connection.table, item);
    this.isLast = delivery.attempt >= MAX_RECEIVES;
    this.reserve = Math.min(LONGEST_RESERVE_MS, (delivery.deadline - Date.now()) / 4);
    // A cancel does not stop aggregation, because a later submission may be waiting for this message.
    this.isStopped = message.submission <= item.cancelled && !isAggregation(message);
  }

  /** False if the sweep has stopped, so that the message can be dropped. A redelivery may still have a result to record. */
  get isNeeded(): boolean {
    return !this.isStopped || this.delivery.attempt > 1;
  }

  /** Throws if the message is to be delivered again. */
  async make(step: MessageHandler<Message>): Promise<void> {
    const { message } = this;
    let invocation: OpenInvocation | undefined;
    let outcome: InvocationEnd['outcome'] = 'success';
    try {
      invocation = await this.begin();
      await this.run(step);
    } catch (error) {
      outcome = this.countsTowardsStop(error) ? 'failure' : 'forgiven';
      await this.recordError(error);
      if (!(error instanceof InputError)) throw error;
      logger.warn('Gave up, because another attempt would fail in the same way', { work: message, error });
    } finally {
      await this.end(invocation, outcome).catch((error) => logger.warn('Usage not recorded', { work: message, error }));
    }
  }

  private async begin(): Promise<OpenInvocation> {
    const { message, delivery } = this;
    const startedAt = Date.now();
    const allowedMs = Math.round(delivery.deadline - startedAt);
    // Waiting longer for a throttled table would leave too little time for the work.
    connection.retry.deadline = startedAt + allowedMs / 3;
    const invocation = await this.counters.enter({
      message: digest(delivery.messageId).slice(0, 8),
      submission: message.submission,
      isJob: message.type === 'job',
      startedAt,
      allowedMs,
      memoryMb: delivery.memoryMb,
    });
    const { failed, checkedAt } = invocation.share;
    const isStale = startedAt - checkedAt > 1000 * checkSeconds(this.counters.keys.length);
    this.isCheckDue = failed.length > 0 || (isStale && this.item.maxCost !== undefined);
    return invocation;
  }

  private async run(step: MessageHandler<Message>): Promise<void> {
    const { message, item, delivery, isLast } = this;
    const { attempt, deadline } = delivery;
    // A crash leaves no time to write, so a redelivery records a failure first, and clears the record on success.
    if (attempt > 1 && (!this.isStopped || item.stop?.cause === 'failures')) {
      const retry = { message, attempt, finalAt: isLast ? deadline : undefined };
      // A timeout ends the process, so SQS redelivers even a job that was given up.
      if ((await recordRetry(connection.table, retry, delivery.log)).ofAlgorithm) return;
    }
    if (this.isCheckDue) await this.checkLimits();
    const sweep = await openSweeps.sweep(item, message);
    connection.retry.deadline = deadline - this.reserve / 2;
    await step(message, sweep, { ...delivery, item, isStopped: this.isStopped, workUntil: deadline - this.reserve });
    if (attempt > 1 && !this.isStopped) await clearFailure(connection.table, message);
  }

  private countsTowardsStop(error: unknown): boolean {
    if (this.message.type !== 'job' || error instanceof AlgorithmError) return false;
    return error instanceof InputError || error instanceof TimedOutError || this.delivery.attempt > FORGIVEN_ATTEMPTS;
  }

  private async recordError(error: unknown): Promise<void> {
    const { message, item, delivery } = this;
    connection.retry.deadline = delivery.deadline - this.reserve / 4;
    metrics.addMetric('Failures', MetricUnit.Count, 1);
    await storeFailure(connection.table, {
      message,
      attempt: delivery.attempt,
      error: messageOf(error),
      output: (error as { output?: string }).output,
      finalAt: error instanceof InputError || this.isLast ? Date.now() : undefined,
      ofAlgorithm: error instanceof AlgorithmError || undefined,
      ...delivery.log,
    });
    // Workers skip a failed algorithm's other jobs, except in a partial sweep, where a race needs each job's outcome.
    if (!(error instanceof AlgorithmError) || item.partial) return;
    await markAlgorithmFailed(connection, item, error.algorithm);
    openSweeps.forgetItem(message);
  }

  private async end(invocation: OpenInvocation | undefined, outcome: InvocationEnd['outcome']): Promise<void> {
    connection.retry.deadline = this.delivery.deadline - this.reserve / 8;
    await invocation?.close({ usage: meter.read(this.delivery.memoryMb), outcome, checkedAt: this.checkedAt });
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
}
