import { isNative, isPlugin, nameOf, partUsesOf } from '../../../ea/algorithm.js';
import { EA_PARTS } from '../../../ea/parts.js';
import { builtInPart, pluginPart } from '../../../engine/built-in.js';
import { type Plugins, parentsOf } from '../../../search/parts/part.js';
import { problemSize } from '../../cost-model.js';
import { budgetOf, type NamedAlgorithm, type ResolvedSpec } from '../../manifest.js';
import { isColouringProblem } from '../../problem.js';
import { SpecError } from '../source.js';
import { kindOf } from './choices.js';

const clash = (reason: string): SpecError => new SpecError(['algorithms'], `${reason}. Leave one of them out.`);

export function refuseTooFewVariables(algorithms: readonly NamedAlgorithm[], problem: string, variables: number): void {
  const needed = parentsOf(EA_PARTS.crossover.diagonal);
  const diagonal =
    variables < needed && algorithms.find((each) => each.solver === 'ea' && each.crossover === 'diagonal');
  if (!diagonal) return;
  throw clash(
    `${diagonal.name} uses diagonal crossover, which needs ${needed} variables, and ${problem} has ${variables}`,
  );
}

/** The part or placeholder that limits the algorithm to colouring, if there is one. */
function colouringOnly(algorithm: NamedAlgorithm, plugins: Plugins): string | undefined {
  if (isNative(algorithm))
    return algorithm.command.some((word) => word.includes('{colours}')) ? '{colours}' : undefined;
  const parts = partUsesOf(algorithm).map(([key, use]) =>
    isPlugin(use) ? pluginPart(kindOf(key), use.name, plugins) : builtInPart(kindOf(key), nameOf(use)),
  );
  return parts.find((part) => part?.problem === 'colouring')?.name;
}

/** Refuses a sweep in which some algorithm cannot run on some problem, or under that problem's budget. */
export function refuseIncompatible(spec: ResolvedSpec, plugins: Plugins): void {
  const { algorithms, problems } = spec;
  for (const problem of problems) refuseTooFewVariables(algorithms, problem.name, problemSize(problem).variables);
  const other = problems.find((problem) => !isColouringProblem(problem));
  const untimed = problems.find((problem) => budgetOf(spec, problem).maxSeconds === undefined);
  for (const algorithm of algorithms) {
    const part = other && colouringOnly(algorithm, plugins);
    if (part)
      throw clash(`${algorithm.name} uses ${part}, which is only for graph colouring, and ${other.name} is not that`);
    if (untimed && isNative(algorithm)) {
      const reason = `${algorithm.name} is a native program, which needs a time limit, and ${untimed.name} has none`;
      throw new SpecError(['algorithms'], `${reason}. Set maxSeconds.`);
    }
  }
}
