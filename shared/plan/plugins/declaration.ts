import { REPRESENTATIONS } from '../../search/parts/genome.js';
import { type Parameter, parameterError } from '../../search/parts/parameters.js';
import {
  childrenOf,
  definerOf,
  type FitnessPlugin,
  FUNCTIONS,
  KINDS,
  type Plugin,
  parentsOf,
} from '../../search/parts/part.js';

const CROSSOVER_COUNT: Parameter = { type: 'integer', default: 2, min: 1, max: 100 };

function declaredParameterError(name: string, parameter: Parameter): string | undefined {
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

export function pluginNameError(name: unknown): string | undefined {
  if (typeof name !== 'string' || !/^[a-z][a-z0-9-]{0,39}$/.test(name)) {
    return 'its name must be a lower-case letter followed by up to 39 more, digits or hyphens';
  }
  return name === 'ea' ? 'the name "ea" belongs to the built-in loop' : undefined;
}

/** Checks the members that only one kind of part has. */
function memberError(plugin: Plugin | FitnessPlugin): string | undefined {
  if (plugin.kind === 'crossover') {
    for (const [member, count] of Object.entries({ parents: parentsOf(plugin), children: childrenOf(plugin) })) {
      const allowed = parameterError(CROSSOVER_COUNT, count);
      if (allowed) return `"${member}" must be ${allowed}`;
    }
  }
  if (plugin.kind !== 'fitness') return undefined;
  const { period = 1, update } = plugin;
  if (update !== undefined && typeof update !== 'function') return '"update" must be a function';
  const isPeriod = typeof period === 'function' || (Number.isSafeInteger(period) && period >= 1);
  return isPeriod ? undefined : '"period" must be a whole number from 1, or a function that returns one';
}

/** Plug-ins are built without a type check, so nothing that their types promise can be taken on trust. */
export function declarationError(plugin: Plugin): string | undefined {
  if (!KINDS.includes(plugin?.kind)) {
    return `its default export must come from ${KINDS.map(definerOf).join(', ')}, or be a list of such`;
  }
  const badName = pluginNameError(plugin.name);
  if (badName) return badName;
  const { representation, kind } = plugin;
  if (representation !== undefined && !REPRESENTATIONS.includes(representation)) {
    return 'its representation must be integer or order, or left out for both';
  }
  if (kind === 'decoder' && representation === 'integer') return 'a decoder takes orders, so it cannot be for integer';
  const functions = FUNCTIONS[kind].filter((name) => typeof Reflect.get(plugin, name) === 'function');
  // A mutation that is spread from a built-in one has both of its forms.
  if (functions.length === 0 || (functions.length > 1 && kind !== 'mutation')) {
    return `it needs a function "${FUNCTIONS[kind].join('" or "')}"${functions.length > 1 ? ', and not both' : ''}`;
  }
  const wrongMember = memberError(plugin);
  if (wrongMember) return wrongMember;
  for (const [name, parameter] of Object.entries(plugin.parameters ?? {})) {
    const error = declaredParameterError(name, parameter);
    if (error) return `parameter "${name}": ${error}`;
  }
  return undefined;
}
