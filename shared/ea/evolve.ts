import type { Genome } from '../search/parts/genome.js';
import type { EvolutionaryAlgorithm } from './algorithm.js';
import type { Member } from './run/member.js';
import type { Operators } from './run/operators.js';
import type { Run } from './run/run.js';

const NO_LIMIT = Number.POSITIVE_INFINITY;

/** The one evolutionary loop, with the steps of docs/algorithms.md. The run's effort holds the outcome. */
export function evolve(algorithm: EvolutionaryAlgorithm, operators: Operators, run: Run): void {
  const { population: size, offspring, saw, rescore, crossoverRate = 1, mutationRate = 1 } = algorithm;
  const { create, select, parentCount, childCount, cross, mutate, replace, rejectsWorse, survivors, update } =
    operators;
  const { effort, population, random } = run;
  const happens = (rate: number): boolean => rate === 1 || random.fraction() < rate;
  const mates: Genome[] = [];
  /** For each child of the brood, the parent whose place in the crossover it has. */
  const parents: Member[] = [];
  /** For each child, what the crossover made. Without that it is a copy of its parent. */
  const crossed: (Genome | undefined)[] = Array.from({ length: offspring });

  // Step 1
  function initialise(): void {
    while (population.ranked.length < size) {
      const newcomer = run.evaluate(create(), NO_LIMIT) as Member;
      run.record(newcomer);
      population.add(newcomer);
    }
  }

  // Step 2
  function breed(): void {
    for (let made = 0; made < offspring; made += childCount) {
      const chosen = Array.from({ length: parentCount }, () => population.ranked[size === 1 ? 0 : select()]);
      for (let at = 0; at < childCount; at++) parents[made + at] = chosen[at % parentCount];
      if (cross === undefined) continue;
      for (let at = 0; at < parentCount; at++) mates[at] = chosen[at].genes;
      const children = happens(crossoverRate) ? cross(mates) : undefined;
      for (let at = 0; at < childCount; at++) crossed[made + at] = children?.[at];
    }
  }

  function mutateAndEvaluate(at: number, limit: number): Member | undefined {
    run.beginChild(parents[at]);
    const genome = crossed[at] ?? parents[at].genes.slice();
    return run.evaluateChild(happens(mutationRate) ? mutate(genome) : genome, limit);
  }

  // Step 3, steady state
  function offerInTurn(placeOf: NonNullable<typeof replace>): void {
    for (let at = 0; at < offspring; at++) {
      const child = mutateAndEvaluate(at, rejectsWorse ? population.ranked[size - 1].penalty : NO_LIMIT);
      if (!child) continue;
      const rank = placeOf(child);
      if (rank !== undefined) population.replace(rank, child);
      if (rank !== undefined || child.faultCount === 0) run.record(child);
    }
  }

  // Step 3, by generations
  function offerTogether(survivorsOf: NonNullable<typeof survivors>): void {
    const children: Member[] = [];
    for (let at = 0; at < offspring; at++) {
      const child = mutateAndEvaluate(at, NO_LIMIT) as Member;
      run.record(child);
      children.push(child);
    }
    population.succeed(children, survivorsOf);
  }

  // Step 4
  function adaptWeights(decay: number): void {
    const { weights } = run;
    if (decay > 0) for (let at = 0; at < weights.length; at++) weights[at] = 1 + (weights[at] - 1) * (1 - decay);
    update(population.ranked[0]);
    if (rescore) population.rescore((member) => run.scoreAgain(member));
  }

  initialise();
  let nextUpdate = saw ? saw.period : NO_LIMIT;
  // Step 5. The run also ends within a brood, when `evaluateChild` finds the budget spent.
  while (effort.beginBrood()) {
    breed();
    if (replace) offerInTurn(replace);
    else if (survivors) offerTogether(survivors);
    if (saw && effort.evaluations >= nextUpdate) {
      nextUpdate = (Math.floor(effort.evaluations / saw.period) + 1) * saw.period;
      adaptWeights(saw.decay ?? 0);
    }
  }
}
