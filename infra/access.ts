import { Stack, Validations } from 'aws-cdk-lib';
import type { Table } from 'aws-cdk-lib/aws-dynamodb';
import { type ManagedPolicy, PolicyStatement, type Role } from 'aws-cdk-lib/aws-iam';
import type { Bucket, CfnBucket } from 'aws-cdk-lib/aws-s3';
import type { Queue } from 'aws-cdk-lib/aws-sqs';
import { type ItemKind, partitionKey, sweepPrefix } from '../backends/aws/layout.js';

type ItemAction = 'GetItem' | 'BatchGetItem' | 'Query' | 'PutItem' | 'UpdateItem' | 'DeleteItem' | 'BatchWriteItem';

/** All that one function or person may do. Objects are given as patterns of keys within a sweep's prefix. */
export interface Access {
  reads: string[];
  writes?: string[];
  deletes?: string[];
  /** Without the right to list, S3 answers "denied" for a key that is merely missing. */
  looksForObjects?: boolean;
  items: Partial<Record<ItemAction, ItemKind[]>>;
  sendsTo?: Queue[];
}

export interface Storage {
  bucket: Bucket;
  table: Table;
}

export function grant(to: Role | ManagedPolicy, { bucket, table }: Storage, access: Access): void {
  const allow = (actions: string[], resources: string[], conditions?: Record<string, unknown>): void => {
    if (resources.length === 0) return;
    to.grantPrincipal.addToPrincipalPolicy(new PolicyStatement({ actions, resources, conditions }));
  };
  const { reads, writes = [], deletes = [], looksForObjects, items, sendsTo = [] } = access;
  const arnOf = (key: string): string => bucket.arnForObjects(sweepPrefix('*') + key);

  allow(['s3:GetObject'], reads.map(arnOf));
  allow(['s3:PutObject', 's3:AbortMultipartUpload'], writes.map(arnOf));
  allow(['s3:DeleteObject'], deletes.map(arnOf));
  if (looksForObjects) allow(['s3:ListBucket'], [bucket.bucketArn]);
  allow(
    ['sqs:SendMessage'],
    sendsTo.map(({ queueArn }) => queueArn),
  );
  for (const [action, kinds] of Object.entries(items)) {
    const keys = kinds.map((kind) =>
      kind === 'sweeps' || kind === 'lab' ? partitionKey(kind) : partitionKey(kind, '*'),
    );
    allow([`dynamodb:${action}`], [table.tableArn], { 'ForAllValues:StringLike': { 'dynamodb:LeadingKeys': keys } });
  }

  const bucketId = Stack.of(bucket).getLogicalId(bucket.node.defaultChild as CfnBucket);
  for (const key of new Set([...reads, ...writes, ...deletes])) {
    Validations.of(to).acknowledge({
      id: `AwsSolutions-IAM5[Resource::<${bucketId}.Arn>/${sweepPrefix('*')}${key}]`,
      reason: 'Keys hold the ids of sweeps, which are not known at deployment. The grant covers one kind of object.',
    });
  }
}
