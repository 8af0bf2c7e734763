// The layout of a move's 16-bit counter, as in assembly/counters.ts.

export const TABU = 0x4000;
/** The mask of the count, and so the most constraints that a variable may have if the counts are to be used. */
export const COUNT = 0x1fff;
