import { parentPort, workerData } from 'node:worker_threads';
import { codeOf } from '../../../shared/support/errors.js';
import { confinePlugins } from './confine.js';
import { Heartbeat, type Reply, type Role } from './protocol.js';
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
    const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
    return { type: 'failed', name, message, stack, code: codeOf(error) };
  } finally {
    heartbeat.leave();
  }
}

confinePlugins();
parentPort?.on('message', async (task: unknown) => parentPort?.postMessage(await answer(task)));
