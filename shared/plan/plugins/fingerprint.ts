import { type TransformOptions, transform, transformSync } from 'esbuild';
import { digest } from '../../support/digest.js';

const WITHOUT_COMMENTS: TransformOptions = { minifyWhitespace: true, legalComments: 'none', logLevel: 'silent' };

/** Hashes compiled code without the name of its default export, which the compiler takes from the file's name. */
function digestWithoutFileName(code: string): string {
  const [, name] = /export\{(?:[^{}]*,)?(\w+_default) as default[,}]/.exec(code) ?? [];
  return digest(name ? code.replaceAll(new RegExp(`(?<![\\w$])${name}(?![\\w$])`, 'g'), '#default') : code);
}

/** Hashes a bundle's code without its comments, its layout and its file's name. None of the code runs. */
export async function fingerprintOf(code: string): Promise<string> {
  // Code that does not parse gets a hash that no working code has.
  const bare = await transform(code, WITHOUT_COMMENTS).catch(() => undefined);
  return bare ? digestWithoutFileName(bare.code) : digest([code]);
}

export const fingerprintOfSync = (code: string): string =>
  digestWithoutFileName(transformSync(code, WITHOUT_COMMENTS).code);
