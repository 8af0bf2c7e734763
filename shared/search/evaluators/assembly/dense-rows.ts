import { domainSize, firstUse, Kind, TableUse, USE_BYTES } from './instance';
import { allocate, allocateZeros } from './memory';
import { laneBytes, masks, variables } from './settings';

// A row is a set of values for each variable, one lane each. The row of a variable and a value has what that value
// allows. A variable has a row for each bit of a lane, or 32 if that is more, and a last one that allows everything.

export let rows: usize = 0;
export let rowBytes: u32 = 0;
/** The bytes from one value's row to the next. */
export let rowStride: u32 = 0;
export let variableBytes: u32 = 0;
export let wholeDomains: usize = 0;

function flip(at: usize, set: u64): void {
  store<u64>(at, load<u64>(at) ^ set);
}

/** Fills a variable's lane in every row, for the 64 values from `first`. */
function fillLanes(variable: u32, first: u32): void {
  const domain = u64.MAX_VALUE >> (64 - min<u32>(64, domainSize(variable) - first));
  const lane = variable * laneBytes + (first >> 3);
  flip(wholeDomains + lane, domain);
  for (let at = firstUse(variable, Kind.Table), end = firstUse(variable, Kind.Clause); at < end; at += USE_BYTES) {
    const use = changetype<TableUse>(at);
    const other = use.other >> 1;
    for (let value: u32 = 0; value < domainSize(other); value++) {
      const ruledOut = load<u64>(masks + use.rows + value * use.rowBytes + (first >> 3));
      flip(rows + other * variableBytes + value * rowStride + lane, ruledOut & domain);
    }
  }
}

export function prepareRows(): void {
  rowBytes = max<u32>(32, (variables * laneBytes + 15) & ~15);
  rowStride = rowBytes === 32 ? 32 : (rowBytes + 63) & ~63;
  variableBytes = (max<u32>(32, 8 * laneBytes) + 1) * rowStride;
  rows = allocate(variables * variableBytes + 64);
  memory.fill(rows, 0xff, variables * variableBytes + 64);
  wholeDomains = allocateZeros(rowBytes);
  for (let variable: u32 = 0; variable < variables; variable++) {
    for (let first: u32 = 0; first < domainSize(variable); first += 64) fillLanes(variable, first);
  }
}
