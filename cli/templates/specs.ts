import { stringify } from 'yaml';
import type { Kind } from '../../shared/search/parts/part.js';

/** The built-in neighbour, and the keys of an algorithm in which it is the default and has an effect. */
const NEIGHBOURS: Record<Exclude<Kind, 'solver'>, [string, string]> = {
  initialisation: ['random', 'population: 10'],
  selection: ['ranking', 'population: 10'],
  crossover: ['uniform', 'representation: integer, population: 10, saw: true'],
  mutation: ['swap', 'penalty: variable'],
  replacement: ['plus', 'population: 10'],
  decoder: ['lowest', 'penalty: variable'],
  fitness: ['weighted-penalty', 'representation: integer, population: 10'],
  weighting: ['saw', 'representation: integer, population: 10, saw: true'],
};

function neighbourOf(kind: Kind, name: string): { entry: string; shared: string } {
  if (kind === 'solver') return { entry: `solver: ${name === 'min-conflicts' ? 'tabu' : 'min-conflicts'}`, shared: '' };
  const [neighbour, keys] = NEIGHBOURS[kind];
  // It is left to the default, since the plug-in may have taken its name.
  return { entry: `name: ${name === neighbour ? 'built-in' : neighbour}, ${keys}`, shared: `${keys}, ` };
}

/** Sets a new plug-in against its built-in neighbour, in a few seconds. */
export function specSource(kind: Kind, name: string): string {
  const { entry, shared } = neighbourOf(kind, name);
  const word = stringify(name).trim();
  return `plugins: [${name}.ts]
runs: 5
maxEvaluations: 20000
problems:
  - { model: E, p: [0.24, 0.28, 0.32], instances: 10 }
algorithms:
  - { ${entry} }
  # Lists multiply, also a plug-in's parameters: ${kind}: { name: ${word}, PARAMETER: [A, B] }
  - { name: ${word}, ${shared}${kind}: ${word} }
`;
}
