export type Attributes = Record<string, unknown>;

export interface Changes {
  /** An undefined value removes the attribute. */
  set?: Attributes;
  /** These attributes are set only if the item lacks them. */
  setOnce?: Attributes;
  /** These values are added to numbers and sets. */
  add?: Attributes;
  /** These members are removed from sets. */
  subtract?: Attributes;
}

export interface Condition {
  equal?: Attributes;
  /** Each of these sets must contain the given member. */
  contains?: Attributes;
  absent?: string[];
}

interface Expression {
  UpdateExpression: string;
  ConditionExpression?: string;
  ExpressionAttributeNames: Record<string, string>;
  ExpressionAttributeValues: Attributes;
}

/** Translates changes into DynamoDB's expression language. A condition also requires that the item exists. */
export function updateExpression({ set = {}, setOnce, add, subtract }: Changes, condition?: Condition): Expression {
  const names: Record<string, string> = {};
  const values: Attributes = {};
  function named(name: string): string {
    names[`#${name}`] = name;
    return `#${name}`;
  }
  function terms(attributes: Attributes = {}, term: (name: string, value: string) => string, tag = ''): string[] {
    return Object.entries(attributes).flatMap(([name, value]) => {
      if (value === undefined) return [];
      values[`:${tag}${name}`] = value;
      return term(named(name), `:${tag}${name}`);
    });
  }
  const equation = (name: string, value: string): string => `${name} = ${value}`;
  const pair = (name: string, value: string): string => `${name} ${value}`;
  const clauses = {
    SET: [...terms(set, equation), ...terms(setOnce, (name, value) => `${name} = if_not_exists(${name}, ${value})`)],
    REMOVE: Object.keys(set).flatMap((name) => (set[name] === undefined ? named(name) : [])),
    ADD: terms(add, pair),
    DELETE: terms(subtract, pair),
  };
  const tests = condition && [
    'attribute_exists(pk)',
    ...terms(condition.equal, equation, 'if_'),
    ...terms(condition.contains, (name, value) => `contains(${name}, ${value})`, 'if_'),
    ...(condition.absent ?? []).map((name) => `attribute_not_exists(${named(name)})`),
  ];
  return {
    UpdateExpression: Object.entries(clauses)
      .flatMap(([verb, actions]) => (actions.length > 0 ? `${verb} ${actions.join(', ')}` : []))
      .join(' '),
    ConditionExpression: tests?.join(' AND '),
    ExpressionAttributeNames: names,
    ExpressionAttributeValues: values,
  };
}
