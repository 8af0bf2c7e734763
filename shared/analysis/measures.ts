import type { RunRecord } from '../plan/run-record.js';
import type { Budget } from '../search/effort.js';
import { bestPenalty } from '../search/outcome.js';

// The report's script includes this file, so it must not import Node's modules.

/** One entry of MEASURES gives a measure its totals, CSV rows, tables, tests and plots. Lower values are better. */
export interface MeasureDefinition {
  /** The name in a sentence. */
  name: string;
  /** The name at the head of a narrow column. */
  heading: string;
  /** Completes the sentence "The NAME of a run is …" in captions, for a measure that readers may not know. */
  definition?: string;
  /** Effort is averaged over the solved runs, and quality over all runs. */
  kind: 'effort' | 'quality';
  /** Whether a run has the same value each time that it is computed. */
  repeats: boolean;
  /** Whether the value needs sawsweep's own counters, which a native program lacks. */
  needsEngine?: boolean;
  /** Tells a user whose sweep lacks the measure how to get it. */
  howToGet?: string;
  /** The value of one run, or undefined if the run did not record it. */
  of(run: RunRecord, budget: Budget): number | undefined;
  /** The spec key that limits the measure, if there is one. */
  budgetKey?: 'maxEvaluations' | 'maxSteps' | 'maxSeconds';
  /** Values are multiplied by this and rounded, because whole numbers have the same sum in any order. Default: 1. */
  resolution?(budget: Budget): number;
}

/** A run keeps its last best penalty after it ends. Its first penalty also covers any evaluations before it. */
function areaOf({ trace }: RunRecord, { maxEvaluations }: Budget): number | undefined {
  if (!Number.isFinite(maxEvaluations)) return undefined;
  let area = 0;
  let start = 1;
  for (let step = 0; step < trace.length; step++) {
    const end = step + 1 < trace.length ? Math.min(trace[step + 1].evaluation, maxEvaluations + 1) : maxEvaluations + 1;
    area += trace[step].penalty * (end - start);
    start = end;
  }
  return area / maxEvaluations;
}

const DEFINITIONS = {
  evaluations: {
    name: 'evaluations',
    heading: 'Evals',
    kind: 'effort',
    repeats: true,
    needsEngine: true,
    budgetKey: 'maxEvaluations',
    of: (run) => run.evaluations,
  },
  steps: {
    name: 'steps',
    heading: 'Steps',
    kind: 'effort',
    repeats: true,
    budgetKey: 'maxSteps',
    howToGet:
      'A sweep counts steps if it sets maxSteps, or has a local search or a solver that marks its steps. A native program needs a "steps" pattern.',
    of: (run) => run.steps,
  },
  checks: {
    name: 'constraint checks',
    heading: 'Checks',
    kind: 'effort',
    repeats: true,
    needsEngine: true,
    howToGet: 'Run the sweep with countChecks: true.',
    of: (run) => run.checks,
  },
  seconds: {
    name: 'CPU seconds',
    heading: 'Seconds',
    kind: 'effort',
    repeats: false,
    budgetKey: 'maxSeconds',
    howToGet: 'Runs stored by the first release have no times. Run the sweep again with --no-reuse and another --out.',
    of: (run) => run.cpuSeconds,
    resolution: () => 1e9,
  },
  penalty: { name: 'best penalty', heading: 'Penalty', kind: 'quality', repeats: true, of: bestPenalty },
  area: {
    name: 'anytime area',
    heading: 'Area',
    definition: 'the mean, over evaluations 1 to maxEvaluations, of its best penalty so far',
    kind: 'quality',
    repeats: true,
    needsEngine: true,
    howToGet: 'The area is a mean over evaluations 1 to maxEvaluations, so every problem needs a number there.',
    of: areaOf,
    resolution: ({ maxEvaluations }) => maxEvaluations,
  },
} satisfies Record<string, MeasureDefinition>;

export type Measure = keyof typeof DEFINITIONS;

export const MEASURES: Record<Measure, MeasureDefinition> = DEFINITIONS;

export const MEASURE_KEYS = Object.keys(MEASURES) as Measure[];

export const isEffort = (measure: Measure): boolean => MEASURES[measure].kind === 'effort';

export const resolutionOf = (measure: Measure, budget: Budget): number => MEASURES[measure].resolution?.(budget) ?? 1;

/** The most that a run may spend in a measure, or undefined if the budget sets no limit on it. */
export function limitOf(measure: Measure, budget: Budget): number | undefined {
  const { budgetKey } = MEASURES[measure];
  const limit = budgetKey && budget[budgetKey];
  return Number.isFinite(limit) ? limit : undefined;
}

export const UNCOUNTED_WORK =
  'does work in a plug-in that this measure leaves out, so its figures are too favourable. ' +
  'Constraint checks (countChecks: true) and CPU seconds give a fairer comparison.';
