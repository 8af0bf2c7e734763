import { parentPort, workerData } from 'node:worker_threads';
import { confinePlugins } from './confine.js';
import { Heartbeat, type Reply, type Role, serializeError } from './protocol.js';
import { ROLES, type RoleName } from './roles.js';

const { role, setup, buffer }: { role: RoleName; setup: unknown; buffer: SharedArrayBuffer } = workerData;
const open = (await ROLES[role]()).default as Role<unknown, unknown, unknown>;
const heartbeat = new Heartbeat(buffer);
let performer: ReturnType<typeof open> | undefined;

async function answer(task: unknown): Promise<Reply> {
  try {
    performer ??= open(setup, heartbeat);
    return { type: 'done', answer: await (await performer)(task) };
  } catch (error) {
    return { type: 'failed', error: serializeError(error) };
  } finally {
    heartbeat.leave();
  }
}

confinePlugins();
parentPort?.on('message', async (task: unknown) => parentPort?.postMessage(await answer(task)));
