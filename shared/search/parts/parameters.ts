export type Parameter =
  | { type: 'number' | 'integer'; default: number; min?: number; max?: number }
  /** For a default that depends on the instance: the part gets undefined unless the spec gives a value. */
  | { type: 'number' | 'integer'; optional: true; default?: undefined; min?: number; max?: number }
  | { type: 'boolean'; default: boolean }
  | { type: 'choice'; default: string; choices: readonly string[] };

export type ParameterSet = Record<string, Parameter>;

export type ParameterValue = number | boolean | string;

type ValueOf<P extends Parameter> = P extends { choices: readonly (infer Choice)[] }
  ? Choice
  : P extends { type: 'boolean' }
    ? boolean
    : P extends { optional: true }
      ? number | undefined
      : number;

/** Where nothing is known of the declarations, as in a helper for several parts, a value is never undefined. */
export type ValuesOf<P extends ParameterSet> = {
  readonly [Name in keyof P]: string extends Name ? ParameterValue : ValueOf<P[Name]>;
};

/** Describes the values that the parameter accepts, unless `value` is one of them. */
export function parameterError(parameter: Parameter, value: unknown): string | undefined {
  if (parameter.type === 'boolean') return typeof value === 'boolean' ? undefined : 'true or false';
  if (parameter.type === 'choice') {
    return parameter.choices.some((choice) => choice === value) ? undefined : parameter.choices.join(', ');
  }
  const { type, min, max } = parameter;
  const isOfType = type === 'integer' ? Number.isSafeInteger(value) : Number.isFinite(value);
  if (isOfType && !(Number(value) < Number(min)) && !(Number(value) > Number(max))) return undefined;
  const range = `${min === undefined ? '' : ` from ${min}`}${max === undefined ? '' : ` up to ${max}`}`;
  return `a ${type === 'integer' ? 'whole ' : ''}number${range}`;
}

export function defaultsOf(declared: ParameterSet = {}): Record<string, ParameterValue> {
  const defaults: Record<string, ParameterValue> = {};
  for (const [name, parameter] of Object.entries(declared)) {
    if (parameter.default !== undefined) defaults[name] = parameter.default;
  }
  return defaults;
}

/** Completes the parameters of a part that another part calls. Throws for an unknown parameter or a bad value. */
export function withDefaults(
  { name, parameters = {} }: { name: string; parameters?: ParameterSet },
  given: object,
): Record<string, ParameterValue> {
  const values = defaultsOf(parameters);
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(parameters, key)) throw new RangeError(`"${name}" has no parameter "${key}"`);
    if (value === undefined) continue;
    const allowed = parameterError(parameters[key], value);
    if (allowed) throw new RangeError(`${key} of "${name}" must be ${allowed}, not ${value}`);
    values[key] = value;
  }
  return values;
}
