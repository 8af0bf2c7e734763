import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../support/scratch.js';
import { FIXTURES } from './observe.js';
import { SECOND } from './observe-second.js';

/** A new folder with two specs, their plug-ins, and their results in the release's format: `finished` and `half`. */
export function copyOfInputs(folder = scratch(), fixtures = FIXTURES) {
  cpSync(join(fixtures, 'inputs'), folder, { recursive: true });
  return folder;
}

/** Where the CSV files lie that a release wrote for each of those sweeps, once it was whole. */
export const wholeIn = (fixtures: string) => ({
  finished: join(fixtures, 'inputs/finished'),
  half: join(fixtures, 'half-done'),
});

export const WHOLE = wholeIn(FIXTURES);

export const RELEASES = [
  {
    format: 1,
    fixtures: FIXTURES,
    plugins: ['own.ts', 'min-conflicts.ts'],
    replay: 'min-conflicts-noise0.05-constraint E-n10-d5-p0.35 2 2',
    half: { runs: 48, stored: 24 },
  },
  {
    format: 2,
    fixtures: SECOND,
    plugins: ['parts.ts'],
    replay: 'aimed E-n10-d5-p0.30 2 2',
    half: { runs: 64, stored: 32 },
  },
];
