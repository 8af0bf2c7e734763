/** The values that a key of a spec accepts. */
export type ValueRange =
  | { type: 'integer' | 'number'; min: number; max: number }
  | { type: 'boolean' }
  | { type: 'choice'; choices: readonly string[] };

/** What editors and error messages tell a user about a key. */
export interface KeyHelp {
  /** Whole sentences. The default is appended to them. */
  help: string;
  /** What the literature and other tools call the key, in lower case. An error message then suggests ours. */
  aliases?: readonly string[];
}

export const PROBABILITY = { type: 'number', min: 0, max: 1 } as const;

export function isInRange(range: ValueRange, value: unknown): boolean {
  if (range.type === 'boolean') return typeof value === 'boolean';
  if (range.type === 'choice') return range.choices.includes(value as string);
  const isOfType = range.type === 'integer' ? Number.isSafeInteger(value) : Number.isFinite(value);
  return isOfType && Number(value) >= range.min && Number(value) <= range.max;
}
