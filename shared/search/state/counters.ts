// The layout of a move's 16-bit counter, as in assembly/counters.ts.

export const TABU = 0x4000;
/**
 * The bits of a counter that hold its count. An instance in which a variable has more constraints uses 64-bit costs.
 */
export const COUNT = 0x1fff;
