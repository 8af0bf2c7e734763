import { once } from 'node:events';
import { Agent, type IncomingHttpHeaders, request, type Server } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { buildApp } from 'fauxqs';
import type { Call } from './calls.js';
import { copyPart } from './copy-part.js';
import { FairQueues } from './fair-queues.js';

export const LOOPBACK = '127.0.0.1';

export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

export interface Servers {
  forward(call: Call): Promise<Reply>;
  stop(): Promise<void>;
}

/** Resolves to the port. */
export async function listen(server: Server): Promise<number> {
  // Closing an idle connection just as a client reuses it would be a fault that nobody asked for.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, LOOPBACK), 'listening');
  return (server.address() as AddressInfo).port;
}

export function close(server: Server): Promise<unknown> {
  const closed = new Promise((resolve) => server.close(resolve));
  server.closeAllConnections();
  return closed;
}

function relay(
  { method, url, headers: { expect: _, ...headers }, body }: Call,
  port: number,
  agent: Agent,
): Promise<Reply> {
  const options = { host: LOOPBACK, port, method, path: url, agent };
  return new Promise((resolve, reject) => {
    request({ ...options, headers: { ...headers, 'content-length': body.length } }, (reply) => {
      buffer(reply).then(
        (bytes) => resolve({ status: reply.statusCode ?? 500, headers: reply.headers, body: bytes }),
        reject,
      );
    })
      .on('error', reject)
      .end(body);
  });
}

/** Uses a moto server on this machine for all three services. moto is an implementation that we have not adapted. */
export function connectToMoto(port: number): Servers {
  const agent = new Agent();
  return { forward: (call) => relay(call, port, agent), stop: async () => agent.destroy() };
}

/** The package exports no way to reach its queues, so this takes the class from its files. */
async function createQueueStore() {
  const { SqsStore } = await import(new URL('../../../node_modules/fauxqs/dist/sqs/sqsStore.js', import.meta.url).href);
  return new SqsStore();
}

/** fauxqs for S3 and SQS, and dynalite for DynamoDB. Both keep everything in memory. */
export async function startServers(): Promise<Servers> {
  const dynalite: Server = createRequire(import.meta.url)('dynalite')({ createTableMs: 0 });
  const sqsStore = await createQueueStore();
  const fairQueues = new FairQueues(() => sqsStore.listQueues());
  const fauxqs = buildApp({ logger: false, stores: { sqsStore } });
  // fauxqs's own limit of 11 MiB is too low for a copied partition of runs.csv.
  const whole = { parseAs: 'buffer', bodyLimit: 2 ** 30 } as const;
  fauxqs.addContentTypeParser('application/octet-stream', whole, (_request, body, done) => done(null, body));
  await fauxqs.ready();
  const [dynalitePort, fauxqsPort] = [await listen(dynalite), await listen(fauxqs.server)];
  const agent = new Agent({ keepAlive: true });

  function forward(call: Call): Promise<Reply> {
    fairQueues.note(call);
    const send = (sent: Call): Promise<Reply> =>
      relay(sent, call.service === 'dynamodb' ? dynalitePort : fauxqsPort, agent);
    return call.operation === 'UploadPartCopy' ? copyPart(call, send) : send(call);
  }

  async function stop(): Promise<void> {
    agent.destroy();
    await Promise.all([close(dynalite), close(fauxqs.server)]);
    await fauxqs.close();
  }
  return { forward, stop };
}
