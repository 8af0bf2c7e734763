const STRING = /"(?:[^"\\\n]|\\.)*"?/.source;
const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/.source;
const ANY_COMMENT = new RegExp(`${STRING}|(${COMMENT})`, 'g');
/** A comment must follow white space here, so that the `/*` of an unquoted file pattern does not start one. */
const DETACHED_COMMENT = new RegExp(`${STRING}|(?<!\\S)(${COMMENT})`, 'g');
const TRAILING_COMMA = new RegExp(`${STRING}|(,)(?=\\s*[\\]}])`, 'g');

/** Replaces comments by spaces, so that every line keeps its number. A comment that never ends is left in place. */
function blanked(text: string, pattern: RegExp): string {
  return text.replace(pattern, (match: string, unwanted?: string) =>
    !unwanted || (unwanted.startsWith('/*') && !unwanted.endsWith('*/')) ? match : match.replace(/[^\n]/g, ' '),
  );
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Takes the comments and trailing commas out of JSON as editors write it, and leaves YAML alone. */
export function withoutJsonComments(file: string, text: string): string {
  const strict = blanked(blanked(text, ANY_COMMENT), TRAILING_COMMA);
  if (isJson(strict)) return strict;
  return /\.json[c5]?$/i.test(file) ? blanked(text, DETACHED_COMMENT) : text;
}
