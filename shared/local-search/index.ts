import type { SolverPlugin } from '../search/parts/part.js';
import { annealing } from './annealing.js';
import { breakout } from './breakout.js';
import { head } from './head.js';
import { minConflicts } from './min-conflicts.js';
import { probsat } from './probsat.js';
import { saps } from './saps.js';
import { tabu } from './tabu.js';
import { walksat } from './walksat.js';

export const LOCAL_SEARCHES: readonly SolverPlugin[] = [
  minConflicts,
  tabu,
  breakout,
  annealing,
  walksat,
  probsat,
  saps,
  head,
];
