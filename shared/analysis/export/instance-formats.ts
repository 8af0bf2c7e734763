import type { Csp } from '../../csp/csp.js';
import { formatDimacs } from '../../csp/formats/write-dimacs.js';
import { formatXcsp3 } from '../../csp/formats/write-xcsp3.js';
import type { Problem } from '../../plan/problem.js';

export interface InstanceFormat {
  /** The kinds of instance that the format can hold, in words. */
  kinds: string;
  /** Whether the problem's instances may be of those kinds. `write` decides for each instance. */
  covers(problem: Problem): boolean;
  write(csp: Csp): { extension: string; text: string } | undefined;
}

export const XCSP3: InstanceFormat = {
  kinds: 'constraint problems',
  covers: () => true,
  write: (csp) => ({ extension: 'xml', text: formatXcsp3(csp) }),
};

export const DIMACS: InstanceFormat = {
  kinds: 'CNF formulas and graph colourings',
  // Other models are left out whole, since a few of their instances may be formulas or colourings by chance.
  covers: (problem) => !('model' in problem) || problem.model === 'SAT' || problem.model === 'colouring',
  write: formatDimacs,
};
