import { countChanges } from './changes';
import {
  cursor,
  cursorBytes,
  cursorIndex,
  enterCursor,
  leaveCursor,
  MAX_CURSORS,
  renewStamp,
  stamp,
  stampAt,
} from './cursor';
import { allocate } from './memory';
import { branchDistance, cursors, farDistance } from './settings';

// Several cursors are kept, so that a solver which works on several distant genomes in turn, such as islands, finds a
// cursor near each of them. The cursors lie one behind the other in memory, and the least recently used is replaced.

/** A u64 for each cursor: the value of `switches` when it was last chosen. */
const LAST_USES: usize = memory.data(8 * 16, 8);

let first: usize = 0;
let used: u32 = 0;
let switches: u64 = 0;

/** Must follow `prepareCursor` with no allocation in between. */
export function prepareCursorPool(): void {
  allocate((cursors - 1) * cursorBytes);
  first = cursor;
  used = 1;
}

function addressOf(index: u32): usize {
  return first + index * cursorBytes;
}

function chooseCursor(index: u32): void {
  store<u64>(index << 3, ++switches, LAST_USES);
  if (index === cursorIndex) return;
  leaveCursor();
  enterCursor(index, addressOf(index));
}

function spareCursor(): u32 {
  if (used < cursors) return used++;
  let oldest: u32 = u32(cursorIndex === 0);
  for (let index: u32 = 0; index < used; index++) {
    if (index !== cursorIndex && load<u64>(index << 3, LAST_USES) < load<u64>(oldest << 3, LAST_USES)) oldest = index;
  }
  return oldest;
}

/** Goes on with a copy of the current cursor, which stays in the pool. */
export function branchCursor(): void {
  const spare = spareCursor();
  leaveCursor();
  memory.copy(addressOf(spare), cursor, cursorBytes);
  chooseCursor(spare);
  renewStamp();
}

/** Chooses the cursor that is nearest to the genome, or a copy of it. Gives false if all of them are far. */
export function chooseNearestCursor(genome: usize): bool {
  let nearest = cursorIndex;
  let least = farDistance;
  for (let index: u32 = 0; index < used && least > 1; index++) {
    const distance = countChanges(genome, addressOf(index), least);
    if (distance >= least) continue;
    least = distance;
    nearest = index;
  }
  if (least >= farDistance) return false;
  chooseCursor(nearest);
  if (least >= branchDistance) branchCursor();
  return true;
}

/** Chooses the cursor that has this stamp. Gives false if it has moved since. */
export function recallCursor(wanted: u64): bool {
  if (wanted === stamp) return true;
  const index = u32(wanted) & (MAX_CURSORS - 1);
  if (index === cursorIndex || index >= used || stampAt(addressOf(index)) !== wanted) return false;
  chooseCursor(index);
  return true;
}
