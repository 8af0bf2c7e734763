import { setTimeout as sleep } from 'node:timers/promises';
import {
  ChangeMessageVisibilityCommand,
  DeleteMessageCommand,
  type Message,
  ReceiveMessageCommand,
  SQSClient,
} from '@aws-sdk/client-sqs';
import type { SQSRecord } from 'aws-lambda';
import { REGION } from './calls.js';
import { LONGEST_CHAIN } from './chains.js';
import { clientOptions } from './clients.js';
import { Container, type LogListener } from './container.js';
import type { DeployedFunction } from './deploy.js';
import type { Gateway } from './gateway.js';

const LONGEST_VISIBILITY_SECONDS = 43_200;

/** By default a failed message waits a hundredth of the time that SQS would make it wait. */
export const DEFAULT_WAIT_SCALE = 0.01;

/** Plays Lambda's side of an SQS event source: polls with the function's role, invokes, and deletes what succeeded. */
export class EventSource {
  readonly figures = { invocations: 0, failed: 0, peakMb: 0, longestSeconds: 0 };
  /** For each failed delivery, the seconds from its receipt until SQS itself would deliver the message again. */
  readonly waits: { body: string; seconds: number }[] = [];
  private waitScale = DEFAULT_WAIT_SCALE;
  /** For each failed message that is invisible, its timer and the function that makes it visible. */
  private readonly timers = new Map<NodeJS.Timeout, () => void>();
  private readonly poller: SQSClient;
  private readonly containers = new Set<Container>();
  private readonly idle: Container[] = [];
  private readonly running = new Set<Promise<void>>();
  private polling?: Promise<void>;
  private isEnabled = false;
  private isStopped = false;

  constructor(
    readonly lambda: DeployedFunction,
    private readonly gateway: Gateway,
    private readonly administrator: SQSClient,
    private readonly onLog: LogListener,
  ) {
    this.poller = new SQSClient(
      clientOptions(gateway, { kind: 'poller', name: lambda.name, statements: lambda.statements }),
    );
  }

  get isBusy(): boolean {
    return this.running.size > 0;
  }

  enable(): void {
    this.isEnabled = true;
    this.polling ??= this.poll();
  }

  /** Resolves when nothing is running any more. */
  async disable(): Promise<void> {
    this.isEnabled = false;
    await this.polling;
    this.polling = undefined;
    await Promise.all(this.running);
  }

  stop(): void {
    this.isStopped = true;
    this.isEnabled = false;
    this.goCold();
    for (const timer of this.timers.keys()) clearTimeout(timer);
    this.poller.destroy();
  }

  /** Multiplies the time for which a failed message stays invisible. Those that are waiting return at once. */
  scaleWaits(scale: number): void {
    this.waitScale = scale;
    for (const reveal of this.timers.values()) reveal();
  }

  /** Ends the function's environments, so that the next invocation starts a new one. */
  goCold(): void {
    for (const container of this.containers) container.kill();
    this.idle.length = 0;
  }

  /** Makes the function fail to initialise, as a damaged bundle would. */
  breakStart(): void {
    this.lambda.handler = 'missing.handler';
    this.goCold();
  }

  mendStart(): void {
    this.lambda.handler = 'index.handler';
  }

  /** One invocation. Resolves to the ids of the messages that failed. */
  async invoke(Records: SQSRecord[]): Promise<string[]> {
    const chain = this.gateway.chains.extend(Records[0].body);
    if (chain > LONGEST_CHAIN) return Records.map((each) => each.messageId);
    const container = this.idle.pop() ?? new Container(this.lambda, this.gateway, this.onLog);
    this.containers.add(container);
    const { response, peakMb = 0, seconds } = await container.invoke({ Records }, chain);
    this.gateway.charge({ invocations: 1, gbSeconds: (seconds * this.lambda.memoryMb) / 1024 });
    if (container.isAlive) this.idle.push(container);
    else this.containers.delete(container);

    const reported = this.lambda.source.reportsItems ? (response?.batchItemFailures ?? []) : [];
    const failed = response ? reported.map((each) => each.itemIdentifier) : Records.map((each) => each.messageId);
    this.figures.invocations++;
    if (failed.length > 0) this.figures.failed++;
    this.figures.peakMb = Math.max(this.figures.peakMb, peakMb);
    this.figures.longestSeconds = Math.max(this.figures.longestSeconds, seconds);
    return failed;
  }

  private async poll(): Promise<void> {
    const { url: QueueUrl, batchSize: MaxNumberOfMessages, concurrency } = this.lambda.source;
    while (this.isEnabled) {
      if (this.running.size >= concurrency) {
        await Promise.race(this.running);
        continue;
      }
      const receive = {
        QueueUrl,
        MaxNumberOfMessages,
        WaitTimeSeconds: 1,
        // The server must not redeliver by its own clock: `redeliverWhenDue` does that.
        VisibilityTimeout: LONGEST_VISIBILITY_SECONDS,
        MessageSystemAttributeNames: ['All' as const],
      };
      // Like Lambda, keep trying if the role may not receive. The gateway has noted the denial.
      const reply = await this.poller.send(new ReceiveMessageCommand(receive)).catch(() => sleep(200));
      if (!reply?.Messages?.length || this.isStopped) continue;
      const delivery: Promise<void> = this.deliver(reply.Messages).finally(() => this.running.delete(delivery));
      this.running.add(delivery);
    }
  }

  private async deliver(messages: Message[]): Promise<void> {
    const { url: QueueUrl, arn } = this.lambda.source;
    const receivedAt = Date.now();
    const records = messages.map(({ MessageId, ReceiptHandle, Body, Attributes, MD5OfBody }) => ({
      messageId: MessageId,
      receiptHandle: ReceiptHandle,
      body: Body,
      attributes: Attributes,
      messageAttributes: {},
      md5OfBody: MD5OfBody,
      eventSource: 'aws:sqs',
      eventSourceARN: arn,
      awsRegion: REGION,
    }));
    const failed = await this.invoke(records as SQSRecord[]);
    if (this.isStopped) return;
    for (const message of messages) {
      const { MessageId = '', ReceiptHandle = '' } = message;
      if (failed.includes(MessageId)) this.redeliverWhenDue(message, receivedAt);
      else await this.poller.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle })).catch(() => {});
      this.gateway.dueAt.delete(ReceiptHandle);
    }
  }

  /** Only the wait after the failure is scaled, so a slow machine never causes a redelivery. */
  private redeliverWhenDue({ ReceiptHandle = '', Body = '' }: Message, receivedAt: number): void {
    const { url: QueueUrl, visibilitySeconds } = this.lambda.source;
    const dueAt = this.gateway.dueAt.get(ReceiptHandle) ?? receivedAt + 1000 * visibilitySeconds;
    this.waits.push({ body: Body, seconds: (dueAt - receivedAt) / 1000 });
    const reveal = (): void => {
      clearTimeout(timer);
      this.timers.delete(timer);
      const change = new ChangeMessageVisibilityCommand({ QueueUrl, ReceiptHandle, VisibilityTimeout: 0 });
      this.administrator.send(change).catch(() => {});
    };
    const timer = setTimeout(reveal, this.waitScale * Math.max(0, dueAt - Date.now()));
    this.timers.set(timer, reveal);
  }
}
