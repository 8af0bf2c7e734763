import { DEFAULT_WORKER, labNameError } from '../backends/aws/settings.js';
import type { SawsweepLabProps } from '../infra/options.js';
import { InputError } from '../shared/support/errors.js';

/** Every option of a new lab, for its cdk.json. An option without a fixed default is null. */
export function newLabOptions(lab: string): Record<keyof SawsweepLabProps, unknown> {
  const nameError = labNameError(lab);
  if (nameError) throw new InputError(nameError);
  return {
    lab,
    concurrency: DEFAULT_WORKER.concurrency,
    longConcurrency: null,
    workerMemory: null,
    maxMemory: null,
    workerTimeout: DEFAULT_WORKER.timeoutSeconds,
    pollers: null,
    maxCost: null,
    keepData: true,
    alarmEmail: null,
    plugins: [],
    uploadPlugins: false,
  };
}
