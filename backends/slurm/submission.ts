import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkFormatVersion } from '../../shared/support/versions.js';
import { readIfPresent, writeWhole } from '../local/folder/files.js';

export const SLURM_FOLDER = 'store/slurm';
const SUBMISSION_KEY = `${SLURM_FOLDER}/submission.json`;

const LOGS_SHOWN = 3;
const LINES_SHOWN = 8;

/** What a results folder records of its latest job array. The tasks read their work from this record. */
export interface ArraySubmission {
  formatVersion: number;
  sweep: string;
  /** The name of the array and of the join, which no other submission shares. */
  jobName: string;
  tasks: number;
  /** The sweep's jobs that the tasks divide between them. */
  jobs: number[];
  keepGoing: boolean;
  /** The join sets this once it has written the outputs. */
  isJoined?: true;
}

export function readSubmission(path: string): ArraySubmission | undefined {
  const bytes = readIfPresent(join(path, SUBMISSION_KEY));
  const submission: ArraySubmission | undefined = bytes && JSON.parse(Buffer.from(bytes).toString());
  if (submission) checkFormatVersion(submission.formatVersion, join(path, SUBMISSION_KEY));
  return submission;
}

export function writeSubmission(path: string, submission: ArraySubmission): Promise<void> {
  return writeWhole(path, SUBMISSION_KEY, [JSON.stringify(submission)], { durable: true });
}

/** The ends of a few logs. A task that succeeds prints nothing of its own, so they say why the others ended. */
export function describeLogs(path: string): string[] {
  const folder = join(path, SLURM_FOLDER);
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => name.endsWith('.log'))
    .map((name) => ({ file: join(folder, name), text: readFileSync(join(folder, name), 'utf8').trim() }))
    .filter(({ text }) => text !== '')
    .slice(0, LOGS_SHOWN)
    .flatMap(({ file, text }) => [`${file} ends with:`, ...text.split('\n').slice(-LINES_SHOWN).map(indent)]);
}

const indent = (line: string): string => `  ${line}`;
