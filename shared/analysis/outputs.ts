import type { ResolvedSpec } from '../plan/manifest.js';
import { sweptGraphsOf } from './design/swept-graphs.js';

/** The files that the analysis can add to a results folder, beside runs.csv. */
export const OUTPUT_FILES = [
  'summary.csv',
  'measures.csv',
  'colours.csv',
  'algorithms.csv',
  'problems.csv',
  'times.csv',
  'tables.md',
  'tables.tex',
  'overview.json',
  'report.html',
] as const;

export type OutputFile = (typeof OUTPUT_FILES)[number];

/** The files that one sweep has. Only a sweep of some graph over several numbers of colours has colours.csv. */
export const outputFilesOf = (spec: ResolvedSpec): OutputFile[] =>
  OUTPUT_FILES.filter((file) => file !== 'colours.csv' || sweptGraphsOf(spec).length > 0);
