import { type ItemKey, partitionKey } from '../layout.js';
import { type LabMessage, type Origin, workName } from '../messages.js';
import type { Table } from './table.js';

export const claimKey = ({ sweep, submission }: Origin, name: string): ItemKey => ({
  pk: partitionKey('claims', sweep, submission),
  sk: name,
});

/**
 * Returns true if this message is the first to ask a submission for its work, also when it is redelivered. A message
 * that queues others is claimed first, because each duplicate of it would otherwise be multiplied.
 */
export async function claim(table: Table, message: LabMessage, messageId: string): Promise<boolean> {
  const key = claimKey(message, workName(message));
  const { owner } = await table.update<{ owner: string }>(key, { setOnce: { owner: messageId } });
  return owner === messageId;
}
