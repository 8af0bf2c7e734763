import { DEFAULT_PARTS, type Saw } from '../ea/algorithm.js';
import type { EaParts, LoopSettings } from '../ea/evolution.js';
import { EA_KEYS, type EaKey, SAW_KEYS } from '../ea/keys.js';
import { PAPER_MUTATION } from '../ea/paper.js';
import { DEFAULT_CROSSOVER } from '../ea/parts.js';
import type { Chosen } from '../ea/run/context.js';
import type { Setup } from '../ea/run/setup.js';
import type { EaSettings } from '../search/parts/context.js';
import { withDefaults } from '../search/parts/parameters.js';
import { childrenOf, FUNCTIONS, type Kind, type PartOf, parentsOf } from '../search/parts/part.js';
import { isInRange } from '../support/spec-key.js';
import { BUILT_IN, builtInPart } from './built-in.js';

// Resolves the settings of `context.createEa` as a spec's entry is resolved, but without lists.

const SOLVERS_OWN_KEYS = ['representation', 'penalty', 'decoder'];

function checkValues(given: object, keys: Record<string, EaKey>, prefix = ''): void {
  for (const [name, value] of Object.entries(given)) {
    if (SOLVERS_OWN_KEYS.includes(name))
      throw new RangeError(`createEa takes no ${name}, since an EA has its solver's`);
    if (!Object.hasOwn(keys, name)) throw new RangeError(`createEa has no setting "${prefix}${name}"`);
    const key = keys[name];
    if (value === undefined || key.type === 'part') continue;
    if (key.type === 'saw' && typeof value === 'object' && value !== null) checkValues(value, SAW_KEYS, 'saw.');
    else if (!isInRange(key.type === 'saw' ? { type: 'boolean' } : key, value)) {
      const allowed =
        'min' in key
          ? `a ${key.type === 'integer' ? 'whole ' : ''}number from ${key.min} to ${key.max}`
          : 'true or false';
      throw new RangeError(`${prefix}${name} of createEa must be ${allowed}, not ${String(value)}`);
    }
  }
}

/** `inherited` are the EA's keys that a part takes as its parameters, if it has parameters of those names. */
function choose<K extends Kind>(kind: K, setting: unknown, { representation }: Setup, inherited = {}): Chosen<K> {
  const [head, listed] = Array.isArray(setting) ? setting : [setting];
  const isPlugin = typeof head?.kind === 'string';
  const { name, ...written } = typeof head === 'string' ? { name: head } : (head ?? {});
  const part = (isPlugin ? head : builtInPart(kind, name)) as PartOf<K> | undefined;
  if (part?.kind !== kind || !FUNCTIONS[kind].some((each) => typeof Reflect.get(part, each) === 'function')) {
    const names = Object.keys(BUILT_IN[kind]).join(', ');
    throw new RangeError(`"${name}" is no ${kind} for createEa. Give the part itself, or one of the names ${names}`);
  }
  if (part.representation && part.representation !== representation) {
    throw new RangeError(
      `the ${kind} "${name}" needs the representation ${part.representation}, not ${representation}`,
    );
  }
  const taken = Object.entries(inherited).filter(([key]) => key in (part.parameters ?? {}));
  const parameters = withDefaults(part, { ...Object.fromEntries(taken), ...(isPlugin ? {} : written), ...listed });
  return { part, parameters, isPlugin };
}

function sawOf({ saw, weighting }: EaSettings): Saw | false {
  const given = saw ?? weighting !== undefined;
  if (!given) return false;
  const {
    period = SAW_KEYS.period.default,
    increment = SAW_KEYS.increment.default,
    decay,
  } = given === true ? {} : given;
  return { period, increment, decay };
}

function refuseMisfits({ population, offspring }: LoopSettings, parts: EaParts, setup: Setup): void {
  const { crossover, replacement, localSearch } = parts;
  if (localSearch && setup.representation !== 'integer')
    throw new RangeError('localSearch needs the representation integer');
  if (crossover.part === BUILT_IN.crossover.diagonal && setup.csp.domains.length < parentsOf(crossover.part)) {
    throw new RangeError('diagonal crossover needs 4 variables');
  }
  if (replacement.part !== BUILT_IN.replacement.comma) return;
  const places = population - Number(replacement.parameters.elite);
  if (places < 1) throw new RangeError(`the elite of comma replacement must be below the population of ${population}`);
  if (offspring < places)
    throw new RangeError(`offspring must be ${places} or more, to fill the places of comma replacement`);
}

export function resolveEaSettings(given: EaSettings, setup: Setup): { settings: LoopSettings; parts: EaParts } {
  checkValues(given, EA_KEYS);
  const { representation } = setup;
  const { population = EA_KEYS.population.default, localSearch = EA_KEYS.localSearch.default } = given;
  const saw = sawOf(given);
  const optional = <K extends Exclude<keyof typeof DEFAULT_PARTS, 'decoder'>>(kind: K, inherited = {}): Chosen<K> =>
    choose(kind, given[kind] ?? DEFAULT_PARTS[kind], setup, inherited);
  const parts: EaParts = {
    initialisation: optional('initialisation'),
    selection: optional('selection', { bias: given.bias }),
    crossover: choose(
      'crossover',
      population === 1 ? 'none' : (given.crossover ?? DEFAULT_CROSSOVER[representation]),
      setup,
    ),
    mutation: choose('mutation', given.mutation ?? PAPER_MUTATION[representation], setup),
    replacement: optional('replacement'),
    weighting: optional('weighting', { increment: typeof given.saw === 'object' ? given.saw.increment : undefined }),
    fitness: optional('fitness'),
    localSearch: localSearch === EA_KEYS.localSearch.default ? undefined : choose('solver', localSearch, setup),
  };
  const settings: LoopSettings = {
    ...given,
    population,
    offspring: given.offspring ?? (parts.replacement.part.survivors ? population : childrenOf(parts.crossover.part)),
    saw,
    rescore: given.rescore ?? true,
    localSteps: given.localSteps ?? EA_KEYS.localSteps.default,
  };
  refuseMisfits(settings, parts, setup);
  return { settings, parts };
}
