/** The first lists of a batch of runs are all watched, and after them one in `INTERVAL`. */
const WATCHED_AT_ONCE = 16;
const INTERVAL = 97;

/**
 * Notices a plug-in that changes a list which it may only read. The engine never reads such a list back, so the change
 * could only mislead the plug-in itself or another part. Freezing the lists would make reading them several times slower,
 * so the guard keeps copies of a sample and compares them later.
 */
export class ListGuard {
  private readonly watched: { name: string; list: readonly unknown[]; copy: readonly unknown[] }[] = [];
  private untilNext = 0;

  constructor(readonly refuse: (name: string) => never) {}

  watch<List extends readonly unknown[]>(name: string, list: List): List {
    if (--this.untilNext < 0) this.add(name, list);
    return list;
  }

  verify(count = WATCHED_AT_ONCE): void {
    for (const { name, list, copy } of this.watched.slice(0, count)) {
      if (list.length !== copy.length) this.refuse(name);
      for (let at = 0; at < copy.length; at++) if (list[at] !== copy[at]) this.refuse(name);
    }
  }

  private add(name: string, list: readonly unknown[]): void {
    if (this.watched.length === WATCHED_AT_ONCE) {
      this.verify(1);
      this.watched.shift();
      this.untilNext = INTERVAL - 1;
    }
    this.watched.push({ name, list, copy: list.slice() });
  }
}
