// The settings that the stack, its functions and the client must agree on.

/** A message goes to its dead-letter queue after this many deliveries. */
export const MAX_RECEIVES = 5;

/** Lambda gives a function one whole vCPU at this size. */
export const FULL_CPU_MEMORY_MB = 1769;

/** The longest timeout that Lambda allows. */
const MAX_TIMEOUT_SECONDS = 900;

/** An event source cannot be capped at fewer invocations. */
const LEAST_CONCURRENCY = 2;

export interface FunctionLimits {
  memoryMb: number;
  timeoutSeconds: number;
  concurrency: number;
}

/** The limits of a lab's functions and table. */
export interface Capacity {
  fanOut: FunctionLimits;
  worker: FunctionLimits;
  /** Runs the jobs that could pass the worker's timeout. Its own queue keeps their slow retries from other jobs. */
  longWorker: FunctionLimits;
  aggregator: FunctionLimits;
  /** The provisioned pollers on the job queue; 0 for none. */
  pollers: number;
  /** The writes of 1 KB that the table takes in a second. */
  tableWriteUnits: number;
}

/** With two fan-outs and two aggregators, six workers fill a new account's concurrency limit of 10. */
export const DEFAULT_WORKER: FunctionLimits = { memoryMb: FULL_CPU_MEMORY_MB, timeoutSeconds: 60, concurrency: 6 };

/** The most memory that a new account usually allows. */
const AGGREGATOR_MEMORY_MB = 3008;

export const WORKERS_PER_POLLER = 10;

/** The write units that a new on-demand table takes in a second, and those that one partition of any table takes. */
export const WRITE_UNITS = { table: 4000, partition: 1000 };

interface CapacityOptions {
  pollers?: number;
  maxMemory?: number;
  longConcurrency?: number;
}

export function capacityFor(limits: FunctionLimits, options: CapacityOptions = {}): Capacity {
  const { pollers = 0, maxMemory = Infinity } = options;
  const worker = { ...limits, memoryMb: Math.min(limits.memoryMb, maxMemory) };
  // A lab of the default size is probably in a new account, which has no concurrency to spare.
  const isLarge = worker.concurrency > DEFAULT_WORKER.concurrency;
  const longConcurrency = options.longConcurrency ?? (isLarge ? worker.concurrency : LEAST_CONCURRENCY);
  // One fan-out and one aggregator keep up with 20 workers.
  const concurrency = Math.max(LEAST_CONCURRENCY, Math.ceil(worker.concurrency / 20));
  return {
    fanOut: { memoryMb: Math.min(FULL_CPU_MEMORY_MB, maxMemory), timeoutSeconds: 300, concurrency },
    worker,
    longWorker: { ...worker, timeoutSeconds: MAX_TIMEOUT_SECONDS, concurrency: longConcurrency },
    aggregator: {
      memoryMb: Math.min(AGGREGATOR_MEMORY_MB, maxMemory),
      timeoutSeconds: MAX_TIMEOUT_SECONDS,
      concurrency,
    },
    pollers,
    tableWriteUnits: WRITE_UNITS.table,
  };
}

/** A worker caches a sweep's item for this long, so `cancel` takes this long to act. */
export const SWEEP_ITEM_CACHE_SECONDS = 5;

export type QueueName = 'plan' | 'job' | 'long' | 'report';

export interface LabResources {
  bucket: string;
  table: string;
  /** The URL of each queue. */
  queues: Record<QueueName, string>;
}

/** The functions' environment variable that holds their LabResources as JSON. */
export const RESOURCES_VARIABLE = 'SAWSWEEP_RESOURCES';

/** The functions' environment variable that holds the lab's cost limit for one sweep, if it has one. */
export const MAX_COST_VARIABLE = 'SAWSWEEP_MAX_COST';

/** The workers' environment variable that is set if submitters may upload plug-ins. */
export const UPLOADS_VARIABLE = 'SAWSWEEP_UPLOAD_PLUGINS';

/** The file beside the worker's bundle that holds the code of each deployed plug-in, by digest. */
export const PLUGINS_FILE = 'plugins.json';

/** What the stack publishes for the client, as JSON in the parameter `labParameter(name)`. */
export interface LabDescription extends LabResources, Capacity {
  formatVersion: number;
  engineVersion: number;
  deadLetterQueues: string[];
  /** The deployed plug-ins; see deployed-plugins.ts. */
  plugins: string[];
  uploadPlugins?: boolean;
  /** The most that any one sweep may cost, in dollars. */
  maxCost?: number;
  /** The parameter that lists the features. A parameter holds 4 KB, which is too little for both. */
  featuresParameter?: string;
  /** The spec keys and built-in parts that the lab's build understands. Labs of formats 1 and 2 publish none. */
  features?: string[];
}

export const labParameter = (lab: string): string => `/sawsweep/${lab}`;

export const METRICS_NAMESPACE = 'sawsweep';

/** Returns why `lab` cannot name a lab, or undefined if it can. */
export function labNameError(lab: string): string | undefined {
  if (/^[A-Za-z0-9][A-Za-z0-9-]{0,39}$/.test(lab)) return undefined;
  return `"${lab}" cannot name a lab. Use up to 40 letters, digits and hyphens, starting with a letter or digit.`;
}

/** Advice on changing a lab's options, without a full stop. It holds for a checkout and for an app from `new lab`. */
export const redeployWith = (options: string): string =>
  `Run "npx cdk deploy" in the lab's folder with ${options} in its cdk.json`;
