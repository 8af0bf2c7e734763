import { SourceMap } from 'node:module';
import { locateFrame } from './modules.js';

const SOURCE_MAP_COMMENT = '//# sourceMappingURL=data:application/json;base64,';

/** Reads a bundle's inline source map. A bundle of an older format has none. */
function sourceMapIn(code: string): SourceMap | undefined {
  const start = code.lastIndexOf(SOURCE_MAP_COMMENT);
  if (start < 0) return undefined;
  return new SourceMap(JSON.parse(Buffer.from(code.slice(start + SOURCE_MAP_COMMENT.length), 'base64').toString()));
}

/** Rewrites a stack frame in a bundle as one in its source, such as "    at secondBest (buggy.ts:5:18)". */
function sourceFrame(frame: string): string | undefined {
  const found = locateFrame(frame);
  const entry = found && sourceMapIn(found.module.code)?.findEntry(found.line - 1, found.column - 1);
  if (!entry || !('originalSource' in entry) || entry.originalSource === undefined) return undefined;
  const place = `${entry.originalSource}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  const name = /at (?:Object\.|Module\.)?(.+) \(/.exec(frame)?.[1];
  return name ? `    at ${name} (${place})` : `    at ${place}`;
}

/**
 * Returns the plug-in's own frames of an error as lines to append to a message, with the files and lines of its
 * source. The error's stack is rewritten likewise.
 */
export function pluginFrames(error: unknown): string {
  if (!(error instanceof Error) || typeof error.stack !== 'string') return '';
  const lines = error.stack.split('\n');
  const mapped = lines.map(sourceFrame);
  Reflect.set(error, 'stack', lines.map((line, at) => mapped[at] ?? line).join('\n'));
  // Recursion repeats frames.
  return [...new Set(mapped)].map((frame) => (frame ? `\n${frame}` : '')).join('');
}
