import { counted } from '../../../support/numbers.js';
import { STYLES, type Style } from '../drawing/styles.js';
import { type Block, type Button, type Checkbox, controls, type Menu } from './blocks.js';
import { search } from './search.js';
import type { PageView, ViewChange } from './view.js';

export const MOST_PICKED = STYLES.length;
const MOST_OFFERED = 12;
const NO_FREE_SLOT = `At most ${MOST_PICKED} algorithms can be told apart in a plot, so remove one first.`;

export interface Pickable {
  /** What the address holds. */
  name: string;
  label: string;
  /** The settings that not all algorithms have, and that the label does not give. */
  settings: string;
}

export type Picked = Style & { algorithm: number; name: string };

export const keywordsOf = ({ name, label, settings }: Pickable): string => `${label} ${name} ${settings}`;

/**
 * The algorithms that a page plots. An algorithm's style is that of its slot, so the algorithm looks the same in every
 * figure, and while others come and go. The view has one `pick` for each slot, which is empty for a free slot.
 */
export class Picks {
  private readonly slots: (number | undefined)[];
  readonly picked: Picked[];

  constructor(
    readonly algorithms: readonly Pickable[],
    view: PageView,
    byDefault: readonly number[],
  ) {
    const named = view.getAll('pick').map((name) => {
      const index = algorithms.findIndex((each) => each.name === name);
      if (index < 0 && name !== '') view.unknown.set('pick', name);
      return index < 0 ? undefined : index;
    });
    const given = named.length > 0 ? named : byDefault;
    this.slots = STYLES.map((_, slot) => (given.indexOf(given[slot] as number) === slot ? given[slot] : undefined));
    this.picked = this.slots.flatMap((algorithm, slot) =>
      algorithm === undefined ? [] : { algorithm, name: algorithms[algorithm].label, ...STYLES[slot] },
    );
  }

  has(algorithm: number): boolean {
    return this.slots.includes(algorithm);
  }

  /** The change that adds as many of the algorithms as fit. Undefined if no slot is free. */
  adding(algorithms: readonly number[]): ViewChange | undefined {
    if (this.picked.length === MOST_PICKED) return undefined;
    const waiting = algorithms.filter((algorithm) => !this.has(algorithm));
    return this.changeTo(this.slots.map((algorithm) => algorithm ?? waiting.shift()));
  }

  removing(algorithm: number): ViewChange {
    return this.changeTo(this.slots.map((each) => (each === algorithm ? undefined : each)));
  }

  /** A box that picks the algorithm, for a row of a table. */
  checkbox(algorithm: number): Checkbox {
    const isChecked = this.has(algorithm);
    const change = isChecked ? this.removing(algorithm) : this.adding([algorithm]);
    return {
      type: 'checkbox',
      label: this.algorithms[algorithm].label,
      isChecked,
      change,
      hint: change ? undefined : NO_FREE_SLOT,
    };
  }

  private changeTo(slots: readonly (number | undefined)[]): ViewChange {
    const used = Math.max(1, slots.findLastIndex((algorithm) => algorithm !== undefined) + 1);
    return {
      pick: slots.slice(0, used).map((algorithm) => (algorithm === undefined ? '' : this.algorithms[algorithm].name)),
    };
  }
}

function describeMatches(found: number, unpicked: number, free: number): string {
  if (found === 0) return 'No algorithm matches.';
  const matches = `${counted(found, 'algorithm')} ${found === 1 ? 'matches' : 'match'}`;
  if (unpicked === 0) return `${matches}, and ${found === 1 ? 'is' : 'all are'} picked.`;
  if (free === 0) return `${matches}. ${NO_FREE_SLOT}`;
  return unpicked > MOST_OFFERED ? `${matches}. These are the first ${MOST_OFFERED}.` : `${matches}.`;
}

/**
 * The picked algorithms, and a search that offers others to add. `candidates` are the algorithms that pass the
 * `filters`, in the order in which they are offered.
 */
export function pickerBlocks(
  picks: Picks,
  view: PageView,
  candidates: readonly number[],
  filters: Menu[] = [],
): Block[] {
  const { algorithms, picked } = picks;
  if (algorithms.length < 2) return [];
  const chips = picked.map(
    ({ algorithm, name, ...style }): Button => ({
      type: 'button',
      label: `${name} ×`,
      description: `Remove ${name}`,
      change: picks.removing(algorithm),
      style,
    }),
  );
  const query = view.get('find') ?? '';
  const found = search(candidates, query, (algorithm) => keywordsOf(algorithms[algorithm]));
  const unpicked = found.filter((algorithm) => !picks.has(algorithm));
  const free = MOST_PICKED - picked.length;
  const offers = unpicked.slice(0, MOST_OFFERED).map((algorithm): Button => {
    const { label } = algorithms[algorithm];
    return { type: 'button', label: `+ ${label}`, description: `Add ${label}`, change: picks.adding([algorithm]) };
  });
  const addAll = unpicked.length > free ? `Add the first ${free}` : `Add all ${unpicked.length}`;
  const defaults = Object.fromEntries(
    ['pick', 'find', 'only', ...filters.map(({ key }) => key)].map((key) => [key, null]),
  );
  const isSearching = query.trim() !== '' || candidates.length < algorithms.length;
  return [
    controls(
      ...chips,
      { type: 'button', label: 'Remove all', change: picked.length > 0 ? { pick: '' } : undefined },
      { type: 'button', label: 'Reset', change: defaults },
    ),
    controls({ type: 'search', key: 'find', label: 'Find algorithms to add' }, ...filters),
    isSearching
      ? controls(
          ...offers,
          unpicked.length > 1 && free > 1 && { type: 'button', label: addAll, change: picks.adding(unpicked) },
          { type: 'status', text: describeMatches(found.length, unpicked.length, free) },
        )
      : controls(),
  ];
}
