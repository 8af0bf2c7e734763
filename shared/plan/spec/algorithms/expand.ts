import { type Algorithm, isPlugin, nameOf, type PluginSolver } from '../../../ea/algorithm.js';
import { paperExperiment } from '../../../ea/paper.js';
import { type Plugins, representationsOf } from '../../../search/parts/part.js';
import { listOf, multiply, refuseOtherKeys } from '../multiply.js';
import type { SpecPath } from '../source.js';
import { type Choice, chooseParts, fits, refuseMisfits } from './choices.js';
import { combinationsOf } from './combinations.js';
import { optionalSettings, withEaDefaults } from './defaults.js';
import type { AlgorithmEntry } from './schema.js';

/** The keys that apply to a solver other than the EA. */
export const SOLVER_KEYS = ['name', 'label', 'solver', 'representation', 'penalty', 'decoder'];

/** A (1+1) EA whose every child is drawn afresh. */
const RANDOM_SEARCH = { ...paperExperiment(36), mutation: 'resample' };

function otherSolvers(entry: AlgorithmEntry, solver: Choice, plugins: Plugins, path: SpecPath): Algorithm[] {
  const { use, part } = solver;
  const representation = listOf(entry.representation, ...representationsOf(part).slice(-1));
  // A local search counts violated constraints.
  const penalty = listOf(typeof use === 'string' || isPlugin(use) ? entry.penalty : undefined, 'constraint');
  const decoder = entry.decoder === undefined ? [undefined] : chooseParts('decoder', entry, plugins, path);
  return multiply({ representation, penalty, decoder }, path)
    .filter((row) => fits(solver, row.representation))
    .map(({ decoder: choice, ...row }): Algorithm => {
      const settings = {
        ...row,
        ...(optionalSettings(row, { decoder: choice?.use }) as Pick<PluginSolver, 'decoder'>),
      };
      return typeof use === 'string' ? { ...RANDOM_SEARCH, ...settings } : { solver: use, ...settings };
    });
}

/** The algorithms that one entry of a spec stands for. Some may be equal. */
export function expandAlgorithms(entry: AlgorithmEntry, plugins: Plugins, path: SpecPath): Algorithm[] {
  const solvers = chooseParts('solver', { solver: entry.solver ?? 'ea' }, plugins, path);
  const others = solvers.filter((solver) => solver.use !== 'ea');
  const hasEa = others.length < solvers.length;
  if (!hasEa) refuseOtherKeys(entry, SOLVER_KEYS, `solver "${nameOf(solvers[0].use)}"`, path);
  if (entry.representation) refuseMisfits('solver', solvers, listOf(entry.representation), path);
  return [
    ...(hasEa ? combinationsOf(entry, plugins, path).map((row) => withEaDefaults(row, path)) : []),
    ...others.flatMap((solver) => otherSolvers(entry, solver, plugins, path)),
  ];
}
