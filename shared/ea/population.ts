import type { ListGuard } from './run/list-guard.js';

interface Ranked {
  /** Lower is better. */
  score: number;
  /** The evaluation that the individual came from. */
  readonly birth: number;
}

/** Past this distance, moving a block of memory beats moving individuals one by one. */
const SMALL = 32;
/** Up to this size, an insertion sort beats `sort`, whose every comparison is a call. */
const FEW_TO_SORT = 128;

const youngerAmongEquals = (a: Ranked, b: Ranked): number => a.score - b.score || b.birth - a.birth;

/** Individuals ranked by their stored score, best first. A newcomer ranks ahead of its equals. */
export class Population<Individual extends Ranked> {
  ranked: Individual[] = [];
  private copy: readonly Individual[] | undefined = undefined;

  constructor(private readonly guard: ListGuard) {}

  /** A copy for plug-ins, which stays as it is when the population changes. */
  get snapshot(): readonly Individual[] {
    this.copy ??= this.guard.watch('the population', this.ranked.slice());
    // A plug-in that sorts the copy would give wrong ranks, so this cheap check is made every time.
    if (this.copy[0] !== this.ranked[0]) this.guard.refuse('the population');
    return this.copy;
  }

  add(newcomer: Individual): void {
    this.replace(this.ranked.push(newcomer) - 1, newcomer);
  }

  replace(rank: number, newcomer: Individual): void {
    const { ranked } = this;
    const { score } = newcomer;
    this.copy = undefined;
    let gap = rank;
    if (gap > SMALL && ranked[gap - SMALL].score >= score) {
      if (rank === ranked.length - 1) ranked.pop();
      else ranked.splice(rank, 1);
      ranked.splice(this.firstNotBetter(score), 0, newcomer);
      return;
    }
    for (; gap > 0 && ranked[gap - 1].score >= score; gap--) ranked[gap] = ranked[gap - 1];
    for (; gap + 1 < ranked.length && ranked[gap + 1].score < score; gap++) ranked[gap] = ranked[gap + 1];
    ranked[gap] = newcomer;
  }

  /** Replaces the population by the next generation. `survivorsOf` gets the children ranked, and gives a new array. */
  succeed(children: Individual[], survivorsOf: (children: Individual[]) => Individual[]): void {
    // The younger of equals ranks first, so reversed children need fewer moves.
    this.ranked = rank(survivorsOf(rank(children.reverse())));
    this.copy = undefined;
  }

  /** Ranks the individuals again after their scores have changed. Equals keep their order. */
  rankAgain(): void {
    this.ranked.sort((a, b) => a.score - b.score);
    this.copy = undefined;
  }

  private firstNotBetter(score: number): number {
    let low = 0;
    for (let high = this.ranked.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.ranked[middle].score < score) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Sorts in place. */
function rank<Individual extends Ranked>(individuals: Individual[]): Individual[] {
  if (individuals.length > FEW_TO_SORT) return individuals.sort(youngerAmongEquals);
  for (let next = 1; next < individuals.length; next++) {
    const individual = individuals[next];
    let gap = next;
    for (; gap > 0 && youngerAmongEquals(individuals[gap - 1], individual) > 0; gap--) {
      individuals[gap] = individuals[gap - 1];
    }
    individuals[gap] = individual;
  }
  return individuals;
}
