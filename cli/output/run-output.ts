import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { type AlgorithmFailure, type FinishedSweep, readOverview, readSummaryRows } from '../../api/run-sweep.js';
import { counted } from '../../shared/support/numbers.js';
import { printMarkdown } from './terminal.js';

/** Adds --reuse and --no-reuse. The second only turns off the search of results/, so the two can be combined. */
export function addReuseOptions(command: Command): Command {
  const asked: string[] = [];
  const settle = (): void => void command.setOptionValue('reuse', asked.length > 0 && asked);
  return command
    .option('--reuse <dir>', 'take the runs that this results folder, or folder of them, holds; can be repeated')
    .option('--no-reuse', 'leave out the other folders in results/, which are used unless there is --out')
    .on('option:reuse', (dir: string) => {
      asked.push(dir);
      settle();
    })
    .on('option:no-reuse', () => {
      command.setOptionValue('reuseUnasked', false);
      settle();
    });
}

export function printTables(folder: string): void {
  printMarkdown(readFileSync(join(folder, 'tables.md'), 'utf8'));
}

export function printFailures(failures: readonly AlgorithmFailure[]): void {
  if (failures.length === 0) return;
  console.error(`\n${counted(failures.length, 'algorithm')} failed:`);
  for (const { algorithm, error } of failures) console.error(`  ${algorithm}: ${error.replaceAll('\n', '\n    ')}`);
  process.exitCode = 1;
}

/** A terminal gets one screen, a pipe the whole of tables.md, and `json` the rows of summary.csv. */
export function printResults({ id, folder, failures }: FinishedSweep, { json }: { json?: boolean }): void {
  const { markdown, warnings } = readOverview(folder);
  const isOverview = !json && process.stdout.isTTY;
  if (json) console.log(JSON.stringify({ id, folder, cells: readSummaryRows(folder), failures }, null, 2));
  else if (isOverview) printMarkdown(markdown);
  else printTables(folder);
  for (const warning of warnings) console.error(`Warning: ${warning}`);
  printFailures(failures);
  const tables = isOverview ? ' All tables are in tables.md.' : '';
  console.error(`\nResults are in ${folder}. Open report.html there in a browser.${tables}`);
}
