import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { type Job, lengthOf, positionIn, runsIn } from '../plan/plan.js';
import type { RunRecord } from '../plan/run-record.js';
import { InputError, SawsweepError } from '../support/errors.js';
import { checkFormatVersion, FORMAT_VERSION } from '../support/versions.js';
import { resultKey } from './keys.js';
import { type ResultHeader, readFormat1Header, upgradeRun } from './older-formats/runs.js';
import { readRun, writeRun } from './run-codec.js';
import { VarintReader, VarintWriter } from './varint.js';

// docs/stored-formats.md gives the layout. The gzip checksum exposes a torn write. `sweep` is the sweep's id.

/** A complete job result lies in the wrong place. It may be the only copy, so it is never overwritten. */
export class ForeignResult extends InputError {
  constructor(
    private readonly job: number,
    private readonly problem: string,
  ) {
    super(`The result of job ${job} ${problem}.`);
  }

  inFolder(root: string): InputError {
    const advice = `Move what was copied into ${join(root, 'store/results')} out of it, and run the sweep again.`;
    return new InputError(`${join(root, resultKey(this.job))} ${this.problem}. ${advice}`);
  }
}

function extentOf({ algorithm, instanceBatch, runs }: Job): number[] {
  return [
    algorithm,
    instanceBatch.problem,
    instanceBatch.instances.start,
    instanceBatch.instances.end,
    runs.start,
    runs.end,
  ];
}

/** `records` are the job's runs, or some of them, by instance and then by run. */
export function encodeJobResult(job: Job, records: readonly RunRecord[], sweep: string): Uint8Array {
  const out = new VarintWriter();
  for (const each of [FORMAT_VERSION, job.index]) out.write(each);
  out.writeText(sweep);
  for (const each of [...extentOf(job), records.length]) out.write(each);
  let next = 0;
  for (const record of records) {
    const position = positionIn(job, record);
    out.write(position - next);
    writeRun(out, record);
    next = position + 1;
  }
  return gzipSync(out.bytes(), { level: 1 });
}

interface Opened extends ResultHeader {
  version: number;
  input: VarintReader;
}

/** Reads the header. Returns undefined if the bytes are damaged or belong to another job of the sweep. */
function open(job: Job, bytes: Uint8Array, sweep: string): Opened | undefined {
  let input: VarintReader;
  try {
    input = new VarintReader(gunzipSync(bytes));
  } catch {
    return undefined;
  }
  if (input.atEnd()) return undefined;
  const version = input.read();
  checkFormatVersion(version, `The result of job ${job.index}`);
  const isThisJob = input.read() === job.index;
  if (version === 1) return isThisJob ? { version, input, ...readFormat1Header(input, job) } : undefined;

  const named = input.readText();
  if (named !== sweep) throw new ForeignResult(job.index, `belongs to the sweep ${named}, not to ${sweep}`);
  if (!isThisJob) return undefined;
  if (extentOf(job).some((each) => input.read() !== each)) {
    throw new ForeignResult(job.index, "holds other runs than the manifest's jobShapes say");
  }
  return { version, input, runs: input.read() };
}

export function isWholeJobResult(job: Job, bytes: Uint8Array, sweep: string): boolean {
  return open(job, bytes, sweep)?.runs === runsIn(job);
}

/** Returns the runs that the bytes hold, which may be only some of the job's, or undefined if the bytes are damaged. */
export function decodeRuns(job: Job, bytes: Uint8Array, sweep: string): RunRecord[] | undefined {
  const opened = open(job, bytes, sweep);
  if (!opened) return undefined;
  const { version, input, runs, variables } = opened;
  const misfit = (): ForeignResult => new ForeignResult(job.index, 'does not fit the manifest');
  const [width, records] = [lengthOf(job.runs), [] as RunRecord[]];
  const place = { algorithm: job.algorithm, problem: job.instanceBatch.problem, instance: 0, run: 0 };
  try {
    for (let position = 0; records.length < runs; position++) {
      if (variables === undefined) position += input.read();
      place.instance = job.instanceBatch.instances.start + Math.floor(position / width);
      place.run = job.runs.start + (position % width);
      records.push(readRun(input, place, variables));
    }
  } catch (error) {
    throw error instanceof SawsweepError ? misfit() : error;
  }
  if (!input.atEnd()) throw misfit();
  if (version < FORMAT_VERSION) for (const record of records) upgradeRun(record, job);
  return records;
}

export function decodeJobResult(job: Job, bytes: Uint8Array, sweep: string): RunRecord[] {
  const records = decodeRuns(job, bytes, sweep);
  if (records?.length !== runsIn(job)) throw new SawsweepError(`The stored result of job ${job.index} is damaged.`);
  return records;
}
