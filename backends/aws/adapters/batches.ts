import { setTimeout as sleep } from 'node:timers/promises';
import { SawsweepError } from '../../../shared/support/errors.js';

const PARALLEL_CALLS = 16;
const MOST_FRUITLESS_CALLS = 8;

/** Makes one batch call, and returns the entries that the service left undone. */
type BatchCall<T> = (batch: T[]) => Promise<T[]>;

async function finishBatch<T>(batch: T[], call: BatchCall<T>): Promise<void> {
  let left = await call(batch);
  for (let fruitless = 0; left.length > 0; ) {
    if (fruitless === MOST_FRUITLESS_CALLS) {
      throw new SawsweepError(`AWS keeps refusing ${left.length} of a batch call's entries. Try again later.`);
    }
    await sleep(Math.random() * 50 * 2 ** fruitless);
    const stillLeft = await call(left);
    fruitless = stillLeft.length < left.length ? 0 : fruitless + 1;
    left = stillLeft;
  }
}

/** Maps a few items at a time, and keeps their order. */
export async function inParallel<Item, Result>(
  items: readonly Item[],
  action: (item: Item, position: number) => Promise<Result>,
  lanes = PARALLEL_CALLS,
): Promise<Result[]> {
  const results: Result[] = [];
  let next = 0;
  async function lane(): Promise<void> {
    for (let position = next++; position < items.length; position = next++) {
      results[position] = await action(items[position], position).catch((error: unknown) => {
        next = items.length;
        throw error;
      });
    }
  }
  // Every lane must end before a failure is passed on. Otherwise its calls would run on into the next invocation.
  const ends = await Promise.allSettled(Array.from({ length: lanes }, lane));
  for (const ended of ends) if (ended.status === 'rejected') throw ended.reason;
  return results;
}

/** Sends entries in batches. A batch call can succeed while some entries fail, so those are sent again. */
export async function inBatches<T>(entries: readonly T[], size: number, call: BatchCall<T>): Promise<void> {
  const starts = Array.from({ length: Math.ceil(entries.length / size) }, (_, batch) => batch * size);
  await inParallel(starts, (start) => finishBatch(entries.slice(start, start + size), call));
}
