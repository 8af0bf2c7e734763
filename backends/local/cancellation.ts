import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SawsweepError } from '../../shared/support/errors.js';
import type { ResultsFolder } from './folder/results-folder.js';

// A request is a file rather than a signal, since the sweep may run inside another program or on another machine.

const REQUEST_KEY = 'store/cancel';
const POLL_MS = 500;

export function requestCancellation({ path }: ResultsFolder): void {
  writeFileSync(join(path, REQUEST_KEY), '');
}

/** Gives `action` a signal that aborts when the caller's does, or when another process cancels the sweep. */
export async function watchForCancellation<T>(
  { path, plan }: ResultsFolder,
  signal: AbortSignal | undefined,
  action: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const [request, cancelled] = [join(path, REQUEST_KEY), new AbortController()];
  rmSync(request, { force: true });
  const message = `Sweep ${plan.manifest.id} was cancelled. Finished jobs are stored, and the same command continues.`;
  const poll = setInterval(() => existsSync(request) && cancelled.abort(new SawsweepError(message)), POLL_MS);
  try {
    return await action(AbortSignal.any([cancelled.signal, ...(signal ? [signal] : [])]));
  } finally {
    clearInterval(poll);
    rmSync(request, { force: true });
  }
}
