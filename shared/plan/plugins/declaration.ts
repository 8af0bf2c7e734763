import { REPRESENTATIONS } from '../../search/parts/genome.js';
import { type Parameter, parameterError } from '../../search/parts/parameters.js';
import { definerOf, FUNCTIONS, KINDS, type Plugin, parentsOf } from '../../search/parts/part.js';

const PARENTS: Parameter = { type: 'integer', default: 2, min: 1, max: 100 };

function declaredParameterFault(name: string, parameter: Parameter): string | undefined {
  if (!/^[a-zA-Z][a-zA-Z0-9]*$/.test(name) || name.toLowerCase() === 'name') {
    return 'its name must be a letter followed by letters and digits, and not "name"';
  }
  if (!['number', 'integer', 'boolean', 'choice'].includes(parameter?.type)) {
    return 'its type must be number, integer, boolean or choice';
  }
  if (parameter.type === 'choice' && !Array.isArray(parameter.choices)) return 'it needs a list of choices';
  if ('optional' in parameter && parameter.optional && parameter.default === undefined) return undefined;
  const allowed = parameterError(parameter, parameter.default);
  return allowed && `its default must be ${allowed}`;
}

export function nameFault(name: unknown): string | undefined {
  if (typeof name !== 'string' || !/^[a-z][a-z0-9-]{0,39}$/.test(name)) {
    return 'its name must be a lower-case letter followed by up to 39 more, digits or hyphens';
  }
  return name === 'ea' ? 'the name "ea" belongs to the built-in loop' : undefined;
}

/** Plug-ins are built without a type check, so nothing that their types promise can be taken on trust. */
export function declarationFault(plugin: Plugin): string | undefined {
  if (!KINDS.includes(plugin?.kind)) {
    return `its default export must come from ${KINDS.map(definerOf).join(', ')}, or be a list of such`;
  }
  const badName = nameFault(plugin.name);
  if (badName) return badName;
  const { representation, kind } = plugin;
  if (representation !== undefined && !REPRESENTATIONS.includes(representation)) {
    return 'its representation must be integer or order, or left out for both';
  }
  if (kind === 'decoder' && representation === 'integer') return 'a decoder takes orders, so it cannot be for integer';
  const functions = FUNCTIONS[kind].filter((name) => typeof Reflect.get(plugin, name) === 'function');
  if (functions.length !== 1) {
    return `it needs a function "${FUNCTIONS[kind].join('" or "')}"${functions.length > 1 ? ', and not both' : ''}`;
  }
  const allowed = plugin.kind === 'crossover' && parameterError(PARENTS, parentsOf(plugin));
  if (allowed) return `"parents" must be ${allowed}`;
  for (const [name, parameter] of Object.entries(plugin.parameters ?? {})) {
    const fault = declaredParameterFault(name, parameter);
    if (fault) return `parameter "${name}": ${fault}`;
  }
  return undefined;
}
