import { join } from 'node:path';
import { useLab } from '../cloud/use-lab.js';
import { FILES, testBackend } from './suite.js';

const { folder, start, command } = useLab({ files: FILES, context: (own) => ({ plugins: join(own, 'parts.ts') }) });

testBackend({
  folder,
  start: (args) => start(args.join(' ')),
  runFlags: ['--lab', 'dev'],
  nameOf: (sweep) => [sweep, '--lab', 'dev'],
  async stored(sweep) {
    const { stdout } = await command(`status ${sweep} --lab dev --json`);
    return stdout ? JSON.parse(stdout).doneRuns : 0;
  },
});
