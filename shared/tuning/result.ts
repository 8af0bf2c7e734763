import type { Measure } from '../analysis/measures.js';

/**
 * The winner's figures on instances that the race never saw. Those of effort are in the race's measure, or in
 * evaluations if that is a measure of quality. A figure that needs a solved run, or two instances, may be null.
 */
export interface TestFigures {
  instances: number;
  runs: number;
  solved: number;
  sr: number;
  aes: number | null;
  ert: number | null;
  par10: number;
  /** The standard error over instances. */
  par10Error: number | null;
  evaluations: number;
  /** The mean score in the race's measure, and its standard error. Present whenever `measure` is. */
  score?: number;
  scoreError?: number | null;
}

/** The outcome of one search: of a grid, or of one entry with ranges. */
export interface RaceResult {
  best: string;
  /** The winner comes first. With ranges, these are the elites. */
  survivors: string[];
  /** All that the race spent before its test, whether computed now, earlier or in another sweep. */
  evaluations: number;
  test: TestFigures;
  /** How many instances the race ran on. */
  instances: number;
  /** The last to leave comes first, each with the instances that it ran on. Leaving is no proof of being worse. */
  dropped: { name: string; instances: number; by: 'test' | 'budget' }[];
  /** The settings that were invalid or threw an error. Absent if there are none. */
  failed?: { name: string; error: string }[];
  /** How many trials the race made. Present with ranges, or with a budget in trials. */
  trials?: number;
  /** What limits the result. */
  notes: string[];
}

export interface TunedEntry extends RaceResult {
  /** The entry's name, its label, or its place in the spec. */
  entry: string;
  /** The winner's value of each parameter that was tuned. */
  parameters: Record<string, string | number | boolean>;
  iterations: number;
}

/** What `tune --json` prints. With ranges, the top level describes the first entry, and has the notes of all. */
export interface Tuning extends RaceResult {
  /** Absent for a grid that was raced by evaluations without being asked to. */
  measure?: Measure;
  /** Present with ranges: one for each entry of `algorithms`. */
  entries?: TunedEntry[];
}

export interface TuneProgress {
  stage: 'race' | 'test';
  /** How many instances are done in this stage or iteration, and the most that it can take. */
  instances: number;
  totalInstances: number;
  survivors: number;
  /** What the race has spent so far. */
  evaluations: number;
  /** Present while a race over ranges goes on. */
  search?: { entry: string; iteration: number; trials: number; totalTrials: number };
}

export interface RaceOptions {
  /** A grid's budget in evaluations. Default: about a seventh of what a large grid would cost, and none for a small one. */
  budget?: number;
  /** The budget in trials, for each entry with ranges or for a whole grid. Default with ranges: 300 for each parameter. */
  trials?: number;
  /** What is minimised. Default: PAR10 in evaluations, or in the measure that the spec limits. */
  measure?: Measure;
  /** Called at the start of each stage, and whenever the race has decided who goes on. */
  onProgress?(progress: TuneProgress): void;
}
