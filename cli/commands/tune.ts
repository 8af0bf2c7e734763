import { join } from 'node:path';
import { type Command, Option } from 'commander';
import { BEST_KEY, PAGE_KEY, type TuneOptions, tuneSweep } from '../../api/tune.js';
import { MEASURE_KEYS } from '../../shared/analysis/measures.js';
import { SawsweepError } from '../../shared/support/errors.js';
import { formatDuration } from '../../shared/support/numbers.js';
import type { TuneProgress } from '../../shared/tuning/result.js';
import { describeProgress, formatTuning } from '../../shared/tuning/text.js';
import { examples, positiveInteger, positiveNumber } from '../arguments.js';
import { addReuseOptions } from '../output/run-output.js';
import { printMarkdown } from '../output/terminal.js';

const INTERVAL_MS = 8000;

type Options = TuneOptions & { json?: boolean };

const milestoneOf = ({ stage, survivors, search }: TuneProgress): string =>
  search ? `${search.entry} ${search.iteration}` : `${stage} ${survivors}`;

/** A race has no known end for a progress bar, so it gets a line whenever something has changed, and at intervals. */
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
      const hasChanged = !latest || milestoneOf(progress) !== milestoneOf(latest);
      latest = progress;
      if (hasChanged) show();
    },
    stop: () => clearInterval(ticker),
  };
}

async function tune(spec: string, { json, ...options }: Options): Promise<void> {
  const lines = progressLines();
  const interrupt = new AbortController();
  const stop = (): void =>
    interrupt.abort(new SawsweepError('Interrupted. Finished jobs are stored, and the same command continues.'));
  let isListening = false;
  function onProgress(progress: TuneProgress): void {
    // Until the race has begun there is nothing to finish, so Ctrl-C may end the process at once.
    if (!isListening) process.once('SIGINT', stop);
    isListening = true;
    lines.update(progress);
  }
  const watching = { onProgress, onNotice: console.error, signal: interrupt.signal };
  const { folder, ...tuning } = await tuneSweep(spec, { ...options, ...watching }).finally(lines.stop);
  if (json) {
    for (const note of tuning.notes) console.error(note);
    console.log(JSON.stringify(tuning, null, 2));
  } else printMarkdown(formatTuning(tuning));
  const page = tuning.entries ? ` ${join(folder, PAGE_KEY)} plots the score against each parameter.` : '';
  console.error(`\nThe winner's spec is ${join(folder, BEST_KEY)}.${page}`);
}

function misuseOf({ extend, out, maxCost, lab }: Options): string | undefined {
  if (extend && out === undefined) return '--extend needs --out DIR, the folder to extend';
  return maxCost && lab === undefined ? '--max-cost needs --lab NAME' : undefined;
}

export default function tuneCommand(command: Command): void {
  const trials = "the budget in trials, each one setting's runs on one instance (default with ranges: 300 a parameter)";
  command
    .argument('<spec>', 'a YAML or JSON file with ranges such as {between: [0.01, 1], log: true}, or with a grid')
    .option('--out <dir>', 'the folder for the runs and best.yaml (default: results/<name>-tune-<hash>)')
    .option('--extend', "make --out, which holds another race, this race's folder; its runs are kept and reused")
    .addOption(new Option('--trials <n>', trials).argParser(positiveInteger).conflicts('budget'))
    .option('--budget <evaluations>', "a grid's budget (default: about a seventh of a large grid)", positiveInteger)
    .addOption(new Option('--measure <name>', 'what to minimise (default: PAR10 in evaluations)').choices(MEASURE_KEYS))
    .option('--workers <n>', 'threads on this machine (default: all cores)', positiveInteger)
    .addOption(new Option('--lab <name>', "run the trials on this lab's AWS stack").conflicts('workers'))
    .option('--max-cost <usd>', 'with --lab: stop when the whole race has cost this much', positiveNumber)
    .option('--json', 'print the result as JSON');
  addReuseOptions(command)
    .addHelpText(
      'after',
      examples(
        'tune ranges.yaml --out results/race',
        'run results/race/best.yaml',
        'tune ranges.yaml --trials 5000 --measure penalty --lab dev --max-cost 2',
      ),
    )
    .action((spec: string, options: Options) => {
      const misuse = misuseOf(options);
      return misuse ? command.error(`error: ${misuse}`) : tune(spec, options);
    });
}
