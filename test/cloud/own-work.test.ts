import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { PLUGIN_FACTS_KEY, WRITTEN_FILES_KEY } from '../../shared/sweep/keys.js';
import { useLab } from './use-lab.js';

const EXAMPLES = fileURLToPath(new URL('../../examples/plugins', import.meta.url));
const PLUGINS = ['insertion.ts', 'min-conflicts.ts'];

const MIXED_DOMAINS = `<instance format="XCSP3" type="CSP">
  <variables><var id="x"> -3 0 7 </var><var id="y"> 10..14 </var></variables>
  <constraints><extension><list> x y </list><supports> (-3,12)(7,14) </supports></extension></constraints>
</instance>`;

const { folder, setup, writeSpec, succeed, read, expectLocalFiles } = useLab({
  files: {
    'mixed é.xml': MIXED_DOMAINS,
    'pair.csp': '0 1: (0 0) (1 1)\n1 2: (0 1)\n',
    'same-pair.csp': '0 1: (0 0) (1 1)\n1 2: (0 1)\n',
    'square.col.gz': gzipSync('p edge 4 4\ne 1 2\ne 2 3\ne 3 4\ne 4 1\n'),
  },
  context: () => ({ plugins: PLUGINS.map((file) => join(EXAMPLES, file)).join() }),
});

const firstRunOf = (out: string, word: string) =>
  read(`${out}/runs.csv`)
    .split('\n')
    .find((row) => row.includes(word))
    .split(',')
    .slice(0, 4)
    .join(' ');

test('a sweep over files gives the local files, and its fetched folder can be replayed and exported', async () => {
  writeSpec('files', { problems: [{ files: ['*.xml', '*.csp'] }, { files: ['*.col.gz'], colours: 2 }] });
  await succeed('run files.json --lab dev --detach', { SAWSWEEP_JOBS_PER_PIECE: '3' });
  await succeed('fetch files --lab dev --wait --out files');
  const local = await expectLocalFiles('files');
  // Two files hold one instance, which the partitions must find out between them.
  for (const file of ['measures.csv', 'tables.md', 'overview.json'])
    expect(read(`files/${file}`)).toBe(read(`${local}/${file}`));
  expect(read('files/overview.json')).toMatch(/cop(y|ies)/);
  expect(read('files/source/files.json')).toBe(read('files.json'));
  await succeed(`replay files ${firstRunOf('files', 'mixed')}`);
  await succeed('export files --to xcsp3 --out exported');
});

test('a sweep with both example plug-ins gives the local files, and no bundle is uploaded', async () => {
  // The lab was deployed from other paths: a plug-in is known by its content.
  cpSync(EXAMPLES, folder, { recursive: true });
  writeSpec('plugged', {
    plugins: PLUGINS,
    algorithms: [{ paper: 36, mutation: 'insertion' }, { solver: 'min-conflicts' }],
  });
  const sent: string[] = [];
  setup.lab.gateway.interceptor = (call, { kind }, forward) => {
    if (kind === 'command' && call.operation === 'PutObject') sent.push(call.resource);
    return forward(call);
  };
  await succeed('run plugged.json --lab dev --out plugged');
  expect(sent).toEqual([
    expect.stringContaining('/store/manifests/'),
    expect.stringContaining(PLUGIN_FACTS_KEY),
    expect.stringContaining(WRITTEN_FILES_KEY),
  ]);
  await expectLocalFiles('plugged');
  await succeed(`replay plugged ${firstRunOf('plugged', 'min-conflicts')}`);
});
