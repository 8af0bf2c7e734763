import { type ChildProcess, fork } from 'node:child_process';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { SQSBatchResponse, SQSEvent } from 'aws-lambda';
import { clientVariables } from './clients.js';
import type { DeployedFunction } from './deploy.js';
import type { Caller, Gateway } from './gateway.js';

const RUNTIME = fileURLToPath(new URL('runtime.mjs', import.meta.url));

interface Answer {
  /** Missing if the handler threw, crashed, or ran out of time or memory. */
  response?: Partial<SQSBatchResponse>;
  peakMb?: number;
}

export type LogListener = (functionName: string, line: string) => void;

/** One execution environment: a process that runs a function's bundle, with only the function's variables. */
export class Container {
  isAlive = true;
  private readonly child: ChildProcess;
  private readonly caller: Caller;
  private readonly started: Promise<unknown>;
  private settle: (answer: Answer) => void = () => {};

  constructor(
    private readonly lambda: DeployedFunction,
    gateway: Gateway,
    onLog: LogListener,
  ) {
    this.caller = { kind: 'function', name: lambda.name, statements: lambda.statements };
    this.child = fork(RUNTIME, {
      execPath: process.env.SAWSWEEP_LAMBDA_NODE || process.execPath,
      execArgv: [`--max-old-space-size=${Math.floor(0.9 * lambda.memoryMb)}`],
      cwd: lambda.directory,
      silent: true,
      env: {
        ...lambda.variables,
        ...clientVariables(gateway, this.caller),
        _HANDLER: lambda.handler,
        AWS_LAMBDA_FUNCTION_NAME: lambda.name,
        AWS_LAMBDA_LOG_GROUP_NAME: lambda.logGroup,
        AWS_LAMBDA_FUNCTION_MEMORY_SIZE: String(lambda.memoryMb),
        AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
      },
    });
    for (const input of [this.child.stdout, this.child.stderr]) {
      if (input) createInterface({ input }).on('line', (line) => onLog(lambda.name, line));
    }
    this.child.on('message', (answer: Answer) => this.settle(answer));
    this.child.on('exit', () => this.kill());
    this.child.on('error', (error) => {
      onLog(lambda.name, String(error));
      this.kill();
    });
    this.started = this.nextAnswer().then(() => sleep(1000 * lambda.idleAfterInitSeconds));
  }

  async invoke(event: SQSEvent, chain: number): Promise<Answer & { seconds: number }> {
    await this.started;
    if (!this.isAlive) return { seconds: 0 };
    const { timeoutSeconds, memoryMb, source } = this.lambda;
    this.caller.invocation = {
      messageType: /"type":"(\w+)"/.exec(event.Records[0].body)?.[1] ?? 'malformed',
      isLastChance: event.Records.some(
        ({ attributes }) => Number(attributes.ApproximateReceiveCount) >= source.maxReceives,
      ),
      chain,
      kill: () => this.kill(),
    };
    const startedAt = Date.now();
    const timeout = setTimeout(() => this.kill(), timeoutSeconds * 1000);
    const answered = this.nextAnswer();
    this.child.send({ event, deadline: startedAt + timeoutSeconds * 1000 });
    const { response, peakMb = 0 } = await answered;
    clearTimeout(timeout);
    if (peakMb > memoryMb) this.kill();
    return { response: this.isAlive ? response : undefined, peakMb, seconds: (Date.now() - startedAt) / 1000 };
  }

  kill(): void {
    this.isAlive = false;
    this.child.kill('SIGKILL');
    this.settle({});
  }

  private nextAnswer(): Promise<Answer> {
    return new Promise((resolve) => {
      this.settle = resolve;
    });
  }
}
