import { pluginsUsedBy } from '../../../shared/ea/algorithm.js';
import type { ResolvedSpec } from '../../../shared/plan/manifest.js';
import type { RunPosition } from './protocol.js';

/** Names a run and its plug-ins for a message. Returns undefined if the run uses no plug-in. */
export function describePluginRun(spec: ResolvedSpec, place: RunPosition | undefined): string | undefined {
  const names = place ? pluginsUsedBy(spec.algorithms[place.algorithm]).map(({ name }) => name) : [];
  if (!place || names.length === 0) return undefined;
  const cell = `${spec.algorithms[place.algorithm].name} on ${spec.problems[place.problem].name}`;
  return `Plug-in "${names.join('" or "')}" (in ${cell}, instance ${place.instance + 1}, run ${place.run + 1})`;
}
