import type { Command } from 'commander';
import { type InspectOptions, inspectSweep } from '../../api/inspect.js';
import { SawsweepError } from '../../shared/support/errors.js';
import { counted } from '../../shared/support/numbers.js';
import { examples, positiveInteger } from '../arguments.js';
import { Progress } from '../output/progress.js';

type Options = Pick<InspectOptions, 'out' | 'instances' | 'runs' | 'workers'> & {
  algorithm?: string[];
  problem?: string[];
};

const repeatable = (name: string, earlier: string[] = []): string[] => [...earlier, name];

async function inspect(spec: string, { algorithm, problem, ...options }: Options): Promise<void> {
  const interrupt = new AbortController();
  let progress: Progress | undefined;
  const { runs, csv, page } = await inspectSweep(spec, {
    ...options,
    algorithms: algorithm,
    problems: problem,
    signal: interrupt.signal,
    onNotice: (text) => (progress ? progress.note(text) : console.error(text)),
    onProgress(done, total) {
      if (!progress)
        process.once('SIGINT', () => interrupt.abort(new SawsweepError('Interrupted. No file was changed.')));
      progress ??= new Progress(total);
      progress.update(done);
    },
  }).finally(() => progress?.stop());
  console.error(`Recorded ${counted(runs, 'run')} in ${csv}. The plots are in ${page}`);
}

export default function inspectCommand(command: Command): void {
  command
    .argument('<spec>', 'a YAML or JSON file, an earlier manifest.json, or "paper"')
    .requiredOption('--out <dir>', 'the folder for series.csv and series.html')
    .option('--instances <n>', "how many of each problem's instances to take (default: 3)", positiveInteger)
    .option('--runs <n>', 'how many runs to repeat on each instance (default: 3)', positiveInteger)
    .option('--algorithm <name>', 'inspect this algorithm alone; may be repeated', repeatable)
    .option('--problem <name>', 'inspect this problem alone; may be repeated', repeatable)
    .option('--workers <n>', 'threads on this machine (default: all cores)', positiveInteger)
    .addHelpText(
      'after',
      examples(
        'inspect my-sweep.yaml --out inside',
        'inspect paper --algorithm exp15 --algorithm exp43 --runs 10 --out inside',
      ),
    )
    .action(inspect);
}
