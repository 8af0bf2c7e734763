// What the stack, its functions and the command must agree on.

/** A message goes to its dead-letter queue after this many deliveries. */
export const MAX_RECEIVES = 5;

/** Lambda gives a function one whole vCPU at this size. */
export const FULL_CPU_MEMORY_MB = 1769;

export interface FunctionLimits {
  memoryMb: number;
  timeoutSeconds: number;
  concurrency: number;
}

/** What a lab has to work with. */
export interface Capacity {
  fanOut: FunctionLimits;
  worker: FunctionLimits;
  aggregator: FunctionLimits;
  /** Provisioned on the job queue; 0 for none. */
  pollers: number;
  /** Of 1 KB each, in a second. */
  tableWriteUnits: number;
}

/** With two fan-outs and two aggregators, six workers fill a new account's concurrency limit of 10. */
export const DEFAULT_WORKER: FunctionLimits = { memoryMb: FULL_CPU_MEMORY_MB, timeoutSeconds: 60, concurrency: 6 };

/** What a new account usually allows. */
const AGGREGATOR_MEMORY_MB = 3008;

export const WORKERS_PER_POLLER = 10;

/** What a new on-demand table takes in a second, and one partition of any table. */
export const WRITE_UNITS = { table: 4000, partition: 1000 };

export function capacityFor(worker: FunctionLimits, { pollers = 0, maxMemory = Infinity } = {}): Capacity {
  // Enough to keep up with the workers. An event source cannot be capped below two.
  const concurrency = Math.max(2, Math.ceil(worker.concurrency / 20));
  return {
    fanOut: { memoryMb: Math.min(FULL_CPU_MEMORY_MB, maxMemory), timeoutSeconds: 300, concurrency },
    worker: { ...worker, memoryMb: Math.min(worker.memoryMb, maxMemory) },
    aggregator: { memoryMb: Math.min(AGGREGATOR_MEMORY_MB, maxMemory), timeoutSeconds: 900, concurrency },
    pollers,
    tableWriteUnits: WRITE_UNITS.table,
  };
}

/** For how long a worker trusts what it last read about a sweep, which is how long `cancel` takes to act. */
export const SWEEP_ITEM_CACHE_SECONDS = 5;

export type QueueName = 'plan' | 'job' | 'report';

export const QUEUE_OF = {
  sweep: 'plan',
  slice: 'plan',
  batch: 'plan',
  job: 'job',
  report: 'report',
  piece: 'report',
  join: 'report',
} as const;

export interface LabResources {
  bucket: string;
  table: string;
  /** URLs. */
  queues: Record<QueueName, string>;
}

/** The functions' environment variable that holds their LabResources as JSON. */
export const RESOURCES_VARIABLE = 'SAWSWEEP_RESOURCES';

/** The worker's environment variable that is set where submitters may upload plug-ins. */
export const UPLOADS_VARIABLE = 'SAWSWEEP_UPLOAD_PLUGINS';

/** Beside the worker's bundle: the code of each deployed plug-in, by digest. */
export const PLUGINS_FILE = 'plugins.json';

/** What the stack publishes for the command, as JSON in the parameter `labParameter(name)`. */
export interface LabDescription extends LabResources, Capacity {
  formatVersion: number;
  engineVersion: number;
  deadLetterQueues: string[];
  /** Digests. */
  plugins: string[];
  uploadPlugins?: boolean;
}

export const labParameter = (lab: string): string => `/sawsweep/${lab}`;

export const METRICS_NAMESPACE = 'sawsweep';

/** Why `lab` cannot name a lab; undefined if it can. */
export function labNameError(lab: string): string | undefined {
  if (/^[A-Za-z0-9][A-Za-z0-9-]{0,39}$/.test(lab)) return undefined;
  return `"${lab}" cannot name a lab. Use up to 40 letters, digits and hyphens, starting with a letter or digit.`;
}
