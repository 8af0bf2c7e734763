import { Duration, type RemovalPolicy, Validations } from 'aws-cdk-lib';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import {
  Architecture,
  CfnEventSourceMapping,
  Code,
  Function as Lambda,
  LoggingFormat,
  Runtime,
} from 'aws-cdk-lib/aws-lambda';
import { SqsEventSource } from 'aws-cdk-lib/aws-lambda-event-sources';
import { Queue, QueueEncryption } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { type FunctionLimits, MAX_RECEIVES, WORKERS_PER_POLLER } from '../backends/aws/settings.js';
import { createLogGroup } from './storage.js';

interface StepProps {
  /** The folder with the function's bundle. */
  code: string;
  limits: FunctionLimits;
  /** The number of provisioned pollers. An explicit 0 turns off those of an earlier deployment. */
  pollers?: number;
  removalPolicy: RemovalPolicy;
}

/** A function, its queue, and that queue's dead-letter queue. */
export class Step extends Construct {
  readonly queue: Queue;
  readonly deadLetters: Queue;
  readonly role: Role;
  readonly lambda: Lambda;

  constructor(scope: Construct, id: string, { code, limits, pollers, removalPolicy }: StepProps) {
    super(scope, id);
    const common = { encryption: QueueEncryption.SQS_MANAGED, enforceSSL: true, retentionPeriod: Duration.days(14) };
    this.deadLetters = new Queue(this, 'DeadLetters', common);
    this.queue = new Queue(this, 'Queue', {
      ...common,
      visibilityTimeout: Duration.seconds(6 * limits.timeoutSeconds),
      deadLetterQueue: { queue: this.deadLetters, maxReceiveCount: MAX_RECEIVES },
    });

    // The default role could write to every log group in the account.
    this.role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    const logGroup = createLogGroup(this, 'Logs', removalPolicy);
    logGroup.grantWrite(this.role);

    this.lambda = new Lambda(this, 'Function', {
      code: Code.fromAsset(code),
      handler: 'index.handler',
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      memorySize: limits.memoryMb,
      timeout: Duration.seconds(limits.timeoutSeconds),
      role: this.role,
      logGroup,
      loggingFormat: LoggingFormat.JSON,
    });
    Validations.of(this.lambda).acknowledge({
      id: 'AwsSolutions-L1',
      reason: 'The runtime is the one that the bundles are tested on. A newer one comes with a release of sawsweep.',
    });
    this.pollQueue(limits.concurrency, pollers);
  }

  /** The event source caps the concurrency. Reserved concurrency would throttle good messages, and new accounts have none. */
  private pollQueue(concurrency: number, pollers: number | undefined): void {
    // Provisioned mode takes no maxConcurrency; there the number of pollers is the cap.
    const maximumPollers = Math.floor(concurrency / WORKERS_PER_POLLER);
    const scaling = pollers
      ? { provisionedPollerConfig: { minimumPollers: pollers, maximumPollers } }
      : { maxConcurrency: concurrency };
    // Batches hold one message, because a job that times out would take the rest of its batch to the dead-letter queue.
    this.lambda.addEventSource(
      new SqsEventSource(this.queue, { batchSize: 1, reportBatchItemFailures: true, ...scaling }),
    );
    if (pollers !== 0) return;
    // Only an empty configuration turns pollers off. AWS is reported to reject one for a new mapping, so it is no default.
    const mapping = this.lambda.node.findAll().find(CfnEventSourceMapping.isCfnEventSourceMapping);
    if (mapping) mapping.provisionedPollerConfig = {};
  }
}
