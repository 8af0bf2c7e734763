import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import { storePluginFacts } from '../../../shared/sweep/reuse/plugin-facts.js';
import { type CacheSource, Reuse } from '../../../shared/sweep/reuse/reuse.js';
import type { StoredSweep } from '../../../shared/sweep/sweep.js';
import { unrepeatablePlugins, unrepeatableWarning } from '../threads/repeatability.js';

export interface CheckOptions {
  onNotice?(text: string): void;
  signal?: AbortSignal;
}

/** Guards the stored runs of a spec's plug-ins, on any back end. */
export interface PluginChecks {
  /**
   * Call this before adding runs to a sweep or returning its stored ones. It refuses a sweep whose stored runs the
   * plug-ins no longer reproduce, and otherwise stores what reuse must know of them. `name` is the sweep in the
   * message, and `remedy` is the sentence that ends the message.
   */
  admit(sweep: StoredSweep, name: string, remedy: string): Promise<void>;
  /** Finds runs in the sources, and takes those of a plug-in only if today's code reproduces a sample of them. */
  reuse(sources: readonly CacheSource[]): Reuse;
}

/** Tries the spec's plug-ins in a thread, and warns of those whose runs cannot be repeated. */
export async function checkPlugins(loaded: LoadedSpec, { onNotice, signal }: CheckOptions): Promise<PluginChecks> {
  const unrepeatable = await unrepeatablePlugins(loaded, signal);
  if (unrepeatable.length > 0) onNotice?.(unrepeatableWarning(unrepeatable));
  return {
    admit: (sweep) => storePluginFacts(sweep.objects, loaded, unrepeatable),
    reuse: (sources) => new Reuse(loaded, sources, unrepeatable),
  };
}
