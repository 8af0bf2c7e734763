import { lengthOf, type Range } from '../../../shared/plan/plan.js';
import { type ItemKey, soleItemKey, TASKS_PER_GROUP } from '../layout.js';
import type { Table } from './table.js';

/** Tasks are grouped by hundreds. A group's item lists its finished tasks, and one root item lists the full groups. */
interface StoredSet {
  marked: Set<number>;
  /** Set when a full group has been added to the root while others were unfinished. Duplicate tasks then skip the root. */
  settled?: true;
}

const groupOf = (task: number): number => Math.floor(task / TASKS_PER_GROUP);

export const numbersIn = (range: Range): number[] =>
  Array.from({ length: lengthOf(range) }, (_, at) => range.start + at);

function byGroup(tasks: readonly number[]): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const task of tasks) {
    const group = groups.get(groupOf(task));
    if (group) group.push(task);
    else groups.set(groupOf(task), [task]);
  }
  return groups;
}

/** The finished jobs or partitions of a sweep. They are kept in sets, since adding to a set is safe to repeat. */
export class CompletionSet {
  constructor(
    private readonly table: Table,
    private readonly sweep: string,
    private readonly count: number,
    private readonly prefix: '' | 'pieces#' = '',
  ) {}

  /** Records the tasks as finished. Returns true if they are in the group that completed the set, also when repeated. */
  async add(tasks: readonly number[]): Promise<boolean> {
    let areAllDone = false;
    for (const [group, members] of byGroup(tasks)) if (await this.addToGroup(group, members)) areAllDone = true;
    return areAllDone;
  }

  async has(task: number): Promise<boolean> {
    return (await this.table.get<StoredSet>(this.keyOf(groupOf(task))))?.marked.has(task) ?? false;
  }

  /** Returns those of `tasks` that are not finished, in their order. Adding just these completes the set. */
  async pending(tasks = numbersIn({ start: 0, end: this.count })): Promise<number[]> {
    const groups = [...byGroup(tasks)];
    const keys = [this.keyOf('root'), ...groups.map(([group]) => this.keyOf(group))];
    const [root, ...sets] = await this.table.getMany<StoredSet>(keys);
    const pending = new Set(
      groups.flatMap(([group, wanted], position) => {
        if (root?.marked.has(group)) return [];
        const marked = sets[position]?.marked;
        // A crash can leave a full group out of the root. Adding any of its tasks again repairs that.
        return marked?.size === this.sizeOf(group) ? wanted.slice(-1) : wanted.filter((task) => !marked?.has(task));
      }),
    );
    return tasks.filter((task) => pending.has(task));
  }

  /** The keys of all items that the set can have. */
  keys(): ItemKey[] {
    return [...numbersIn({ start: 0, end: this.groupCount }), 'root' as const].map((part) => this.keyOf(part));
  }

  private get groupCount(): number {
    return Math.ceil(this.count / TASKS_PER_GROUP);
  }

  private async addToGroup(group: number, tasks: number[]): Promise<boolean> {
    const { marked, settled } = await this.addMembers(group, tasks);
    if (settled || marked.size < this.sizeOf(group)) return false;
    if ((await this.addMembers('root', [group])).marked.size === this.groupCount) return true;
    await this.table.update(this.keyOf(group), { set: { settled: true } });
    return false;
  }

  private addMembers(part: number | 'root', members: number[]): Promise<StoredSet> {
    return this.table.update<StoredSet>(this.keyOf(part), { add: { marked: new Set(members) } });
  }

  private keyOf(part: number | 'root'): ItemKey {
    return soleItemKey('done', this.sweep, `${this.prefix}${part}`);
  }

  private sizeOf(group: number): number {
    return Math.min(TASKS_PER_GROUP, this.count - group * TASKS_PER_GROUP);
  }
}
