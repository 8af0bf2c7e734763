// The instance as ../tables.ts lays it out, and the host's choices. A genome or an assignment is an i16 for each
// variable, with -1 for unassigned.

export let variables: u32 = 0;
export let constraints: u32 = 0;
export let isOrder: bool = false;
export let byConstraint: bool = false;
/** Constraints are numbered through the tables, the clauses and the relations. */
export let tablesEnd: u32 = 0;
export let clausesEnd: u32 = 0;
/** The bytes of a variable's set of values in dense rows, or 0 for none. */
export let laneBytes: u32 = 0;
/** With this many genes changed, a genome is scored sooner from nothing than from the last one kept. */
export let farDistance: u32 = 0;
/** The number of cursors in the pool. */
export let cursors: u32 = 0;
/** With this many genes changed, it pays to look for a nearer cursor and to copy a cursor before moving it. */
export let branchDistance: u32 = 0;
/** The size of each variable's domain, as a u16. */
export let domainSizes: usize = 0;
/** For each variable, where its uses in tables, clauses and relations start. A use is a variable's place in a scope. */
export let useStarts: usize = 0;
export let uses: usize = 0;
/** For each table and clause, its first variable's use, with that variable's offset in place of the constraint. */
export let leadUses: usize = 0;
/** For each relation, the offset in `masks` of its bits, one for each tuple; or 0 if only the host can test it. */
export let relationBits: usize = 0;
/** For each table seen from one end, and each value at the other from -1 up: the values ruled out, in whole bytes. */
export let masks: usize = 0;
/** A scope is a list of u32: twice the variable, plus in a clause the value that makes its literal false. */
export let scopeStarts: usize = 0;
export let scopes: usize = 0;
