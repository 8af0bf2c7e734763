import type { RunIndex, RunRecord } from '../plan/run-record.js';
import type { Improvement, Stop } from '../search/outcome.js';
import type { VarintReader, VarintWriter } from './varint.js';

// docs/stored-formats.md gives the layout.

/** An optional member of a stored run. A flag says whether it is there. */
interface Field {
  isIn(record: RunRecord): boolean;
  write(record: RunRecord, out: VarintWriter): void;
  read(record: RunRecord, input: VarintReader): void;
}

type KeyOf<Value> = {
  [Key in keyof RunRecord]-?: Required<RunRecord>[Key] extends Value ? Key : never;
}[keyof RunRecord];

/** `scale` gives the stored units in one unit of the record. */
function count(
  key: KeyOf<number>,
  scale: (record: RunRecord) => number = () => 1,
  applies: (record: RunRecord) => boolean = () => true,
): Field {
  return {
    isIn: (record) => record[key] !== undefined && applies(record),
    write: (record, out) => out.write(Math.round((record[key] as number) * scale(record))),
    read(record, input) {
      record[key] = input.read() / scale(record);
    },
  };
}

function flag(key: KeyOf<boolean>): Field {
  return {
    isIn: (record) => record[key] === true,
    write() {},
    read(record) {
      record[key] = true;
    },
  };
}

const STOP_CODES: readonly Stop[] = ['solved', 'evaluations', 'steps', 'seconds', 'gave-up'];

const stop: Field = {
  isIn: (record) => record.stop !== undefined,
  write: (record, out) => out.write(STOP_CODES.indexOf(record.stop as Stop)),
  read(record, input) {
    record.stop = STOP_CODES[input.read()];
  },
};

const failure: Field = {
  isIn: (record) => record.failure !== undefined,
  write: (record, out) => out.writeText(record.failure as string),
  read(record, input) {
    record.failure = input.readText();
  },
};

const isTimedAlone = (record: RunRecord): boolean => record.timedFrom === undefined;

/** A field's position is its flag, so a new field goes at the end. */
const FIELDS: readonly Field[] = [
  count('steps'),
  count('checks'),
  // A shared time is in picoseconds for each evaluation. Its runs then repeat one number, which gzip stores once.
  count(
    'cpuSeconds',
    (record) => 1e12 / record.evaluations,
    (record) => !isTimedAlone(record),
  ),
  flag('uncounted'),
  stop,
  count('timedFrom'),
  count('cpuSeconds', () => 1e6, isTimedAlone),
  flag('marksSteps'),
  flag('usedExternalInput'),
  failure,
];

const SOLUBLE_CODES = [false, true, undefined];
const SOLUBLE_BITS = 2;

const valueCode = (value: number | null): number => (value === null ? 0 : value >= 0 ? 2 * value + 1 : -2 * value);
const valueOfCode = (code: number): number | null => (code === 0 ? null : code % 2 ? (code - 1) / 2 : -code / 2);

export function writeRun(out: VarintWriter, record: RunRecord): void {
  const { soluble, evaluations, trace, values } = record;
  let present = 0;
  for (let bit = 0; bit < FIELDS.length; bit++) if (FIELDS[bit].isIn(record)) present |= 1 << bit;
  out.write((present << SOLUBLE_BITS) | SOLUBLE_CODES.indexOf(soluble));
  out.write(evaluations);
  for (let bit = 0; present >> bit !== 0; bit++) if ((present >> bit) & 1) FIELDS[bit].write(record, out);
  out.write(trace.length);
  let previous: Improvement = { evaluation: 0, penalty: 0 };
  for (const entry of trace) {
    out.write(entry.evaluation - previous.evaluation);
    out.write(Math.abs(entry.penalty - previous.penalty));
    previous = entry;
  }
  out.write(values.length);
  for (const value of values) out.write(valueCode(value));
}

function readTrace(input: VarintReader): Improvement[] {
  const length = input.read();
  const trace: Improvement[] = [{ evaluation: input.read(), penalty: input.read() }];
  for (let last = 0; last < length - 1; last++) {
    trace.push({ evaluation: trace[last].evaluation + input.read(), penalty: trace[last].penalty - input.read() });
  }
  return trace;
}

/** Reads one run. `variables` is given where the number of values is not stored with the run. */
export function readRun(
  input: VarintReader,
  { algorithm, problem, instance, run }: RunIndex,
  variables?: number,
): RunRecord {
  const flags = input.read();
  const [soluble, evaluations] = [SOLUBLE_CODES[flags % (1 << SOLUBLE_BITS)], input.read()];
  const record: RunRecord = { algorithm, problem, instance, run, soluble, evaluations, trace: [], values: [] };
  const present = flags >> SOLUBLE_BITS;
  for (let bit = 0; bit < FIELDS.length; bit++) if ((present >> bit) & 1) FIELDS[bit].read(record, input);
  record.trace = readTrace(input);
  for (let left = variables ?? input.read(); left > 0; left--) record.values.push(valueOfCode(input.read()));
  return record;
}
