import type { Command } from 'commander';
import { fetchSweep, fetchWhenEnded } from '../../api/lab.js';
import { counted, formatCount } from '../../shared/support/numbers.js';
import { examples, labOption, SWEEP_ID_HELP } from '../arguments.js';
import { showingProgress } from '../output/observer.js';

interface Options {
  lab: string;
  out?: string;
  wait?: boolean;
}

async function fetchNow(id: string, { lab, out }: Options): Promise<void> {
  const { folder, runs, fetchedRuns } = await fetchSweep(lab, id, { out });
  console.error(
    fetchedRuns < runs
      ? `Fetched ${formatCount(fetchedRuns)} of ${counted(runs, 'run')}: the tables are partial. Fetch again later, or run the spec with this folder as --out.`
      : `Fetched all of ${counted(runs, 'run')}.`,
  );
  console.log(folder);
}

async function fetchAtEnd(id: string, { lab, out }: Options): Promise<void> {
  const { folder, failures } = await showingProgress((observer) => fetchWhenEnded(lab, id, { ...observer, out }));
  for (const { algorithm, error } of failures) console.error(`${algorithm} failed: ${error}`);
  if (failures.length > 0) process.exitCode = 1;
  else console.error(`Fetched all of ${counted(folder?.plan.runCount ?? 0, 'run')}.`);
  console.log(folder?.path);
}

export default function fetchCommand(command: Command): void {
  command
    .argument('<id>', SWEEP_ID_HELP)
    .addOption(labOption())
    .option('--out <dir>', 'the results folder (default: results/<sweep id>)')
    .option('--wait', 'follow the sweep until it is complete')
    .addHelpText('after', examples('fetch paper --lab dev --wait --out results/paper'))
    .action((id: string, options: Options) => (options.wait ? fetchAtEnd : fetchNow)(id, options));
}
