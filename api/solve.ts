import { solve } from '../shared/csp/exact/solve.js';
import { readInstance, takesColours } from '../shared/csp/read.js';
import { InputError } from '../shared/support/errors.js';

export interface SolveFileOptions {
  /** Counts all solutions, instead of stopping at the first. */
  count?: boolean;
  /** The number of colours for a graph. */
  colours?: number;
  /** The seconds after which the search stops. */
  timeLimit: number;
  onNotice?(text: string): void;
}

export interface SolveResult {
  /** False if the search reached its time limit. */
  finished: boolean;
  /** Null if that is still unknown. */
  soluble: boolean | null;
  /** The first solution found, in the file's own values. */
  solution: number[] | null;
  /** How many solutions were found. With `count`, a finished search has found all. */
  solutions: bigint;
}

/** Solves an instance file with the exact solver. */
export async function solveFile(
  file: string,
  { count, colours, timeLimit, onNotice }: SolveFileOptions,
): Promise<SolveResult> {
  const csp = await readInstance(file, { colours, warn: onNotice });
  if (colours !== undefined && !takesColours(file)) {
    throw new InputError(`${file}: --colours is for graphs, and this file has its own values. Leave it out.`);
  }
  const deadline = performance.now() + 1000 * timeLimit;
  const { finished, solution, solutions } = solve(csp, { count, shouldStop: () => performance.now() > deadline });
  return {
    finished,
    soluble: solution || finished ? solution !== undefined : null,
    solution: solution?.map((value, variable) => csp.domains[variable][value]) ?? null,
    solutions,
  };
}
