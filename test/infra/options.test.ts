import { expect, test } from 'vitest';
import { propsFromContext } from '../../infra/context.js';
import { checkProps } from '../../infra/options.js';

test("context options are read from text, and the CDK's own are passed over", () => {
  const context = {
    lab: 'dev',
    concurrency: '50',
    keepData: 'False',
    plugins: 'a.ts, b c.ts,',
    'aws:cdk:enable-path-metadata': true,
  };
  expect(propsFromContext(context)).toEqual({
    lab: 'dev',
    concurrency: 50,
    keepData: false,
    plugins: ['a.ts', 'b c.ts'],
  });
});

test.each([
  [{ lab: undefined }, /-c lab=NAME/],
  [{ lab: 'my lab' }, /"my lab" cannot name a lab/],
  [{ concurency: '5' }, /no option "concurency"\. Did you mean "concurrency"/],
  [{ concurrency: '1' }, /concurrency is 1\. Give a whole number from 2 to 1000/],
  [{ workerMemory: '2GB' }, /workerMemory is "2GB"/],
  [{ workerTimeout: '901' }, /from 1 to 900/],
  [{ workerMemory: '2048', maxMemory: '1024' }, /workerMemory is 2048, and maxMemory is 1024/],
  [{ maxCost: '0' }, /maxCost is "0"\. Give a number of dollars above 0/],
  [{ longConcurrency: '1' }, /longConcurrency is 1/],
  [{ pollers: '1' }, /from 2 to 100/],
  [{ keepData: 'no' }, /true or false/],
  [{ pollers: '5', concurrency: '20' }, /5 pollers can start 50 workers/],
  [{ alarmEmail: 'lab' }, /one e-mail address/],
])('%j is refused', (context, complaint) => {
  expect(() => checkProps(propsFromContext({ lab: 'dev', ...context }))).toThrow(complaint);
});
