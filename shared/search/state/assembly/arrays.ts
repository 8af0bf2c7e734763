// The addresses of the arrays that ../workspace.ts lays out and describes.

/**
 * The address of the first array, past the module's own data. That array holds the clauses' literal sums or the tables'
 * counters, whose constant address saves a register in the hot loops.
 */
export const FIRST_ADDRESS: usize = 2048;

export let variables: i32 = 0;
export let constraints: i32 = 0;
export let isClauses: bool = false;
/** Every variable has two values. */
export let isBoolean: bool = false;
/**
 * `isFlat` and `isGraph` tell which form the conflict lists have. If both are false, equal tables share their lists.
 */
export let isFlat: bool = false;
export let isGraph: bool = false;

export let sizes: usize = 0;
export let firstMoves: usize = 0;
export let scopeStarts: usize = 0;
export let scopes: usize = 0;
export let heldMask: usize = 0;

export let values: usize = 0;
export let weights: usize = 0;
export let costs: usize = 0;
export let violated: usize = 0;
export let violatedPlaces: usize = 0;
export let conflicted: usize = 0;
export let conflictedPlaces: usize = 0;
export let violations: usize = 0;
export let rowLows: usize = 0;
export let lowRows: usize = 0;
export let found: usize = 0;
export let ties: usize = 0;
export let candidates: usize = 0;
export let results: usize = 0;
export let repairMoves: usize = 0;
export let repairBreaks: usize = 0;
export let breakCounts: usize = 0;

export let literalSums: usize = 0;
export let literals: usize = 0;
export let occurrenceStarts: usize = 0;
export let occurrences: usize = 0;

export let firstLists: usize = 0;
export let endLists: usize = 0;
export let conflictStarts: usize = 0;
export let conflictMoves: usize = 0;
export let entryConstraints: usize = 0;
export let counters: usize = 0;
export let endStarts: usize = 0;
export let ends: usize = 0;
