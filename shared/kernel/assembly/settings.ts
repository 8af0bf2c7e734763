// The JavaScript host writes these settings before a batch. See ../module.ts.

export * from '../../search/evaluators/assembly/settings';

export let populationSize: u32 = 0;
export let offspring: u32 = 0;
export let parents: u32 = 0;
export let crossover: u32 = 0;
export let mutation: u32 = 0;
/** The period of SAW, or 0 without SAW. */
export let period: u32 = 0;
export let increment: u32 = 0;
export let rescore: bool = false;

/** The size of each variable's domain as a u16, and then a vector of ones. */
export const DOMAIN_SIZES: usize = memory.data(2 * 32768 + 16, 16);
/** For linear ranking, a u32 for each rank. A drawn rank is mirrored if the rest of its random number is above this. */
export const KEEP_LIMITS: usize = memory.data(4 * 10000, 16);
/** For each-gene mutation, an f64 for each k: the chance that k genes in a row stay unchanged. */
export const UNCHANGED_CHANCES: usize = memory.data(8 * 32769, 16);
/** The narrow kernel's instance: see ../narrow-tables.ts. */
export const CONFLICT_ROWS: usize = memory.data(16 * 33 * 32, 64);
export const NEIGHBOUR_SETS: usize = memory.data(2 * 16, 16);
