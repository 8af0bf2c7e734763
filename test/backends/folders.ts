import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** How many jobs of a small sweep its results folder holds. */
export function storedJobs(folder: string) {
  const results = join(folder, 'store/results/0');
  return existsSync(results) ? readdirSync(results).length : 0;
}
