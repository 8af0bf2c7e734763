import {
  type Capacity,
  capacityFor,
  DEFAULT_WORKER,
  labNameError,
  WORKERS_PER_POLLER,
} from '../backends/aws/settings.js';
import { InputError } from '../shared/support/errors.js';

export interface SawsweepLabProps {
  /** What `--lab` calls it. Up to 40 letters, digits and hyphens, and unique in the account and region. */
  readonly lab: string;
  /**
   * The most workers that run at once, from 2 to 1,000. Keep it a tenth, and at least 4, below the account's Lambda
   * concurrency limit: throttled messages end as dead letters.
   * @default 6, which fits a new account, or 10 for each provisioned poller
   */
  readonly concurrency?: number;
  /**
   * The most long workers that run at once, from 2 to 1,000. They take the jobs that could pass `workerTimeout`, and
   * count towards the account's concurrency limit too.
   * @default 2, or `concurrency` if that is above 6
   */
  readonly longConcurrency?: number;
  /**
   * The memory of a worker in MB. With less than the default, runs are slower in proportion. More helps only with
   * large instances.
   * @default 1769
   */
  readonly workerMemory?: number;
  /**
   * The most memory that any function gets, in MB, for an account with a low quota. Less memory admits smaller sweeps.
   * @default none; the aggregator has 3008
   */
  readonly maxMemory?: number;
  /**
   * The timeout of a short job in seconds, up to 900. A short job that crashes waits six times this for its retry.
   * @default 60
   */
  readonly workerTimeout?: number;
  /**
   * The provisioned pollers on the job queue, from 2 to 100. Workers then scale up faster, but idle pollers are billed.
   * Give 0 only to turn off the pollers of a deployed lab: AWS is reported to reject that setting for a new one.
   * @default none
   */
  readonly pollers?: number;
  /**
   * Whether the bucket, the table and the logs outlive the stack.
   * @default true
   */
  readonly keepData?: boolean;
  /**
   * The most that any one sweep may cost, in US dollars. The functions enforce it, whatever `--max-cost` says.
   * @default none
   */
  readonly maxCost?: number;
  /** The address that gets a mail when a message is dead-lettered. */
  readonly alarmEmail?: string;
  /** Paths of the plug-in files that this lab's sweeps may use. */
  readonly plugins?: readonly string[];
  /**
   * Lets submitters upload plug-ins with a sweep. Their code runs with the worker's rights, over every sweep of the lab.
   * @default false
   */
  readonly uploadPlugins?: boolean;
}

/** The plug-ins' digests must fit the 4 KB of the lab's parameter. */
const MOST_PLUGINS = 30;

const RANGES = {
  concurrency: [2, 1000],
  longConcurrency: [2, 1000],
  workerMemory: [256, 10_240],
  maxMemory: [256, 10_240],
  workerTimeout: [1, 900],
  pollers: [2, 100],
};

export function checkProps(props: SawsweepLabProps): void {
  const nameError = labNameError(props.lab ?? '');
  if (nameError) throw new InputError(nameError);
  for (const [name, [least, most]] of Object.entries(RANGES)) {
    const value = props[name as keyof typeof RANGES];
    if (name === 'pollers' && value === 0) continue;
    if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) continue;
    throw new InputError(`${name} is ${value}. Give a whole number from ${least} to ${most}.`);
  }
  const { pollers, concurrency, workerMemory, maxMemory, maxCost, alarmEmail, plugins = [] } = props;
  if (maxCost !== undefined && !(Number.isFinite(maxCost) && maxCost > 0)) {
    throw new InputError(`maxCost is ${maxCost}. Give a number of dollars above 0.`);
  }
  if (workerMemory && maxMemory && workerMemory > maxMemory) {
    throw new InputError(`workerMemory is ${workerMemory}, and maxMemory is ${maxMemory}. Lower it, or leave it out.`);
  }
  if (pollers && concurrency && concurrency < pollers * WORKERS_PER_POLLER) {
    throw new InputError(
      `concurrency is ${concurrency}, but ${pollers} pollers can start ${pollers * WORKERS_PER_POLLER} workers. Raise it, or leave it out.`,
    );
  }
  if (alarmEmail !== undefined && !/^[^\s@]+@[^\s@]+$/.test(alarmEmail)) {
    throw new InputError(`alarmEmail is "${alarmEmail}". Give one e-mail address.`);
  }
  if (plugins.length > MOST_PLUGINS) {
    throw new InputError(`plugins names ${plugins.length} files, and a lab takes ${MOST_PLUGINS}. Merge some of them.`);
  }
}

export function capacityOf(props: SawsweepLabProps): Capacity {
  const worker = {
    memoryMb: props.workerMemory ?? DEFAULT_WORKER.memoryMb,
    timeoutSeconds: props.workerTimeout ?? DEFAULT_WORKER.timeoutSeconds,
    concurrency: props.concurrency ?? (props.pollers ? props.pollers * WORKERS_PER_POLLER : DEFAULT_WORKER.concurrency),
  };
  return capacityFor(worker, props);
}
