import { join } from 'node:path';
import { startSawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { storedJobs } from './folders.js';
import { FILES, testBackend } from './suite.js';

const folder = scratch(FILES);

testBackend({
  folder,
  start: (args) => startSawsweep(args, { cwd: folder }),
  runFlags: ['--workers', '2'],
  nameOf: (sweep) => [sweep],
  stored: (sweep) => storedJobs(join(folder, sweep)),
});
