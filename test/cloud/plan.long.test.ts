import { expect, test } from 'vitest';
import { costOf } from '../../backends/aws/estimate/prices.js';
import { useLab } from './use-lab.js';

const { setup, succeed, writeSpec } = useLab();

// The bill for Lambda's time depends on this machine's load, so only the services that charge by request are compared.
test.each([
  ['batches', { runs: 2, runsPerJob: 2, problems: [{ p: 0.3, instances: 20 }] }],
  ['large-results', { runs: 3000, runsPerJob: 500, maxEvaluations: 20, problems: [{ p: 0.3, instances: 2 }] }],
])("the forecast's constants give the emulated bill of a sweep of %s", async (name, spec) => {
  writeSpec(name, spec);
  const { aws } = JSON.parse((await succeed(`plan ${name}.json --lab dev --json`)).stdout);
  const before = costOf(setup.lab.gateway.usage);
  await succeed(`run ${name}.json --lab dev --out ${name}`);
  await setup.lab.drained();
  const after = costOf(setup.lab.gateway.usage);
  for (const service of ['sqs', 'dynamodb', 's3', 'logs']) {
    const ratio = aws.cost[service] / (after[service] - before[service]);
    expect(Math.max(ratio, 1 / ratio), service).toBeLessThan(1.5);
  }
});
