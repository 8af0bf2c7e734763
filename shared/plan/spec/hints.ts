import { MODELS } from '../../csp/models.js';
import { EA_KEYS, SAW_KEYS } from '../../ea/keys.js';
import { BUILT_IN } from '../../engine/built-in.js';
import type { Plugin } from '../../search/parts/part.js';
import type { KeyHelp } from '../../support/spec-key.js';
import { likeliest, squashed, suggest } from '../../support/suggest.js';
import { type Expected, expectedOfSpec } from './interpret/expected.js';
import type { SpecPath } from './source.js';

const DECLARED: [string, KeyHelp][] = [EA_KEYS, SAW_KEYS, ...Object.values(MODELS).map(({ keys }) => keys)].flatMap(
  (keys) => Object.entries<KeyHelp>(keys),
);

/** What the literature and other tools call our keys, in lower case and without separators. */
const OTHER_NAMES: Record<string, readonly string[] | undefined> = {
  ...Object.fromEntries(DECLARED.filter(([, key]) => key.aliases).map(([name, key]) => [name, key.aliases])),
  files: ['path', 'paths', 'instance'],
  paper: ['exp', 'experiment', 'experiments'],
  solver: ['algorithm', 'method'],
  command: ['cmd', 'program', 'executable', 'binary'],
  maxEvaluations: ['budget', 'evals', 'evaluations', 'maxevals', 'cutoff', 'tmax'],
  maxSteps: ['steps', 'flips', 'maxflips', 'generations', 'iterations', 'maxiterations'],
  maxSeconds: ['seconds', 'time', 'timeout', 'timelimit', 'maxtime'],
  runs: ['repeats', 'repetitions', 'reps', 'trials', 'seeds'],
};

const meantAmong = (key: string, keys: readonly string[]): string | undefined =>
  keys.find((each) => squashed(each) === squashed(key)) ??
  keys.find((each) => OTHER_NAMES[each]?.includes(squashed(key)));

/** Lists each mapping of a spec, with the key that it stands under and its own keys. */
function placesIn({ keys }: Expected, under?: string): { under?: string; keys: string[] }[] {
  if (!keys) return [];
  const own = [...keys.keys()].filter((key) => key !== '$schema');
  return [{ under, keys: own }, ...[...keys].flatMap(([key, inner]) => placesIn(inner, key))];
}

/** Advice for a built-in part's parameter that is written beside the part instead of inside it. */
function adviceOnParameter(key: string): string | undefined {
  for (const [kind, parts] of Object.entries(BUILT_IN)) {
    const owner = Object.values<Plugin>(parts).find(({ parameters = {} }) => Object.hasOwn(parameters, key));
    if (owner) return `A parameter goes with its part, as in ${kind}: {name: ${owner.name}, ${key}: …}.`;
  }
  return undefined;
}

/** The advice that follows "unknown key", for a key of the mapping at `parent`. */
export function adviceOnKey(key: string, parent: SpecPath): string {
  const places = placesIn(expectedOfSpec());
  const under = parent.findLast((step) => typeof step === 'string');
  const allowed = places.find((place) => place.under === under)?.keys ?? [];
  const here = meantAmong(key, allowed);
  const asParameter = !here && under === 'algorithms' && !meantAmong(key, ['increment']) && adviceOnParameter(key);
  if (asParameter) return asParameter;
  const homes = here ? [] : places.filter(({ keys }) => meantAmong(key, keys));
  if (homes.length > 0) {
    const meant = meantAmong(key, homes[0].keys) ?? key;
    const where = homes
      .filter(({ keys }) => keys.includes(meant))
      .map((home) => (home.under ? `under "${home.under}"` : 'at the top level'));
    return `${meant === key ? '' : `Did you mean "${meant}"? `}It belongs ${where.join(' or ')}.`;
  }
  const guess = here ?? likeliest(key, allowed);
  const advice = suggest(key, allowed, guess);
  if (guess) return advice;
  if (/[^\w$-]|^\d/.test(key)) return `Between { and }, text with a comma needs quotes, and a colon a space. ${advice}`;
  return under === 'algorithms' ? `A parameter goes with its part, as in {name: PART, ${key}: …}. ${advice}` : advice;
}

/** Advice for a value that looks like an attempt at a range or a list. */
export function adviceOnValue(value: unknown): string {
  if (typeof value === 'object' && value !== null && ['start', 'min'].some((key) => key in value)) {
    return ' A range has the keys from, to and step.';
  }
  if (typeof value !== 'string') return '';
  const [, from, to] = /^(\d+(?:\.\d+)?) *(?:\.{2,3}|[-–:]|to) *(\d+(?:\.\d+)?)$/.exec(value) ?? [];
  if (from) return ` A range is written {from: ${from}, to: ${to}}, with a step if that is not 1.`;
  return /^[\w.-]+([,;] *[\w.-]+)+$/.test(value) ? ` A list is written [${value.split(/[,;] */).join(', ')}].` : '';
}
