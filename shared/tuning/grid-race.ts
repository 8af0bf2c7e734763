import { totalOf } from '../analysis/rank/ranking.js';
import { sum } from '../analysis/statistics/intervals.js';
import { affordableCount, defaultBudget } from './budget.js';
import { FIRST_TEST, hasFailed, Race, type TrialResult } from './race.js';

/** The race of a grid has at most one budget. Without one, it gets about a seventh of what a large grid would cost. */
export interface GridBudget {
  /** In evaluations. */
  budget?: number;
  /** In trials, each of which is one algorithm's runs on one instance. */
  trials?: number;
}

export interface GridRules<Instance> extends GridBudget {
  /** No algorithm is dropped before this many instances, whatever the budget. */
  firstTest?: number;
  /** The tests go by ranks. This keeps them from dropping the algorithm with the lowest total score. */
  sparesLeader?: boolean;
  /** A block has at least this many trials, if the race can still need them. */
  blockTrials?: number;
  run(trials: readonly { algorithm: number; instance: Instance }[]): Promise<TrialResult[]>;
  onInstance?(race: GridRace<Instance>): void;
}

/**
 * An F-Race of a grid's algorithms, within a budget. It computes a block of instances at a time, but decides after each
 * instance. The size of the blocks therefore changes no decision, and trials that come after a drop are ignored.
 */
export class GridRace<Instance> extends Race {
  end?: 'one-left' | 'instances' | 'budget';
  evaluations = 0;
  /** The algorithms whose plug-ins did work that the evaluations leave out. */
  readonly uncounted = new Set<number>();
  /** In the unit of the budget, by algorithm, on each instance that the algorithm ran on. */
  private readonly costs: number[][];
  private spent = 0;

  constructor(
    algorithms: number,
    readonly order: readonly Instance[],
    private readonly rules: GridRules<Instance>,
  ) {
    super(algorithms);
    this.costs = this.alive.map(() => []);
  }

  get trials(): number {
    return sum(this.scores.map(({ length }) => length)) + this.errors.size;
  }

  async run(): Promise<this> {
    while (!this.end) {
      const algorithms = [...this.alive];
      const block = this.order.slice(this.instances, this.instances + this.blockLength());
      const results = await this.rules.run(
        block.flatMap((instance) => algorithms.map((algorithm) => ({ algorithm, instance }))),
      );
      const columns = new Map(algorithms.map((algorithm, column) => [algorithm, column]));
      for (let row = 0; row < block.length && !this.end; row++) {
        this.step((algorithm) => results[row * algorithms.length + Number(columns.get(algorithm))]);
      }
    }
    return this;
  }

  /** Whether the budget would pay for all algorithms on so many instances, judged by the costs so far. */
  affordsAllOn(instances: number): boolean {
    const meanCosts = this.costs.map((own) => totalOf(own) / Math.max(1, own.length));
    return instances * sum(meanCosts) <= this.budget;
  }

  private get budget(): number {
    return this.rules.trials ?? this.rules.budget ?? defaultBudget(this.costs, this.alive, this.order.length);
  }

  private blockLength(): number {
    const { firstTest = FIRST_TEST, blockTrials = 0, trials = Number.POSITIVE_INFINITY } = this.rules;
    const wanted = Math.min(Math.ceil(blockTrials / this.alive.length), (trials - this.spent) / this.alive.length);
    // A block never more than doubles the instances, which bounds the trials that are computed in vain.
    return Math.max(1, firstTest - this.instances, Math.min(this.instances, Math.floor(wanted)));
  }

  private step(trialOf: (algorithm: number) => TrialResult): void {
    const { firstTest = FIRST_TEST, sparesLeader = false, trials, onInstance } = this.rules;
    for (const algorithm of this.alive) {
      const trial = trialOf(algorithm);
      const evaluations = hasFailed(trial) ? 0 : trial.evaluations;
      if (!hasFailed(trial) && trial.uncounted) this.uncounted.add(algorithm);
      const cost = trials === undefined ? evaluations : 1;
      this.costs[algorithm].push(cost);
      this.spent += cost;
      this.evaluations += evaluations;
    }
    this.add(trialOf);
    if (this.instances >= firstTest) this.dropLosers((algorithm) => sparesLeader && algorithm === this.alive[0]);
    if (this.alive.length < 2) this.end = 'one-left';
    else if (this.instances === this.order.length) this.end = 'instances';
    else if (this.instances >= firstTest) this.keepWithinBudget();
    if (this.instances >= firstTest || this.end) onInstance?.(this);
  }

  private keepWithinBudget(): void {
    const { alive, budget, spent, instances } = this;
    const meanCosts = alive.map((algorithm) => totalOf(this.costs[algorithm]) / instances);
    const count = affordableCount(meanCosts, { budget, spent, instances, available: this.order.length });
    if (count === 0) this.end = 'budget';
    else this.drop(alive.slice(count), 'budget');
  }
}
