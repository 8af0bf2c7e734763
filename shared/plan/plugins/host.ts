import { builtIn } from '../../engine/built-in.js';
import { editable } from '../../search/parts/editable-genome.js';
import { exp, log, pow } from '../../search/portable-math.js';

/** What a bundle takes from the sawsweep that loads it. With none of it inlined, a bundle is the same in every release. */
export const HOST = Object.freeze({ builtIn, exp, log, pow, editable });

export const HOST_KEY = 'sawsweep/plugin';
