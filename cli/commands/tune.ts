import { join } from 'node:path';
import type { Command } from 'commander';
import { loadSweep } from '../../backends/local/load-sweep.js';
import { BEST_KEY, type LocalTuneOptions, tuneLocally } from '../../backends/local/tune.js';
import { SawsweepError } from '../../shared/support/errors.js';
import { formatDuration } from '../../shared/support/numbers.js';
import { describeProgress, formatTuning } from '../../shared/tuning/text.js';
import type { TuneProgress } from '../../shared/tuning/tuning.js';
import { examples, positiveInteger } from '../arguments.js';
import { addReuseOptions } from '../output/run-output.js';
import { printMarkdown } from '../output/terminal.js';

const INTERVAL_MS = 8000;

/** A race has no known end to draw a bar to. It gets a line when its field changes, and one now and then. */
function progressLines(): { update(progress: TuneProgress): void; stop(): void } {
  const start = performance.now();
  let latest: TuneProgress | undefined;
  const show = (): void => {
    if (latest) console.error(`${describeProgress(latest)}, ${formatDuration((performance.now() - start) / 1000)}`);
    ticker.refresh();
  };
  const ticker = setInterval(show, INTERVAL_MS).unref();
  return {
    update(progress) {
      const hasChanged = progress.survivors !== latest?.survivors || progress.stage !== latest.stage;
      latest = progress;
      if (hasChanged) show();
    },
    stop: () => clearInterval(ticker),
  };
}

async function tune(spec: string, options: LocalTuneOptions & { json?: boolean }): Promise<void> {
  const loaded = await loadSweep(spec);
  for (const note of loaded.notes) console.error(note);
  const lines = progressLines();
  const interrupt = new AbortController();
  process.once('SIGINT', () =>
    interrupt.abort(new SawsweepError('Interrupted. Finished jobs are stored, and the same command continues.')),
  );
  const watching = { onProgress: lines.update, onNotice: console.error, signal: interrupt.signal };
  const { tuning, folder } = await tuneLocally(loaded, { ...options, ...watching }).finally(lines.stop);
  if (options.json) {
    for (const note of tuning.notes) console.error(note);
    console.log(JSON.stringify(tuning, null, 2));
  } else printMarkdown(formatTuning(tuning));
  console.error(`\nThe winner's spec is ${join(folder, BEST_KEY)}.`);
}

export default function tuneCommand(command: Command): void {
  command
    .argument('<spec>', 'a YAML or JSON file, or "paper"')
    .option('--out <dir>', 'the folder for the runs and best.yaml (default: results/<name>-tune-<hash>)')
    .option('--extend', 'with --out: let a folder that holds another race or sweep become this one, keeping its runs')
    .option('--budget <evaluations>', 'for the race (default: about a seventh of a large grid)', positiveInteger)
    .option('--workers <n>', 'threads on this machine (default: all cores)', positiveInteger)
    .option('--json', 'print the result as JSON');
  addReuseOptions(command)
    .addHelpText('after', examples('tune grid.yaml --out results/race', 'run results/race/best.yaml'))
    .action((spec: string, options: LocalTuneOptions) => {
      if (options.extend && options.out === undefined)
        command.error('error: --extend needs --out DIR, the folder to extend');
      return tune(spec, options);
    });
}
