import cycle from './crossover/cycle.js';
import diagonal from './crossover/diagonal.js';
import gpx from './crossover/gpx.js';
import none from './crossover/none.js';
import onePoint from './crossover/one-point.js';
import order1 from './crossover/order1.js';
import pmx from './crossover/pmx.js';
import uniform from './crossover/uniform.js';
import leastConstraining from './decoder/least-constraining.js';
import lowest from './decoder/lowest.js';
import weightedPenalty from './fitness/weighted-penalty.js';
import random from './initialisation/random.js';
import eachGene from './mutation/each-gene.js';
import insert from './mutation/insert.js';
import invert from './mutation/invert.js';
import noMutation from './mutation/none.js';
import randomValue from './mutation/random-value.js';
import resample from './mutation/resample.js';
import scramble from './mutation/scramble.js';
import swap from './mutation/swap.js';
import comma from './replacement/comma.js';
import plus from './replacement/plus.js';
import worseParent from './replacement/worse-parent.js';
import ranking from './selection/ranking.js';
import tournament from './selection/tournament.js';
import uniformSelection from './selection/uniform.js';
import saw from './weighting/saw.js';

/** The EA's built-in parts, by kind and name. */
export const EA_PARTS = {
  initialisation: { random },
  selection: { ranking, uniform: uniformSelection, tournament },
  crossover: { 'one-point': onePoint, uniform, diagonal, order1, cycle, pmx, none, gpx },
  mutation: {
    'random-value': randomValue,
    'each-gene': eachGene,
    swap,
    insert,
    invert,
    scramble,
    resample,
    none: noMutation,
  },
  replacement: { plus, comma, 'worse-parent': worseParent },
  decoder: { lowest, 'least-constraining': leastConstraining },
  weighting: { saw },
  fitness: { 'weighted-penalty': weightedPenalty },
};

/** The two crossovers that the paper found best. */
export const DEFAULT_CROSSOVER = { integer: 'uniform', order: 'order1' } as const;
