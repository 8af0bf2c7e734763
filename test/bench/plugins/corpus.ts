import {
  defineCrossover,
  defineDecoder,
  defineInitialisation,
  defineMutation,
  defineReplacement,
  defineSelection,
  defineSolver,
  defineWeighting,
} from 'sawsweep/plugin';

// Plug-ins of every kind, written plainly and not for speed. They are a workload: tune the engine, and not them.

/** Moves a short block of an order to another place. */
const blockMove = defineMutation({
  name: 'block-move',
  representation: 'order',
  mutate(genome, { random }) {
    const block = genome.splice(random.below(genome.length), 1 + random.below(3));
    genome.splice(random.below(genome.length + 1), 0, ...block);
    return genome;
  },
});

/** Gives a new value to a variable of a violated constraint. */
const repair = defineMutation({
  name: 'repair',
  representation: 'integer',
  mutate(genome, { parent: { faults }, scopes, random, csp }) {
    if (faults.length === 0) return genome;
    const scope = scopes[faults[random.below(faults.length)]];
    const variable = scope[random.below(scope.length)];
    genome[variable] = random.below(csp.domains[variable].length);
    return genome;
  },
});

/** Gives a variable its next value. */
const creep = defineMutation({
  name: 'creep',
  representation: 'integer',
  mutate(genome, { random, csp }) {
    const variable = random.below(genome.length);
    genome[variable] = (genome[variable] + 1) % csp.domains[variable].length;
    return genome;
  },
});

const roulette = defineSelection({
  name: 'roulette',
  select(population, { random }) {
    let left = random.fraction() * population.reduce((sum, { penalty }) => sum + 1 / (1 + penalty), 0);
    for (let rank = 0; rank < population.length; rank++) {
      left -= 1 / (1 + population[rank].penalty);
      if (left < 0) return rank;
    }
    return 0;
  },
});

/** Each child has one parent's first genes, and the rest in the other parent's order. */
const cutAndFill = defineCrossover({
  name: 'cut-and-fill',
  representation: 'order',
  cross([a, b], { random }) {
    const cut = random.below(a.length);
    function childOf(head, tail) {
      const child = head.slice(0, cut);
      const isTaken = new Uint8Array(head.length);
      for (const gene of child) isTaken[gene] = 1;
      for (const gene of tail) if (!isTaken[gene]) child.push(gene);
      return child;
    }
    return [childOf(a, b), childOf(b, a)];
  },
});

/** A child replaces the worst individual, unless it is worse or the population has its genome already. */
const noDuplicates = defineReplacement({
  name: 'no-duplicates',
  replace(child, population) {
    if (child.penalty > population[population.length - 1].penalty) return undefined;
    const isTwin = ({ penalty, genome }) =>
      penalty === child.penalty && genome.every((gene, at) => gene === child.genome[at]);
    return population.some(isTwin) ? undefined : population.length - 1;
  },
});

/** Each variable gets the first value that fits, counting on from the value that the one before it got. */
const nextFit = defineDecoder({
  name: 'next-fit',
  decode(order, { csp, emptyAssignment }) {
    const partial = emptyAssignment();
    let start = 0;
    for (const variable of order) {
      const size = csp.domains[variable].length;
      let tried = 0;
      while (tried < size && !partial.fits(variable, (start + tried) % size)) tried++;
      start = (start + tried) % size;
      partial.settle(variable, tried < size ? start : -1);
    }
    return partial.values;
  },
});

/** Raises each weight by the share of the population that has that fault. */
const consensus = defineWeighting({
  name: 'consensus',
  update(_best, { population, weights }) {
    for (const { faults } of population) for (const fault of faults) weights[fault] += 1 / population.length;
  },
});

/** Starts from orders in which variables with many neighbours tend to come first. */
const byDegree = defineInitialisation({
  name: 'by-degree',
  representation: 'order',
  create({ neighbours, random }) {
    const priority = neighbours.map((others) => others.length + 5 * random.fraction());
    return [...priority.keys()].sort((a, b) => priority[b] - priority[a]);
  },
});

/** Late acceptance hill climbing, which changes a conflicted variable of a copy of its genome. */
const lateAcceptance = defineSolver({
  name: 'late-acceptance',
  representation: 'integer',
  solve({ assess, random, randomGenome, csp }) {
    let current = assess(randomGenome());
    const history = Array(20).fill(current.penalty);
    for (let step = 0; ; step = (step + 1) % history.length) {
      const genome = current.genome.slice();
      const variable = current.conflicted[random.below(current.conflicted.length)];
      genome[variable] = random.below(csp.domains[variable].length);
      const candidate = assess(genome);
      if (candidate.penalty <= Math.max(current.penalty, history[step])) current = candidate;
      history[step] = current.penalty;
    }
  },
});

export default [
  blockMove,
  repair,
  creep,
  roulette,
  cutAndFill,
  noDuplicates,
  nextFit,
  consensus,
  byDegree,
  lateAcceptance,
];
