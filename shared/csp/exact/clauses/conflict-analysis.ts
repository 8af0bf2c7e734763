import type { Activity } from './activity.js';
import { LENGTH, NONE, type UnitPropagation } from './unit-propagation.js';

/** Clause minimisation follows a literal's reasons this far back, to show that a learnt clause does not need it. */
const DEEPEST = 30;

const [UNSEEN, IMPLIED, NEEDED] = [0, 1, 2];

/** Derives the learnt clause of a conflict, at its first unique implication point. */
export class ConflictAnalysis {
  private readonly status: Uint8Array;
  private readonly touched: number[] = [];

  constructor(
    private readonly state: UnitPropagation,
    private readonly activity: Activity,
  ) {
    this.status = new Uint8Array(state.trail.length);
  }

  /** The learnt clause's first literal is its only one of the current level, and its second has the next highest. */
  learn(conflict: number): number[] {
    const { status, touched } = this;
    const { trail, levelOf, reasonOf, levelStarts } = this.state;
    const arena = this.state.arena.items;
    const earlier: number[] = [];
    let at = this.state.trailLength;
    for (let clause = conflict, open = 0; clause === conflict || open > 0; open--) {
      for (let place = clause; place < clause + arena[clause + LENGTH]; place++) {
        const variable = arena[place] >> 1;
        if (status[variable] !== UNSEEN || levelOf[variable] === 0) continue;
        status[variable] = IMPLIED;
        touched.push(variable);
        this.activity.bump(variable);
        if (levelOf[variable] === levelStarts.length) open++;
        else earlier.push(arena[place]);
      }
      do at--;
      while (status[trail[at] >> 1] === UNSEEN);
      clause = reasonOf[trail[at] >> 1];
    }
    const needed = earlier.filter((literal) => !this.followsFromOthers(literal >> 1, 0));
    while (touched.length > 0) status[touched.pop() as number] = UNSEEN;
    return [trail[at] ^ 1, ...needed.sort((a, b) => levelOf[b >> 1] - levelOf[a >> 1])];
  }

  private followsFromOthers(variable: number, depth: number): boolean {
    const { status } = this;
    const { levelOf, reasonOf } = this.state;
    const [arena, reason] = [this.state.arena.items, reasonOf[variable]];
    if (reason === NONE || depth > DEEPEST) return false;
    for (let place = reason + 1; place < reason + arena[reason + LENGTH]; place++) {
      const cause = arena[place] >> 1;
      if (levelOf[cause] === 0) continue;
      if (status[cause] === UNSEEN) {
        status[cause] = this.followsFromOthers(cause, depth + 1) ? IMPLIED : NEEDED;
        this.touched.push(cause);
      }
      if (status[cause] === NEEDED) return false;
    }
    return true;
  }
}
