import { setTimeout as sleep } from 'node:timers/promises';
import { GetQueueAttributesCommand } from '@aws-sdk/client-sqs';
import { type Connection, connect } from '../../../backends/aws/adapters/clients.js';
import { type LabDescription, type LabResources, WRITE_UNITS } from '../../../backends/aws/settings.js';
import { clientOptions, clientVariables } from './clients.js';
import type { LogListener } from './container.js';
import { deploy } from './deploy.js';
import { DEFAULT_WAIT_SCALE, EventSource } from './event-source.js';
import { Gateway } from './gateway.js';
import type { Statement } from './policy.js';
import { connectToMoto, startServers } from './servers.js';
import type { Assembly } from './synthesize.js';

export interface EmulatedLab {
  /** Environment variables that lead the AWS SDK here, as someone who has the submitters' policy. */
  variables: Record<string, string>;
  /** The same with the readers' policy, with the deleters', and with both the submitters' and the deleters'. */
  readerVariables: Record<string, string>;
  deleterVariables: Record<string, string>;
  ownerVariables: Record<string, string>;
  /** The same as a submitter who lacks one action, such as sqs:SendMessage. */
  variablesWithout(action: string): Record<string, string>;
  description: LabDescription;
  /** Publishes the lab's description with these changes. A call without any restores it. */
  publish(changes?: Partial<LabDescription>): void;
  gateway: Gateway;
  /** Its calls are not checked, counted or disturbed. */
  administrator: Connection;
  /** By function: FanOut, Worker, LongWorker and Aggregator. */
  sources: Record<string, EventSource>;
  /** Multiplies the table's limits on writes, and has the lab's description say so. */
  scaleWrites(scale: number): void;
  /** Multiplies the time for which a failed message stays invisible. 1 gives SQS's own waits. */
  scaleWaits(scale?: number): void;
  /** Counts the messages that are waiting, delayed or in flight. */
  messagesIn(queueUrls: readonly string[]): Promise<number>;
  /** Resolves when no function has anything left to do. */
  drained(): Promise<void>;
  stop(): Promise<void>;
}

export async function startLab(assembly: Assembly, onLog: LogListener = () => {}): Promise<EmulatedLab> {
  const servers = await (process.env.SAWSWEEP_MOTO_PORT
    ? connectToMoto(Number(process.env.SAWSWEEP_MOTO_PORT))
    : startServers());
  const gateway = new Gateway(servers);
  await gateway.start();
  const options = clientOptions(gateway, { kind: 'administrator', name: 'administrator', statements: [] });
  const { s3, sqs, dynamo } = connect({} as LabResources, options);
  const { functions, parameters, statements } = await deploy(assembly, { s3, sqs, dynamo });
  for (const client of [s3, sqs, dynamo]) client.destroy();
  const [main] = parameters.sort((a, b) => a.Name.length - b.Name.length);
  const description: LabDescription = JSON.parse(main.Value);
  const administrator = connect(description, options);
  for (const { Name, Value } of parameters) gateway.parameters.set(Name, Value);
  const sources = functions.map((lambda) => new EventSource(lambda, gateway, administrator.sqs, onLog));
  for (const source of sources) source.enable();

  async function messagesIn(queueUrls: readonly string[]): Promise<number> {
    let total = 0;
    for (const QueueUrl of queueUrls) {
      const { Attributes = {} } = await administrator.sqs.send(
        new GetQueueAttributesCommand({ QueueUrl, AttributeNames: ['All'] }),
      );
      for (const [name, count] of Object.entries(Attributes))
        if (name.startsWith('Approximate')) total += Number(count);
    }
    return total;
  }

  const person = (name: string, ...policies: Statement[][]): Record<string, string> =>
    clientVariables(gateway, { kind: 'command', name, statements: policies.flat() });
  const publish = (changes = {}): void =>
    void gateway.parameters.set(main.Name, JSON.stringify({ ...description, ...changes }));
  return {
    variables: person('submitter', statements.submitter),
    readerVariables: person('reader', statements.reader),
    variablesWithout: (Action) =>
      person('submitter', statements.submitter, [{ Effect: 'Deny', Action, Resource: '*' }]),
    publish,
    scaleWaits(scale = DEFAULT_WAIT_SCALE) {
      for (const source of sources) source.scaleWaits(scale);
    },
    deleterVariables: person('deleter', statements.deleter),
    ownerVariables: person('owner', statements.submitter, statements.deleter),
    description,
    gateway,
    administrator,
    scaleWrites(scale) {
      gateway.writeLimits.setScale(scale);
      description.tableWriteUnits = scale * WRITE_UNITS.table;
      publish();
    },
    sources: Object.fromEntries(sources.map((source) => [source.lambda.name, source])),
    messagesIn,
    async drained() {
      // Work only moves down the pipeline, and a message stays until what it causes is sent: so count in that order.
      const urls = Object.values(description.queues);
      while (sources.some(({ isBusy }) => isBusy) || (await messagesIn(urls)) > 0) await sleep(100);
    },
    async stop() {
      for (const source of sources) source.stop();
      await gateway.stop();
      await servers.stop();
      for (const client of [administrator.s3, administrator.sqs, administrator.dynamo]) client.destroy();
    },
  };
}
