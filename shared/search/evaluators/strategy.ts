import type { CspSize } from '../../csp/csp.js';
import type { Representation } from '../parts/genome.js';

// A strategy says which methods the scorer uses on an instance. It changes the speed, and never a result.

export interface Strategy {
  /** The bytes of a variable's set of values in dense rows, or 0 to do without them. */
  laneBytes: number;
  /** With this many genes changed, a genome is scored sooner from nothing than from the last one kept. */
  farDistance: number;
  /** How many integer genomes the scorer remembers, to score another from the nearest. */
  cursors: number;
  /** With this many genes changed, it pays to look for the nearest of those genomes. */
  branchDistance: number;
}

/** A position or a value is held in 16 bits, with a sign. */
const MAX_GENE = 2 ** 15 - 1;

/** Every instance from a file or a model fits. */
export const fitsScorer = ({ variables, values }: CspSize): boolean =>
  variables > 0 && Math.max(variables, values) <= MAX_GENE;

const MAX_DENSE_VALUES = { order: 512, integer: 64 };
const MAX_DENSE_BYTES = 64 * 2 ** 20;
/** The constraint penalty limits these: for orders it needs a table of all pairs, and for integers it must fit 31 bits. */
const MAX_DENSE_VARIABLES = { order: 1024, integer: 256 };

/** A stamp has four bits for its cursor. */
export const MAX_CURSORS = 16;
const MAX_POOL_BYTES = 8 * 2 ** 20;
const ONE_CURSOR = { cursors: 1, branchDistance: 0 };

export const laneBytesFor = (values: number): number =>
  values <= 16 ? 2 : values <= 32 ? 4 : 8 * Math.ceil(values / 64);

/** Chooses the methods with the lowest estimated cost. Costs are rough counts of processor cycles. */
export function strategyFor(size: CspSize, representation: Representation): Strategy {
  const { variables, values, constraints, arity = 2 } = size;
  const laneBytes = laneBytesFor(values);
  const vectors = Math.ceil((variables * laneBytes) / 16);
  const degree = (arity * constraints) / variables;
  const mayBeDense =
    size.arity === undefined &&
    variables > 1 &&
    values <= MAX_DENSE_VALUES[representation] &&
    variables <= MAX_DENSE_VARIABLES[representation] &&
    16 * vectors * variables * Math.max(32, 8 * laneBytes) <= MAX_DENSE_BYTES;
  if (representation === 'order') {
    const isDense = mayBeDense && vectors <= 6 + 2 * degree * Math.ceil(values / 64);
    return {
      laneBytes: isDense ? laneBytes : 0,
      farDistance: Math.ceil(variables / Math.max(8, degree)),
      ...ONE_CURSOR,
    };
  }
  const oneGene = 5 * degree + 50;
  const scan = 6 * constraints + 2 * variables + 100;
  const denseScan = mayBeDense ? variables * (0.7 * vectors + 1.5) : Number.POSITIVE_INFINITY;
  const isDense = denseScan <= scan;
  const far = Math.ceil(Math.min(scan, denseScan) / oneGene);
  const farDistance = isDense ? (denseScan < oneGene ? 0 : far) : Math.max(2, far);
  const cursorBytes = 5 * constraints + 11 * variables;
  const cursors = Math.min(MAX_CURSORS, Math.floor(MAX_POOL_BYTES / cursorBytes));
  const branchDistance = Math.max(3, Math.ceil((cursorBytes / 24 + variables) / oneGene));
  const pool = cursors > 1 && 2 * branchDistance <= farDistance ? { cursors, branchDistance } : ONE_CURSOR;
  return { laneBytes: isDense ? laneBytes : 0, farDistance, ...pool };
}
