import { PENALTIES, REPRESENTATIONS } from '../search/parts/genome.js';
import type { Kind } from '../search/parts/part.js';
import { type KeyHelp, PROBABILITY, type ValueRange } from '../support/spec-key.js';

// To add a key to the EA, declare it last in OPTIONAL_KEYS and read it in the loop. The schema, the editor's help, the
// manifest, algorithms' names, the report's settings and a lab's list of features all follow from the declaration.

/** The settings of one EA, by key. A key at its default may be absent. */
type ValuesByKey = Readonly<Record<string, unknown>>;

/** A condition without which a key has no effect. */
interface Precondition {
  holds(settings: ValuesByKey): boolean;
  /** Completes the notice "has no effect …". */
  otherwise: string;
}

/** A key whose value names a part of this kind. */
interface PartRange {
  type: 'part';
  kind: Kind;
}

export type EaKey = KeyHelp &
  (ValueRange | PartRange | { type: 'saw' }) & {
    /** Absent if the default depends on other keys. `help` then describes it. */
    default?: number | boolean | string;
    /** Precedes the value in an algorithm's name, as in `pm0.5`. Without it, a number is preceded by its key. */
    abbreviation?: string;
    needs?: readonly Precondition[];
    /** The manifest holds the key at its default too, provided that it has an effect. */
    alwaysStored?: true;
  };

const MAX_POPULATION = 10_000;

const SEVERAL_PARENTS: Precondition = {
  holds: ({ population }) => Number(population) > 1,
  otherwise: 'at population 1, where a child is a copy of the one parent. Set a larger population',
};
const RANKING: Precondition = { holds: ({ selection }) => !selection, otherwise: 'unless the selection is ranking' };
const CROSSOVER: Precondition = { holds: ({ crossover }) => crossover !== 'none', otherwise: 'without a crossover' };
const SAW: Precondition = { holds: ({ saw }) => Boolean(saw), otherwise: 'without SAW. Set saw: true' };
const ORDERS: Precondition = {
  holds: ({ representation }) => representation === 'order',
  otherwise: 'on integers, which need no decoding',
};
const LOCAL_SEARCH: Precondition = { holds: ({ localSearch }) => !!localSearch, otherwise: 'without a localSearch' };

/** The keys of the mapping under `saw`. */
export const SAW_KEYS = {
  period: {
    type: 'integer',
    min: 1,
    max: 2_000_000_000,
    default: 250,
    help: 'The number of evaluations between two updates of the weights.',
    aliases: ['t', 'tp', 'interval'],
  },
  increment: {
    type: 'integer',
    min: 1,
    max: 2_000_000_000,
    default: 1,
    help: 'What an update adds to a weight.',
    aliases: ['dw', 'δw', 'delta', 'deltaw'],
  },
  decay: { ...PROBABILITY, default: 0, help: 'The share of each weight above 1 that is lost before an update.' },
} as const satisfies Record<string, EaKey>;

/** The keys of the paper's Table I. Their defaults depend on each other, and every manifest holds all of them. */
const PAPER_KEYS = {
  representation: {
    type: 'choice',
    choices: REPRESENTATIONS,
    help: 'A genome is a value for each variable (integer) or a permutation (order). Default order, or integer with localSearch.',
    aliases: ['encoding'],
  },
  penalty: {
    type: 'choice',
    choices: PENALTIES,
    default: 'constraint',
    help: "The penalty counts violated constraints (the paper's f1) or their variables (f2).",
    aliases: ['f'],
  },
  saw: { type: 'saw', default: false, help: 'Stepwise adaptation of weights.' },
  rescore: {
    type: 'boolean',
    help: 'Whether the population is scored again when the weights change. Default false under paper, otherwise true.',
    needs: [SAW],
  },
  population: {
    type: 'integer',
    min: 1,
    max: MAX_POPULATION,
    default: 1,
    help: 'The number of individuals.',
    aliases: ['mu', 'μ', 'µ', 'pop', 'popsize', 'populationsize'],
  },
  crossover: { type: 'part', kind: 'crossover', help: 'Default uniform or order1.', needs: [SEVERAL_PARENTS] },
  offspring: {
    type: 'integer',
    min: 1,
    max: MAX_POPULATION,
    help: 'The number of children in a generation. Default: those of one crossover, or the population under comma replacement.',
    aliases: ['lambda', 'λ', 'children', 'brood'],
  },
  bias: {
    type: 'number',
    min: 1,
    max: 2,
    default: 1.5,
    help: 'The selection pressure of linear ranking.',
    needs: [SEVERAL_PARENTS, RANKING],
  },
  mutation: { type: 'part', kind: 'mutation', help: 'Default random-value or swap.' },
} as const satisfies Record<string, EaKey>;

/** The keys that a manifest leaves out at their defaults, so that adding one changes no sweep's id. */
export const OPTIONAL_KEYS = {
  initialisation: { type: 'part', kind: 'initialisation', default: 'random', help: 'Creates the first individuals.' },
  selection: { type: 'part', kind: 'selection', default: 'ranking', help: 'Picks parents.', needs: [SEVERAL_PARENTS] },
  replacement: { type: 'part', kind: 'replacement', default: 'plus', help: 'Decides which individuals survive.' },
  decoder: { type: 'part', kind: 'decoder', default: 'lowest', help: 'Turns an order into values.', needs: [ORDERS] },
  weighting: { type: 'part', kind: 'weighting', default: 'saw', help: "Updates SAW's weights.", needs: [SAW] },
  crossoverRate: {
    ...PROBABILITY,
    default: 1,
    abbreviation: 'pc',
    help: 'The probability that parents are crossed rather than copied.',
    aliases: ['pc', 'cxpb'],
    needs: [SEVERAL_PARENTS, CROSSOVER],
  },
  mutationRate: {
    ...PROBABILITY,
    default: 1,
    abbreviation: 'pm',
    help: 'The probability that a child is mutated.',
    aliases: ['pm', 'mutpb'],
  },
  localSearch: {
    type: 'part',
    kind: 'solver',
    default: 'none',
    help: 'Improves each new individual, which must be of the integer representation.',
  },
  localSteps: {
    type: 'integer',
    min: 1,
    max: Number.MAX_SAFE_INTEGER,
    default: 1000,
    abbreviation: 'steps',
    help: 'The steps that the local search makes from each new individual.',
    needs: [LOCAL_SEARCH],
    alwaysStored: true,
  },
  fitness: { type: 'part', kind: 'fitness', default: 'weighted-penalty', help: 'Scores individuals for ranking.' },
} as const satisfies Record<string, EaKey>;

/** Every key of the EA. An entry's lists multiply in this order, which is part of a sweep's id. */
export const EA_KEYS = { ...PAPER_KEYS, ...OPTIONAL_KEYS };

export type EaKeyName = keyof typeof EA_KEYS;
export type OptionalKeyName = keyof typeof OPTIONAL_KEYS;

export const EA_KEY_LIST = Object.entries(EA_KEYS) as [EaKeyName, EaKey][];
export const OPTIONAL_KEY_LIST = Object.entries(OPTIONAL_KEYS) as [OptionalKeyName, EaKey][];
export const PART_KEY_LIST = EA_KEY_LIST.filter((key): key is [EaKeyName, EaKey & PartRange] => key[1].type === 'part');

export const hasEffect = ({ needs = [] }: EaKey, settings: object): boolean =>
  needs.every(({ holds }) => holds(settings as ValuesByKey));
