import { type Document, type ErrorCode, isScalar, type LineCounter, parseAllDocuments, type YAMLError } from 'yaml';

/** Throws an error about this offset in the text. */
export type Fail = (offset: number, message: string) => never;

const QUOTE_IT = 'Text with any of : , [ ] { } # or a symbol at its start needs quotes.';
const ALIGN_IT = 'Check the indentation, and that each key has a colon and a space after it.';

const SYNTAX_ADVICE: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'a backslash between double quotes starts an escape. Write / in a path, or double the backslash.',
  BAD_INDENT: 'a bracket is still open, or the line is not aligned with the others of its list or entry.',
  BAD_SCALAR_START: `a value starts with a symbol. ${QUOTE_IT}`,
  BLOCK_AS_IMPLICIT_KEY: `a key follows a value. Give each key a line, and align them. ${QUOTE_IT}`,
  BLOCK_IN_FLOW: 'a comma or a closing bracket is missing.',
  MISSING_CHAR: `a comma, colon, quote, dash or closing bracket is missing. ${ALIGN_IT}`,
  MULTILINE_IMPLICIT_KEY: `a line has no key. ${ALIGN_IT} Comments start with #.`,
  RESOURCE_EXHAUSTION: 'it is nested too deeply.',
  TAB_AS_INDENT: 'a tab indents the line.',
};

function refuseSyntax(error: YAMLError | undefined, fail: Fail): void {
  if (!error) return;
  const advice = SYNTAX_ADVICE[error.code] ?? `something is out of place here. ${ALIGN_IT} ${QUOTE_IT}`;
  fail(error.pos[0], `this is not valid YAML or JSON: ${advice}`);
}

const isBlank = ({ contents, errors }: Document): boolean =>
  errors.length === 0 && (contents === null || (isScalar(contents) && contents.source === ''));

/** Returns the text's one YAML document, if it has any. The markers `---` and `...` around it are allowed. */
export function soleDocument(text: string, lineCounter: LineCounter, fail: Fail): Document | undefined {
  const all = parseAllDocuments(text, { lineCounter, prettyErrors: false, uniqueKeys: false, logLevel: 'silent' });
  const [document, second] = (all as Document.Parsed[]).filter((each) => !isBlank(each));
  refuseSyntax(document?.errors[0], fail);
  if (second) {
    fail(second.range[0], 'a second YAML document starts here, and a spec is one. Join them, or give each a file.');
  }
  return document;
}
