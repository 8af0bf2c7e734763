import { InputError } from './errors.js';

/** The version of everything stored: results folders, S3 objects and DynamoDB items. A change needs a tested migration. */
export const FORMAT_VERSION = 3;

/** The engine version changes whenever the same spec could give another instance, run or `soluble` answer. */
export const ENGINE_VERSION = 1;

/** Every earlier format stays readable. */
export function checkFormatVersion(found: unknown, what: string): void {
  if (Number.isInteger(found) && Number(found) >= 1 && Number(found) <= FORMAT_VERSION) return;
  throw new InputError(
    `${what} has format version ${String(found)}, and this release reads up to version ${FORMAT_VERSION}. Upgrade sawsweep.`,
  );
}

/** Stored runs can be read under any engine version, but only repeated or continued under their own. */
export function checkEngineVersion(found: number, what: string): void {
  if (found === ENGINE_VERSION) return;
  throw new InputError(
    `${what} was made with engine version ${found}, and this release has ${ENGINE_VERSION}. Use a release with that engine.`,
  );
}
