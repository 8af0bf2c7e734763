import { createReadStream, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { parseSummaryCsv, type SummaryRow } from '../../shared/analysis/csv/cell-rows.js';
import { OUTPUT_FILES } from '../../shared/analysis/outputs.js';
import { sum } from '../../shared/analysis/statistics/intervals.js';
import type { Overview } from '../../shared/analysis/tables/overview.js';
import { InputError } from '../../shared/support/errors.js';
import { counted, formatCount } from '../../shared/support/numbers.js';
import { decodeText } from '../../shared/support/text.js';
import { aggregate } from '../../shared/sweep/aggregate.js';
import { RUNS_KEY } from '../../shared/sweep/keys.js';
import { readFailures } from './failures.js';
import type { ResultsFolder } from './folder/results-folder.js';

/** Counts the lines of runs.csv that have a digit, which the header lacks. */
async function rowsOf(path: string): Promise<number> {
  let lines = 0;
  for await (const line of createInterface({ input: createReadStream(path, 'latin1') })) if (/\d/.test(line)) lines++;
  return lines;
}

/** Finds the output file that holds the most runs, as far as the CSV files tell. */
async function fullestOutput(path: string): Promise<{ file: string; runs?: number } | undefined> {
  const present = [RUNS_KEY, ...OUTPUT_FILES].filter((file) => existsSync(join(path, file)));
  if (present.length === 0) return undefined;
  const counts: { file: string; runs?: number }[] = [{ file: present[0] }];
  if (present.includes(RUNS_KEY)) counts.push({ file: RUNS_KEY, runs: await rowsOf(join(path, RUNS_KEY)) });
  if (present.includes('summary.csv'))
    counts.push({ file: 'summary.csv', runs: sum(readSummaryRows(path).map(({ runs }) => runs || 0)) });
  return counts.sort((a, b) => (b.runs ?? -1) - (a.runs ?? -1))[0];
}

export async function storedRunCount({ plan, results }: ResultsFolder): Promise<number> {
  return plan.runsDone(await results.pending({ start: 0, end: plan.jobCount }));
}

/** Refuses if the outputs in `out` hold more runs than the `stored` ones of the folder. */
export async function refuseFewerRuns(out: string, { path, plan }: ResultsFolder, stored: number): Promise<void> {
  const output = stored < plan.runCount && (await fullestOutput(out));
  if (!output || (output.runs ?? plan.runCount) <= stored) return;
  const holds = output.runs === undefined ? 'may hold more runs' : `holds ${counted(output.runs, 'run')}`;
  throw new InputError(
    `${join(out, output.file)} ${holds}, and ${join(path, 'store')} has only ${formatCount(stored)}: job results are missing or damaged. Nothing was replaced. Restore the store, run the sweep again to compute them, or move the outputs away.`,
  );
}

/** Writes the output files from the stored runs, unless the present files hold more runs. Returns how many it wrote. */
export async function writeOutputs(folder: ResultsFolder): Promise<number> {
  const stored = await storedRunCount(folder);
  await refuseFewerRuns(folder.path, folder, stored);
  return aggregate(folder, { partial: stored < folder.plan.runCount, failures: readFailures(folder) });
}

/** The main result of a finished sweep on about one screen, and its warnings. */
export function readOverview(folder: string): Pick<Overview, 'markdown' | 'warnings'> {
  const { markdown, warnings }: Overview = JSON.parse(readFileSync(join(folder, 'overview.json'), 'utf8'));
  return { markdown, warnings };
}

/** The rows of a folder's summary.csv, as objects. */
export const readSummaryRows = (folder: string): SummaryRow[] =>
  parseSummaryCsv(decodeText(readFileSync(join(folder, 'summary.csv'))));
