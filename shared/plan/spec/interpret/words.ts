import { squashed } from '../../../support/suggest.js';

const FLAGS = new Map([...['true', 'yes', 'on'], ...['false', 'no', 'off']].map((word, at) => [word, at < 3]));

/** The paper's words and other spellings, squashed to lower case. Each applies only where our word is allowed. */
const OTHER_WORDS = new Map(
  Object.entries({
    f1: 'constraint',
    f2: 'variable',
    constraintbased: 'constraint',
    variablebased: 'variable',
    permutation: 'order',
    orderbased: 'order',
    '1point': 'one-point',
    '4parentdiagonal': 'diagonal',
    coloring: 'colouring',
  }),
);

export const readFlag = (word: string): boolean | undefined => FLAGS.get(word.toLowerCase());

/** The one of `allowed` that `word` is a spelling of. */
export function readWord(word: string, allowed: readonly string[]): string | undefined {
  const sole = (matches: string[]): string | undefined => (matches.length === 1 ? matches[0] : undefined);
  const bare = squashed(word);
  return (
    allowed.find((each) => each === word) ??
    sole(allowed.filter((each) => each.toLowerCase() === word.toLowerCase())) ??
    sole(allowed.filter((each) => [bare, bare.replace(/^model/, '')].includes(squashed(each)))) ??
    allowed.find((each) => each === OTHER_WORDS.get(bare))
  );
}

/** Reads a name such as `exp26` or `exp26-rescore`. */
export function readExperiment(word: unknown): { number: number; rescore: boolean } | undefined {
  const match = typeof word === 'string' && /^exp(?:eriment)?\.?(\d+)(rescore)?$/.exec(squashed(word));
  return match ? { number: Number(match[1]), rescore: match[2] !== undefined } : undefined;
}
