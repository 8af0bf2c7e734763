import type { ResolvedSpec } from '../../plan/manifest.js';

/** States the condition under which a sweep shows the effect of SAW. Undefined if no algorithm uses SAW. */
export function sawNote({ algorithms }: ResolvedSpec): string | undefined {
  const rescores = algorithms.flatMap((each) => (each.solver === 'ea' && each.saw ? [each.rescore] : []));
  if (rescores.length === 0) return undefined;
  const reversal =
    "On the paper's experiments, SAW mostly lowers SR without rescoring, and rescoring reverses the result: SAW then raises SR in 27 of 28 pairs (see examples/rescoring.yaml).";
  if (rescores.every(Boolean)) return `The effect of SAW is shown with rescoring. ${reversal}`;
  if (rescores.some(Boolean))
    return `The effect of SAW depends on rescoring, and this sweep has SAW both with and without it. ${reversal}`;
  return `The effect of SAW is shown without rescoring: individuals keep their old penalties when the weights change. ${reversal}`;
}
