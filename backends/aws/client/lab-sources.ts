import type { Manifest } from '../../../shared/plan/manifest.js';
import { Plan } from '../../../shared/plan/plan.js';
import { messageOf, SawsweepError } from '../../../shared/support/errors.js';
import type { CacheSource } from '../../../shared/sweep/reuse/reuse.js';
import { inParallel } from '../adapters/batches.js';
import { listSweepItems, readManifest, sweepOf } from '../adapters/sweep-items.js';
import type { Lab } from './lab.js';

/** Returns the lab's other sweeps, complete ones first, and a notice for each that cannot be read. */
export async function labSources(lab: Lab, { id }: Manifest): Promise<{ sources: CacheSource[]; notices: string[] }> {
  const items = (await listSweepItems(lab))
    .filter((item) => item.id !== id && item.submission > 0 && !item.deleting)
    .sort((a, b) => (b.completedAt ?? 0) - (a.completedAt ?? 0));
  const notices: string[] = [];
  const sources = await inParallel(items, async (item): Promise<CacheSource[]> => {
    const name = `${item.id} in lab ${lab.name}`;
    try {
      const manifest = await readManifest(lab, item);
      return [{ name, manifest, open: () => sweepOf(lab, new Plan(manifest)) }];
    } catch (error) {
      if (!(error instanceof SawsweepError)) throw error;
      notices.push(`Passed over ${name}: ${messageOf(error)}`);
      return [];
    }
  });
  return { sources: sources.flat(), notices };
}
