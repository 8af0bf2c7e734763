import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import type { TrialSetup } from './roles/trials.js';

/** Prepares a spec for trial runs. Redrawing until an instance is soluble can take a minute, and any instance will do for a trial. */
export function trialSetup(
  { manifest: { spec }, sources, bundles }: LoadedSpec,
  { timeSolubility = false } = {},
): TrialSetup {
  const changes = timeSolubility ? { solubleOnly: false } : ({ solubleOnly: false, checkSolubility: false } as const);
  const problems = spec.problems.map((problem) => ({ ...problem, ...changes }));
  return { spec: { ...spec, problems }, sources, pluginCode: bundles.map(({ code }) => code) };
}

/** Orders the numbers below `count` so that any prefix is spread over the range, by multiples of the golden ratio. */
export function spreadOver(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index).sort((a, b) => ((a * 0.618034) % 1) - ((b * 0.618034) % 1));
}
