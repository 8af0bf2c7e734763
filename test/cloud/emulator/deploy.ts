import { join } from 'node:path';
import { CreateTableCommand, type CreateTableInput, waitUntilTableExists } from '@aws-sdk/client-dynamodb';
import { CreateBucketCommand } from '@aws-sdk/client-s3';
import { CreateQueueCommand } from '@aws-sdk/client-sqs';
import type { Connection } from '../../../backends/aws/adapters/clients.js';
import type { Statement } from './policy.js';
import type { Assembly } from './synthesize.js';
import { Template } from './template.js';

type Clients = Pick<Connection, 's3' | 'sqs' | 'dynamo'>;

export interface DeployedFunction {
  /** FanOut, Worker, LongWorker or Aggregator. */
  name: string;
  directory: string;
  handler: string;
  logGroup: string;
  variables: Record<string, string>;
  memoryMb: number;
  timeoutSeconds: number;
  /** Lambda may initialise an environment well before its first invocation. A test can set this to do the same. */
  idleAfterInitSeconds: number;
  statements: Statement[];
  source: {
    url: string;
    arn: string;
    batchSize: number;
    concurrency: number;
    maxReceives: number;
    visibilitySeconds: number;
    reportsItems: boolean;
  };
}

export interface Deployment {
  functions: DeployedFunction[];
  parameters: { Name: string; Value: string }[];
  statements: Record<'reader' | 'submitter' | 'deleter', Statement[]>;
}

interface QueueProperties {
  VisibilityTimeout?: number;
  RedrivePolicy?: { maxReceiveCount: number };
}

interface PolicyProperties {
  Roles?: string[];
  PolicyDocument: { Statement: Statement[] };
}

interface FunctionProperties {
  Code: { S3Key: string };
  Handler: string;
  Environment?: { Variables: Record<string, string> };
  MemorySize: number;
  Timeout: number;
  Role: string;
  LoggingConfig: { LogGroup: string };
}

interface MappingProperties {
  FunctionName: string;
  EventSourceArn: string;
  BatchSize?: number;
  FunctionResponseTypes?: string[];
  ScalingConfig?: { MaximumConcurrency: number };
  ProvisionedPollerConfig?: { MaximumPollers?: number };
}

async function createResources(template: Template, { s3, sqs, dynamo }: Clients): Promise<void> {
  for (const id of template.idsOf('S3::Bucket')) await s3.send(new CreateBucketCommand({ Bucket: template.ref(id) }));
  for (const TableName of template.idsOf('DynamoDB::Table')) {
    const { KeySchema, AttributeDefinitions, BillingMode } = template.properties<CreateTableInput>(TableName);
    await dynamo.send(new CreateTableCommand({ TableName, KeySchema, AttributeDefinitions, BillingMode }));
    await waitUntilTableExists({ client: dynamo, minDelay: 0.05, maxDelay: 1, maxWaitTime: 30 }, { TableName });
  }
  for (const QueueName of template.idsOf('SQS::Queue')) {
    const { VisibilityTimeout = 30, RedrivePolicy } = template.properties<QueueProperties>(QueueName);
    const redrive = RedrivePolicy && { RedrivePolicy: JSON.stringify(RedrivePolicy) };
    const Attributes = { VisibilityTimeout: `${VisibilityTimeout}`, ...redrive };
    const { QueueUrl = '' } = await sqs.send(new CreateQueueCommand({ QueueName, Attributes }));
    template.queueUrls[QueueName] = QueueUrl;
  }
}

const nameInArn = (text: string): string => text.slice(text.lastIndexOf(':') + 1);
const statementsOf = (policies: PolicyProperties[]): Statement[] =>
  policies.flatMap((each) => each.PolicyDocument.Statement);

function deployedFunction(template: Template, mapping: MappingProperties, directory: string): DeployedFunction {
  const lambda = template.properties<FunctionProperties>(mapping.FunctionName);
  const queue = nameInArn(mapping.EventSourceArn);
  const policies = template.all<PolicyProperties>('IAM::Policy');
  return {
    name: mapping.FunctionName.replace(/^Lab|Function\w+$/g, ''),
    directory: join(directory, `asset.${lambda.Code.S3Key.replace('.zip', '')}`),
    handler: lambda.Handler,
    logGroup: lambda.LoggingConfig.LogGroup,
    variables: lambda.Environment?.Variables ?? {},
    memoryMb: lambda.MemorySize,
    timeoutSeconds: lambda.Timeout,
    idleAfterInitSeconds: 0,
    statements: statementsOf(policies.filter(({ Roles }) => Roles?.includes(nameInArn(lambda.Role)))),
    source: {
      url: template.ref(queue),
      arn: mapping.EventSourceArn,
      batchSize: mapping.BatchSize ?? 10,
      concurrency:
        mapping.ScalingConfig?.MaximumConcurrency ?? 10 * (mapping.ProvisionedPollerConfig?.MaximumPollers ?? 1),
      maxReceives:
        template.properties<QueueProperties>(queue).RedrivePolicy?.maxReceiveCount ?? Number.POSITIVE_INFINITY,
      visibilitySeconds: template.properties<QueueProperties>(queue).VisibilityTimeout ?? 30,
      reportsItems: mapping.FunctionResponseTypes?.includes('ReportBatchItemFailures') ?? false,
    },
  };
}

export async function deploy({ resources, directory }: Assembly, clients: Clients): Promise<Deployment> {
  const template = new Template(resources);
  await createResources(template, clients);
  const mappings = template.all<MappingProperties>('Lambda::EventSourceMapping');
  const managed = (name: string): Statement[] =>
    statementsOf(
      template.idsOf('IAM::ManagedPolicy').flatMap((id) => (id.includes(name) ? template.properties(id) : [])),
    );
  return {
    functions: mappings.map((mapping) => deployedFunction(template, mapping, directory)),
    parameters: template.all('SSM::Parameter'),
    statements: { reader: managed('Readers'), submitter: managed('Submitters'), deleter: managed('Deleters') },
  };
}
