import { InputError } from '../support/errors.js';
import { formatCount } from '../support/numbers.js';
import { seedFrom, Xoshiro } from '../support/random.js';
import type { Csp } from './csp.js';
import { examine, MAX_SOLUBILITY_STEPS } from './exact/solubility.js';
import type { InstanceGenerator } from './generators/generator.js';
import { generatorOf, type Model, modelError } from './models.js';

/** The most draws for one instance under `solubleOnly`. MAX_STEPS ends the draws of large or hard instances sooner. */
const MAX_DRAWS = 1000;

/** One instance may take the work of this many draws on which the exact solver gives up, which is about a minute. */
export const MAX_HARD_DRAWS = 60;
const MAX_STEPS = MAX_HARD_DRAWS * MAX_SOLUBILITY_STEPS;
const STEPS_PER_CHOICE = 4;

function tooRare(
  { parameters, tightenedBy }: InstanceGenerator,
  instance: number,
  draws: number,
  undecided: number,
): InputError {
  const [[, model], ...others] = Object.entries(parameters);
  const listed = others.map(([key, value]) => `${key} ${value}`);
  const advice =
    undecided > 0
      ? `${formatCount(undecided)} were too hard to decide. Use fewer variables, a model that hides a solution,`
      : `Soluble instances are too rare there. Lower ${tightenedBy},`;
  return new InputError(
    `solubleOnly found no soluble instance ${instance + 1} of Model ${model} (${listed.join(', ')}) in ${formatCount(draws)} draws. ${advice} or set solubleOnly: false.`,
  );
}

/**
 * Draws an instance, as a pure function of the arguments. `soluble` is undefined if the exact solver gives up or is not
 * run. `solubleOnly` always runs the solver, whatever `checkSolubility` says.
 */
export function drawInstance(
  model: Model,
  sweepSeed: number,
  instance: number,
  solubleOnly: boolean,
  checkSolubility = true,
): { csp: Csp; soluble: boolean | undefined } {
  const error = modelError(model);
  if (error) throw new InputError(error);
  const generator = generatorOf(model);
  let [attempt, undecided, steps] = [0, 0, 0];
  for (; attempt < MAX_DRAWS && steps < MAX_STEPS; attempt++) {
    const csp = generator.draw(new Xoshiro(seedFrom('instance', sweepSeed, generator.parameters, instance, attempt)));
    if (generator.isPlanted) return { csp, soluble: true };
    if (!checkSolubility && !solubleOnly) return { csp, soluble: undefined };
    const verdict = examine(csp);
    if (verdict.soluble || !solubleOnly) return { csp, soluble: verdict.soluble };
    if (verdict.soluble === undefined) undecided++;
    steps += verdict.steps + STEPS_PER_CHOICE * generator.choices;
  }
  throw tooRare(generator, instance, attempt, undecided);
}
