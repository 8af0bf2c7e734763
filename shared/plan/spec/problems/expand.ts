import { generatorOf, MODELS, type Model, modelError, modelName } from '../../../csp/models.js';
import type { GeneratedProblem } from '../../problem.js';
import { listOf, multiply, refuseOtherKeys } from '../multiply.js';
import { joinName } from '../names.js';
import { SpecError, type SpecPath } from '../source.js';
import { OPTION_KEYS, optionsOf } from './options.js';
import type { ProblemEntry } from './schema.js';

const PAPER_INSTANCES = 25;

/** The values of each of a model's keys. A value is undefined where the manifest leaves the key out. */
function axesOf(model: Model['model'], entry: ProblemEntry): Record<string, readonly unknown[]> {
  const axes = Object.entries(MODELS[model].keys).map(([name, key]) => {
    const values = listOf<unknown>(Reflect.get(entry, name) ?? key.default, undefined);
    return [name, values.map((value) => (key.absentAtDefault && value === key.default ? undefined : value))];
  });
  return { model: [model], ...Object.fromEntries(axes), solubleOnly: listOf(entry.solubleOnly, false) };
}

/** The random problems that one entry of a spec stands for. */
export function expandModels(entry: ProblemEntry, path: SpecPath): GeneratedProblem[] {
  const models = [...new Set(listOf(entry.model, 'E'))];
  const axes = models.map((model) => axesOf(model, entry));
  const allowed = [...new Set(axes.flatMap((each) => Object.keys(each))), 'instances', ...OPTION_KEYS];
  refuseOtherKeys(entry, allowed, `Model ${models.join(' or ')}`, path);

  return axes
    .flatMap((each) => multiply(each, path))
    .map((row) => Object.entries(row).filter(([, value]) => value !== undefined))
    .map((settings) => Object.fromEntries(settings) as unknown as Model & { solubleOnly: boolean })
    .map((row) => {
      const error = modelError(row);
      if (error) throw new SpecError(path, error);
      if (row.solubleOnly && 'planted' in row && !generatorOf(row).isPlanted) {
        const clash = 'would redraw the graphs for some colours, and planted gives all colours the same graphs';
        throw new SpecError([...path, 'solubleOnly'], `${clash}. Leave one of them out.`);
      }
      return {
        name: joinName([modelName(row), row.solubleOnly && 'soluble']),
        ...row,
        instances: entry.instances ?? PAPER_INSTANCES,
        ...optionsOf(entry),
      };
    });
}
