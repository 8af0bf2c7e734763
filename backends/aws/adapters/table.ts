import type { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import {
  BatchGetCommand,
  BatchWriteCommand,
  DeleteCommand,
  DynamoDBDocumentClient,
  GetCommand,
  PutCommand,
  paginateQuery,
  UpdateCommand,
} from '@aws-sdk/lib-dynamodb';
import { DELETES_PER_BATCH, type ItemKey, KEYS_PER_BATCH } from '../layout.js';
import { inBatches } from './batches.js';
import { isAwsError } from './errors.js';
import { type Attributes, type Changes, type Condition, updateExpression } from './update-expression.js';

const identify = ({ pk, sk }: ItemKey): string => `${pk} ${sk}`;

function passFailedCondition(error: unknown): undefined {
  if (!isAwsError(error, 'ConditionalCheckFailedException')) throw error;
}

/** The lab's DynamoDB table. Every read is strongly consistent, because reads decide whether a sweep is complete. */
export class Table {
  private readonly client: DynamoDBDocumentClient;
  private readonly common: { TableName: string; ReturnConsumedCapacity: 'TOTAL' };

  constructor(client: DynamoDBClient, name: string) {
    this.client = DynamoDBDocumentClient.from(client);
    this.common = { TableName: name, ReturnConsumedCapacity: 'TOTAL' };
  }

  async get<Item>(key: ItemKey): Promise<Item | undefined> {
    const { Item } = await this.client.send(new GetCommand({ ...this.common, Key: key, ConsistentRead: true }));
    return Item as Item | undefined;
  }

  /** Returns the items in the order of `keys`. */
  async getMany<Item>(keys: readonly ItemKey[]): Promise<(Item | undefined)[]> {
    const { TableName, ReturnConsumedCapacity } = this.common;
    const found = new Map<string, Item>();
    await inBatches(keys, KEYS_PER_BATCH, async (Keys) => {
      const RequestItems = { [TableName]: { Keys, ConsistentRead: true } };
      const reply = await this.client.send(new BatchGetCommand({ RequestItems, ReturnConsumedCapacity }));
      for (const item of reply.Responses?.[TableName] ?? []) found.set(identify(item as ItemKey), item as Item);
      return (reply.UnprocessedKeys?.[TableName]?.Keys ?? []) as ItemKey[];
    });
    return keys.map((key) => found.get(identify(key)));
  }

  async query<Item>(pk: string): Promise<Item[]> {
    const query = { KeyConditionExpression: 'pk = :pk', ExpressionAttributeValues: { ':pk': pk } };
    const pages: Item[][] = [];
    for await (const page of paginateQuery(
      { client: this.client },
      { ...this.common, ...query, ConsistentRead: true },
    )) {
      pages.push((page.Items ?? []) as Item[]);
    }
    return pages.flat();
  }

  async putIfAbsent(key: ItemKey, attributes: Attributes): Promise<void> {
    const put = { ...this.common, Item: { ...key, ...attributes }, ConditionExpression: 'attribute_not_exists(pk)' };
    await this.client.send(new PutCommand(put)).catch(passFailedCondition);
  }

  /** Makes the changes atomically, and returns the item. Without a condition, a missing item is created. */
  async update<Item>(key: ItemKey, changes: Changes, condition?: Condition): Promise<Item> {
    const expression = updateExpression(changes, condition);
    const update = new UpdateCommand({ ...this.common, Key: key, ...expression, ReturnValues: 'ALL_NEW' });
    return (await this.client.send(update)).Attributes as Item;
  }

  /** Changes nothing and returns undefined, unless the item exists and meets the condition. */
  updateIf<Item>(key: ItemKey, changes: Changes, condition: Condition = {}): Promise<Item | undefined> {
    return this.update<Item>(key, changes, condition).catch(passFailedCondition);
  }

  async delete(key: ItemKey): Promise<void> {
    await this.client.send(new DeleteCommand({ ...this.common, Key: key }));
  }

  deleteMany(keys: readonly ItemKey[]): Promise<void> {
    const { TableName } = this.common;
    return inBatches(keys, DELETES_PER_BATCH.items, async (batch) => {
      const RequestItems = { [TableName]: batch.map(({ pk, sk }) => ({ DeleteRequest: { Key: { pk, sk } } })) };
      const { UnprocessedItems } = await this.client.send(new BatchWriteCommand({ RequestItems }));
      return (UnprocessedItems?.[TableName] ?? []).map(({ DeleteRequest }) => DeleteRequest?.Key as ItemKey);
    });
  }
}
