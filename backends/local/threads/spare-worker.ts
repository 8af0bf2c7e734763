import { Worker } from 'node:worker_threads';

// Starting a worker costs more than a small sweep's runs. So one worker reads a spec's plug-ins, checks them, and then
// joins the pool.

const SPARE_MS = 2000;

/** A worker has its own copy of the environment, which must be the program's when the worker is used again. */
const environments = new WeakMap<Worker, string>();
let spare: { worker: Worker; timer: NodeJS.Timeout } | undefined;

function removeListeners(worker: Worker): void {
  for (const event of ['error', 'exit', 'message']) worker.removeAllListeners(event);
}

function dropSpare(): void {
  clearTimeout(spare?.timer);
  void spare?.worker.terminate();
  spare = undefined;
}

/** Keeps an idle worker for a short time, without keeping the program alive. */
export function keepSpare(worker: Worker): void {
  dropSpare();
  removeListeners(worker);
  const drop = (): void => void (spare?.worker === worker && dropSpare());
  worker.on('error', drop).on('exit', drop).unref();
  spare = { worker, timer: setTimeout(drop, SPARE_MS).unref() };
}

/** Returns the spare worker, or else a new one. */
export function takeWorker(): Worker {
  const environment = JSON.stringify(process.env);
  if (spare && environments.get(spare.worker) === environment) {
    const { worker, timer } = spare;
    spare = undefined;
    clearTimeout(timer);
    removeListeners(worker);
    worker.ref();
    return worker;
  }
  dropSpare();
  const worker = new Worker(new URL('./thread.js', import.meta.url), { execArgv: [] });
  environments.set(worker, environment);
  return worker;
}
