import type { Call } from './calls.js';

// "How Amazon SQS fair queues work", in SQS's developer guide, gives these thresholds but for the length of "recent".
const NOISY = { share: 0.1, inFlight: 30, recentMs: 60_000 };

interface Message {
  body: string;
}

/** The parts of a fauxqs queue that are used here. It keeps no group for a standard queue, and has no fair order. */
export interface FauxQueue {
  name: string;
  messages: Message[];
  inflightMessages: Map<string, { message: Message }>;
  processTimers(): void;
  dequeue(count: number, ...rest: unknown[]): { ReceiptHandle: string; Body: string }[];
}

interface Tenant {
  inFlight: number;
  /** The milliseconds that the tenant's messages were in flight, with exponential decay. */
  busy: number;
  isNoisy: boolean;
}

/** Delivers quiet tenants' messages first, and then those of the noisy tenant with the fewest in flight. */
class FairOrder {
  private readonly tenants = new Map<string, Tenant>();
  private countedAt = performance.now();

  constructor(
    private readonly queue: FauxQueue,
    private readonly groupOf: (message: Message) => string | undefined,
  ) {}

  /** Moves the message whose turn it is to the front. */
  arrange(): void {
    const { messages } = this.queue;
    this.queue.processTimers();
    const oldest = new Map<string | undefined, number>();
    for (const [position, message] of messages.entries()) {
      const group = this.groupOf(message);
      if (!oldest.has(group)) oldest.set(group, position);
    }
    this.judge(oldest);
    const rankOf = (group: string | undefined): number => {
      const tenant = group === undefined ? undefined : this.tenants.get(group);
      return tenant?.isNoisy ? 1 + tenant.inFlight : 0;
    };
    const [next] = [...oldest].sort(([a], [b]) => rankOf(a) - rankOf(b));
    if (next && next[1] > 0) messages.unshift(...messages.splice(next[1], 1));
  }

  /** Recounts the messages in flight. Call it whenever they may have changed. */
  count(): void {
    const elapsed = performance.now() - this.countedAt;
    this.countedAt += elapsed;
    for (const tenant of this.tenants.values()) {
      tenant.busy = tenant.busy * Math.exp(-elapsed / NOISY.recentMs) + tenant.inFlight * elapsed;
      tenant.inFlight = 0;
    }
    for (const { message } of this.queue.inflightMessages.values()) {
      const group = this.groupOf(message);
      if (group === undefined) continue;
      const tenant = this.tenants.get(group) ?? { inFlight: 0, busy: 0, isNoisy: false };
      this.tenants.set(group, tenant);
      tenant.inFlight++;
    }
  }

  private judge(waiting: ReadonlyMap<string | undefined, number>): void {
    this.count();
    const allBusy = [...this.tenants.values()].reduce((sum, { busy }) => sum + busy, 0);
    for (const [group, tenant] of this.tenants) {
      const crowds =
        tenant.inFlight >= NOISY.inFlight && tenant.inFlight > NOISY.share * this.queue.inflightMessages.size;
      const hasBacklog = waiting.has(group) || tenant.inFlight > 0;
      tenant.isNoisy = hasBacklog && (tenant.isNoisy || crowds || tenant.busy > NOISY.share * allBusy);
    }
  }
}

/** Makes fauxqs's standard queues fair ones. A message without a group is a quiet tenant of its own. */
export class FairQueues {
  private readonly groupsByBody = new Map<string, string | undefined>();
  private readonly groups = new WeakMap<Message, string | undefined>();
  private readonly arranged = new WeakSet<FauxQueue>();

  constructor(private readonly queues: () => FauxQueue[]) {}

  /** Notes the groups of the messages in a call, before fauxqs gets the call. */
  note({ service, input }: Call): void {
    if (service !== 'sqs') return;
    for (const { MessageBody, MessageGroupId } of input.Entries ?? [input]) {
      if (MessageBody !== undefined) this.groupsByBody.set(MessageBody, MessageGroupId);
    }
    for (const queue of this.queues()) if (!this.arranged.has(queue)) this.arrange(queue);
  }

  private groupOf(message: Message): string | undefined {
    if (!this.groups.has(message)) this.groups.set(message, this.groupsByBody.get(message.body));
    return this.groups.get(message);
  }

  private arrange(queue: FauxQueue): void {
    this.arranged.add(queue);
    const order = new FairOrder(queue, (message) => this.groupOf(message));
    const dequeue = queue.dequeue.bind(queue);
    queue.dequeue = (count, ...rest) => {
      order.arrange();
      const received = dequeue(count, ...rest);
      order.count();
      return received;
    };
  }
}
