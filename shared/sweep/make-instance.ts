import type { Csp } from '../csp/csp.js';
import { drawInstance } from '../csp/draw.js';
import { decideSolubility } from '../csp/exact/solubility.js';
import { contentDigest } from '../csp/stored.js';
import type { ResolvedSpec } from '../plan/manifest.js';
import { type Problem, sourceDigests } from '../plan/problem.js';
import { SawsweepError } from '../support/errors.js';

export interface Instance {
  csp: Csp;
  /** The hash of the instance's content. The seeds of its runs derive from it. */
  digest: string;
  soluble: boolean | undefined;
}

/** `problem` and `number` count from 0. `sources` holds the instance if the problem is a file. */
export function makeInstance(
  spec: ResolvedSpec,
  problem: number,
  number: number,
  sources: ReadonlyMap<string, Csp>,
): Instance {
  const described = spec.problems[problem];
  if (!('file' in described)) {
    const drawn = drawInstance(described, spec.seed, number, described.solubleOnly, described.checkSolubility);
    return { ...drawn, digest: contentDigest(drawn.csp) };
  }
  const csp = sources.get(sourceDigests(described)[number]);
  if (!csp) throw new SawsweepError(`The instance of ${described.file} is not loaded.`);
  return {
    csp,
    digest: contentDigest(csp),
    soluble: described.checkSolubility === false ? undefined : decideSolubility(csp),
  };
}

/** Whether the problem's instances are drawn again until they are soluble. */
export const isRedrawn = (problem: Problem): boolean => 'solubleOnly' in problem && problem.solubleOnly;

/** Makes an instance without deciding its solubility, unless `solubleOnly` needs the exact search to choose it. */
export function makeUndecided(
  spec: ResolvedSpec,
  problem: number,
  number: number,
  sources: ReadonlyMap<string, Csp>,
): Instance {
  const described = spec.problems[problem];
  const problems = [isRedrawn(described) ? described : { ...described, checkSolubility: false as const }];
  return makeInstance({ ...spec, problems }, 0, number, sources);
}
