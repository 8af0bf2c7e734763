import { beginSum, chargeViolated } from './bound';
import { ClauseUse, TableUse, USE_BYTES } from './instance';
import { clausesEnd, constraints, leadUses, masks, tablesEnd } from './settings';
import { clauseIsViolated, relationIsViolated, tableIsViolated } from './violations';

/** The number of constraints that are tested between two checks of the limit. */
const BLOCK: u32 = 128;

/** Lists a genome's violated constraints, and gives the list's end; or 0 once they are sure to cost over `limit`. */
export function scanViolations(genome: usize, list: usize, limit: f64): usize {
  const safeLimit = beginSum(limit);
  const table = masks;
  let sum: f64 = 0;
  let end = list;
  for (let constraint: u32 = 0, lead = leadUses; constraint < constraints; ) {
    const stop = min(constraint + BLOCK, constraints);
    let charged = end;
    for (const last = min(stop, tablesEnd); constraint < last; constraint++, lead += USE_BYTES) {
      const use = changetype<TableUse>(lead);
      const value = u32(load<u16>(genome + load<u32>(lead)));
      store<u32>(end, constraint);
      end += tableIsViolated(use, genome, table + (value >> 3), value & 7, use.rowBytes) << 2;
    }
    for (const last = min(stop, clausesEnd); constraint < last; constraint++, lead += USE_BYTES) {
      store<u32>(end, constraint);
      end +=
        clauseIsViolated(changetype<ClauseUse>(lead), constraint, genome, load<u16>(genome + load<u32>(lead))) << 2;
    }
    for (; constraint < stop; constraint++) {
      store<u32>(end, constraint);
      end += relationIsViolated(constraint, genome) << 2;
    }
    for (; charged < end; charged += 4) sum += chargeViolated(load<u32>(charged));
    if (sum > safeLimit) return 0;
  }
  return end;
}
