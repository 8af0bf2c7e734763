import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import type { ResolvedSpec } from '../../../shared/plan/manifest.js';
import { algorithmQuota, describePlugins, pluginNamesOf } from '../../../shared/sweep/reuse/verification.js';
import { spreadOver } from '../threads/trial-setup.js';
import { type CheckThread, codesFor } from './check-thread.js';
import { type TrialFindings, trialsOf } from './repeatability.js';

const MOST_LISTED_INPUTS = 3;

/** Tries a few algorithms of each plug-in. */
export async function tryAllPlugins(loaded: LoadedSpec, thread: CheckThread): Promise<TrialFindings> {
  const { spec } = loaded.manifest;
  // Algorithms that use the same bundles are tried together, and a bundle that hangs spoils only their trials.
  const groups = new Map<string, { codes: string[]; algorithms: number[] }>();
  for (const algorithm of spreadOver(spec.algorithms.length).filter(algorithmQuota(spec))) {
    const codes = codesFor(loaded, algorithm);
    const key = codes.join();
    groups.set(key, { codes, algorithms: [...(groups.get(key)?.algorithms ?? []), algorithm] });
  }
  const findings: TrialFindings = { repeats: new Map(), inputs: new Map() };
  const tasks = [...groups.values()].map((group) => ({ type: 'try' as const, ...group }));
  for (const found of await thread.ask<TrialFindings>(tasks, trialsOf(spec, 0))) {
    for (const [algorithm, repeats] of found?.repeats ?? []) findings.repeats.set(algorithm, repeats);
    for (const [name, inputs] of found?.inputs ?? []) findings.inputs.set(name, inputs);
  }
  const used = new Set(tasks.flatMap(({ algorithms }) => algorithms.flatMap((each) => pluginNamesOf(spec, each))));
  for (const { importsAtRunTime, defines = [] } of loaded.bundles) {
    for (const name of importsAtRunTime ? defines.filter((each) => used.has(each)) : []) {
      findings.inputs.set(name, [...(findings.inputs.get(name) ?? []), 'a module that it chooses at run time']);
    }
  }
  return findings;
}

/** Names the plug-ins of the algorithms that did not repeat. One that repeated elsewhere is spared if another remains. */
export function varyingPlugins(spec: ResolvedSpec, { repeats }: TrialFindings): string[] {
  const namesWhere = (verdict: boolean): string[][] =>
    [...repeats].filter(([, each]) => each === verdict).map(([algorithm]) => pluginNamesOf(spec, algorithm));
  const cleared = new Set(namesWhere(true).flat());
  const blamed = namesWhere(false).flatMap((names) =>
    names.every((name) => cleared.has(name)) ? names : names.filter((name) => !cleared.has(name)),
  );
  return [...new Set(blamed)];
}

const warning = (names: readonly string[], cause: string, advice: string): string =>
  `Warning: this sweep cannot be repeated from its spec, and runs with ${describePlugins(names)} are never reused: ${cause}. ${advice}`;

export function warningsAbout(varying: readonly string[], { inputs }: TrialFindings): string[] {
  const namesByInputs = new Map<string, string[]>();
  for (const [name, read] of inputs) {
    const more = read.length > MOST_LISTED_INPUTS ? ' and more' : '';
    const listed = `${read.slice(0, MOST_LISTED_INPUTS).join(' and ')}${more}`;
    namesByInputs.set(listed, [...(namesByInputs.get(listed) ?? []), name]);
  }
  const warnings = [...namesByInputs].map(([listed, names]) =>
    warning(names, `the code reads ${listed}`, 'Make each setting a parameter, or import it from a JSON file.'),
  );
  if (varying.length === 0) return warnings;
  const advice =
    'Use context.random instead of Math.random() or the clock. Keep state in context.state, since a variable outside the functions lasts from one run to the next.';
  return [...warnings, warning(varying, 'the same run came out differently twice', advice)];
}
