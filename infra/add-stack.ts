import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import type { App } from 'aws-cdk-lib';
import { InputError, messageOf } from '../shared/support/errors.js';
import { decodeText } from '../shared/support/text.js';
import { isOption, propsFromContext } from './context.js';
import type { SawsweepLabProps } from './options.js';
import { SawsweepStack } from './stack.js';

function readContext(path: string): Record<string, unknown> {
  try {
    return JSON.parse(decodeText(readFileSync(path))).context ?? {};
  } catch (error) {
    throw new InputError(`Cannot read the lab's options from ${path}: ${messageOf(error)}`);
  }
}

function propsFromFile(app: App, path: string): SawsweepLabProps {
  const context = readContext(path);
  if (!context.lab) throw new InputError(`${path} does not name the lab. Add "lab": "NAME" under "context".`);
  for (const [key, value] of Object.entries(app.node.getAllContext())) {
    if (!isOption(key) || isDeepStrictEqual(value, context[key]) || value === String(context[key])) continue;
    throw new InputError(`The next deployment would forget -c ${key}. Set it under "context" in ${path} instead.`);
  }
  const props = propsFromContext(context);
  return { ...props, plugins: props.plugins?.map((plugin) => resolve(dirname(path), plugin)) };
}

/**
 * Adds a lab's stack to a CDK app. The options are those under "context" in `cdkJson`, or without that file, those of
 * the app's context. A wrong option is reported in one line, and ends the process with exit code 2.
 */
export function addLabStack(app: App, cdkJson?: URL): SawsweepStack {
  try {
    const props = cdkJson ? propsFromFile(app, fileURLToPath(cdkJson)) : propsFromContext(app.node.getAllContext());
    return new SawsweepStack(app, props);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(`sawsweep: ${error.message}`);
    process.exit(2);
  }
}
