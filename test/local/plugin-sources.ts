const IMPORTS = "import { builtIn, defineMutation, defineSolver } from 'sawsweep/plugin';";

/** A mutation that gives `changes` genes a random value. `top` stands before it in its file. */
export const mutation = (name, changes, top = '') => `${IMPORTS}
${top}
export default defineMutation({
  name: '${name}',
  representation: 'integer',
  mutate(genome, context) {
    for (let left = ${changes}; left > 0; left--) genome[context.random.below(genome.length)] = context.random.below(3);
    return genome;
  },
});`;

export const solver = (name, body, members = '') => `${IMPORTS}
export default defineSolver({ name: '${name}', representation: 'integer', ${members} solve(context) { ${body} } });`;

export const WRAPPED_TABU = solver('wrapped', 'builtIn.solver.tabu.solve(context);');

/** The number of changes is worked out once, from whichever instance comes first. */
export const CACHING = mutation('caching', 'degrees[context.random.below(degrees.length)] % 3', 'let degrees;').replace(
  'for (let left',
  'degrees ??= context.neighbours.map((each) => each.length);\n    for (let left',
);

export const GRAPHS = { model: 'colouring', variables: 24, degree: 4, instances: 3 };
