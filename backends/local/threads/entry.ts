import { parentPort } from 'node:worker_threads';
import { confinePlugins } from './confine.js';
import { Heartbeat, type Reply, type Request, type Role, serializeError } from './protocol.js';
import { ROLES, type RoleName } from './roles.js';

/** Returns the function that answers the role's tasks. The role is set up at the first of them. */
function open({ role, setup, buffer }: Extract<Request, { type: 'open' }>): (task: unknown) => Promise<Reply> {
  const heartbeat = new Heartbeat(buffer);
  let performer: ReturnType<Role<unknown, unknown, unknown>> | undefined;
  return async (task) => {
    try {
      performer ??= ((await ROLES[role as RoleName]()).default as Role<unknown, unknown, unknown>)(setup, heartbeat);
      return { type: 'done', answer: await (await performer)(task) };
    } catch (error) {
      return { type: 'failed', error: serializeError(error) };
    } finally {
      heartbeat.leave();
    }
  };
}

let answer: ReturnType<typeof open>;

confinePlugins();
parentPort?.on('message', async (request: Request) => {
  if (request.type === 'open') answer = open(request);
  else parentPort?.postMessage(await answer(request.task));
});
