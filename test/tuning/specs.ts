/** A mutation that throws for some values of its parameter. */
const PICKY = `import { defineMutation } from 'sawsweep/plugin';
export default defineMutation({
  name: 'picky',
  representation: 'order',
  parameters: { swaps: { type: 'integer', default: 1, min: 1 } },
  mutate(genome, { random, parameters }) {
    if (parameters.swaps > 3) throw new Error('too many swaps');
    for (let left = parameters.swaps; left > 0; left--) {
      const [i, j] = [random.below(genome.length), random.below(genome.length)];
      [genome[i], genome[j]] = [genome[j], genome[i]];
    }
    return genome;
  },
});
`;

const HEAD = `runs: 2
maxEvaluations: 200
problems: [{p: 0.26, instances: 6}]
`;

export const RANGES_FILES = {
  'picky.ts': PICKY,
  'ranges.yaml': `${HEAD}plugins: picky.ts
algorithms:
  - name: mine
    label: <b>(1+λ)</b>
    mutation: {name: picky, swaps: {between: [1, 5]}}
    population: {between: [1, 900], log: true}
    saw: [false, true]
  - solver: {name: walksat, noise: {between: [0, 1]}}
  - paper: 36
`,
  'mixed.yaml': `${HEAD}algorithms: [{penalty: [constraint, variable], population: {between: [1, 9]}}]`,
  'picky-grid.yaml': `${HEAD}plugins: picky.ts
algorithms: [{mutation: {name: picky, swaps: [1, 2, 4]}, population: [1, 10]}]`,
};
