import { Worker } from 'node:worker_threads';

// Starting a worker costs more than a small sweep's runs. So one worker reads a spec's plug-ins, checks them, and then
// joins the pool. The sweeps of a race pass on all their workers, with the code that these have compiled.

const SPARE_MS = 5000;

/** A worker has its own copy of the environment, which must be the program's when the worker is used again. */
const environments = new WeakMap<Worker, string>();
/** Each spare worker has a timer that ends it. */
const spares = new Map<Worker, NodeJS.Timeout>();

function removeListeners(worker: Worker): void {
  for (const event of ['error', 'exit', 'message']) worker.removeAllListeners(event);
}

function removeSpare(worker: Worker): void {
  clearTimeout(spares.get(worker));
  spares.delete(worker);
}

function dropSpare(worker: Worker): void {
  removeSpare(worker);
  void worker.terminate();
}

/** Keeps an idle worker for a short time, without keeping the program alive. */
export function keepSpare(worker: Worker): void {
  removeListeners(worker);
  const drop = (): void => dropSpare(worker);
  worker.on('error', drop).on('exit', drop).unref();
  spares.set(worker, setTimeout(drop, SPARE_MS).unref());
}

/** Returns a spare worker, or else a new one. */
export function takeWorker(): Worker {
  const environment = JSON.stringify(process.env);
  for (const worker of spares.keys()) if (environments.get(worker) !== environment) dropSpare(worker);
  const [spare] = spares.keys();
  if (spare) {
    removeSpare(spare);
    removeListeners(spare);
    spare.ref();
    return spare;
  }
  const worker = new Worker(new URL('./thread.js', import.meta.url), { execArgv: [] });
  environments.set(worker, environment);
  return worker;
}
