import type { Csp } from '../csp/csp.js';
import { getOrCreate } from '../csp/get-or-create.js';
import { loadScorerTables, ScorerHost, type ScorerModule } from '../search/evaluators/scorer-host.js';
import { BINARIES } from './binaries.generated.js';
import type { KernelWidth } from './coverage.js';
import { loadNarrowTables, type NarrowAddress } from './narrow-tables.js';

/** The mutable globals of assembly/settings.ts. */
type Setting =
  'populationSize' | 'offspring' | 'parents' | 'crossover' | 'mutation' | 'period' | 'increment' | 'rescore';

type Constant = 'MAX_LANES' | 'DOMAIN_SIZES' | 'KEEP_LIMITS' | 'UNCHANGED_CHANCES' | NarrowAddress;

export interface KernelModule extends ScorerModule, Record<Setting | Constant, { value: number }> {
  startBatch(lanes: number, budget: number): void;
  seedLane(lane: number, ...seed: readonly number[]): number;
  runBatch(evaluations: number): number;
  stopBatch(): void;
}

const hosts = new Map<KernelWidth, ScorerHost<KernelModule>>();

function makeHost(width: KernelWidth): ScorerHost<KernelModule> {
  const loadTables = (kernel: KernelModule, csp: Csp): void => {
    (width === 'narrow' ? loadNarrowTables : loadScorerTables)(kernel, csp);
    const sizes = new Uint16Array(kernel.memory.buffer, kernel.DOMAIN_SIZES.value, csp.domains.length + 8);
    sizes.fill(1).set(csp.domains.map((domain) => domain.length));
  };
  return new ScorerHost<KernelModule>(BINARIES[width], loadTables);
}

export const kernelHost = (width: KernelWidth): ScorerHost<KernelModule> =>
  getOrCreate(hosts, width, () => makeHost(width));
