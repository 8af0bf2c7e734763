import { definerOf, type Kind } from '../../shared/search/parts/part.js';

// `sawsweep new` writes one of these. Each is a small idea that works, for the user to replace with their own.

interface Template {
  idea: string;
  /** The members after `name`. */
  body: string;
}

const TEMPLATES: Record<Kind, Template> = {
  initialisation: {
    idea: 'Starts from orders in which variables with many neighbours tend to come first.',
    body: `
  representation: 'order',
  parameters: { noise: { type: 'number', default: 5, min: 0 } },
  create({ neighbours, random, parameters }) {
    const priority = neighbours.map((others) => others.length + parameters.noise * random.fraction());
    return [...priority.keys()].sort((a, b) => priority[b] - priority[a]);
  },`,
  },
  selection: {
    idea: 'Truncation: any individual among the best `share` of the population.',
    body: `
  parameters: { share: { type: 'number', default: 0.5, min: 0, max: 1 } },
  // The population is ranked, best first. Return the rank of one parent.
  select(population, { random, parameters }) {
    return random.below(Math.max(1, Math.round(parameters.share * population.length)));
  },`,
  },
  crossover: {
    idea: 'Two-point crossover: the children exchange the genes between two uniform positions.',
    body: `
  representation: 'integer',
  parents: 2,
  // The parents are copies. Return as many children.
  cross([a, b], { random }) {
    const i = random.below(a.length);
    const j = random.below(a.length);
    for (let at = Math.min(i, j); at <= Math.max(i, j); at++) {
      const gene = a[at];
      a[at] = b[at];
      b[at] = gene;
    }
    return [a, b];
  },`,
  },
  mutation: {
    idea: 'With the chance `focus`, swaps a variable that the parent left unassigned, and otherwise any.',
    body: `
  representation: 'order',
  parameters: { focus: { type: 'number', default: 0.5, min: 0, max: 1 } },
  // Change the child with get, set, swap, move and indexOf.
  edit(child, { parent, random, parameters }) {
    const aims = parent.conflictedCount > 0 && random.fraction() < parameters.focus;
    const position = aims ? child.indexOf(parent.randomConflicted()) : random.below(child.length);
    child.swap(position, random.below(child.length));
  },`,
  },
  replacement: {
    idea: 'A child replaces the worst unless it is worse, and with the chance `leniency` even then.',
    body: `
  parameters: { leniency: { type: 'number', default: 0.01, min: 0, max: 1 } },
  // Return the rank of the individual that leaves, or undefined. For whole generations, write \`survivors\` instead.
  replace(child, population, { random, parameters }) {
    const worst = population.length - 1;
    return child.fitness <= population[worst].fitness || random.fraction() < parameters.leniency ? worst : undefined;
  },`,
  },
  decoder: {
    idea: 'Each variable in turn gets its highest value that fits, or none.',
    body: `
  representation: 'order',
  // Return a value index for each variable, or -1 to leave it unassigned.
  decode(order, { csp, emptyAssignment }) {
    const partial = emptyAssignment();
    for (const variable of order) {
      let value = csp.domains[variable].length - 1;
      while (value >= 0 && !partial.fits(variable, value)) value--;
      partial.settle(variable, value);
    }
    return partial.values;
  },`,
  },
  weighting: {
    idea: 'Raises the weights of the constraints that the best `count` individuals violate.',
    body: `
  parameters: { count: { type: 'integer', default: 3, min: 1 } },
  // Runs once in each period of SAW. An individual's \`faults\` are indices into \`weights\`.
  update(_best, { population, weights, parameters }) {
    for (const individual of population.slice(0, parameters.count)) {
      for (const fault of individual.faults) weights[fault] += 1;
    }
  },`,
  },
  fitness: {
    idea: 'Adds a cost of `spread` for each conflicted variable to the weighted penalty.',
    body: `
  parameters: { spread: { type: 'number', default: 0.5, min: 0 } },
  // Individuals are ranked by this number, and lower is better.
  score(individual, { parameters }) {
    return individual.penalty + parameters.spread * individual.conflictedCount;
  },`,
  },
  solver: {
    idea: 'Makes the best move of any conflicted variable, or with the chance `noise` a uniform one.',
    body: `
  representation: 'integer',
  parameters: { noise: { type: 'number', default: 0.2, min: 0, max: 1 } },
  // \`search\` counts every move that is looked at, and ends the run at a solution or at the budget.
  solve({ search, random, parameters }) {
    search.start();
    while (search.step()) {
      const walks = random.fraction() < parameters.noise;
      search.make(walks ? search.randomMove(search.randomConflicted()) : search.bestMove());
    }
  },`,
  },
};

export function pluginSource(kind: Kind, name: string): string {
  const { idea, body } = TEMPLATES[kind];
  return `import { ${definerOf(kind)} } from 'sawsweep/plugin';

/** ${idea} */
export default ${definerOf(kind)}({
  name: '${name}',${body}
});
`;
}
