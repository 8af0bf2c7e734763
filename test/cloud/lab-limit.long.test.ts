import { expect, test } from 'vitest';
import { useLab } from './use-lab.js';

const LIMIT = 0.0002;

const { setup, writeSpec, succeed, command, statusOf } = useLab({ context: () => ({ maxCost: String(LIMIT) }) });

test("the functions enforce the lab's limit, also on a client that does not know of it", async () => {
  writeSpec('dear', { runs: 100, runsPerJob: 1 });
  setup.lab.publish({ maxCost: undefined });
  await succeed('run dear.json --lab dev --detach --max-cost 100');
  await setup.lab.drained();
  setup.lab.publish();

  const { state, maxCost, doneRuns } = await statusOf('dear');
  expect([state, maxCost]).toEqual(['stopped', LIMIT]);
  expect(doneRuns).toBeLessThan(800);
  expect((await command('status dear --lab dev')).stdout).toMatch(/No sweep may cost more in lab dev.*higher maxCost/);
  expect(await command('run dear.json --lab dev')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('No sweep may cost more'),
  });
});

test('a reader can fetch a sweep, but not cancel or submit one', async () => {
  const { readerVariables, gateway } = setup.lab;
  writeSpec('other');
  await succeed('fetch dear --lab dev --out dear', readerVariables);
  for (const line of ['cancel dear --lab dev', 'run other.json --lab dev --detach']) {
    expect(await command(line, readerVariables)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/AWS denied .*SubmitterPolicy/),
    });
  }
  expect([...gateway.denied]).toEqual(['reader: dynamodb:UpdateItem', 'reader: s3:PutObject']);
  gateway.denied.clear();
});
