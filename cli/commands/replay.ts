import { type Command, Option } from 'commander';
import { type ReplayOptions, type RunName, replayRun } from '../../api/replay.js';
import type { RunRecord } from '../../shared/plan/run-record.js';
import { bestPenalty, isSolved } from '../../shared/search/outcome.js';
import { SawsweepError } from '../../shared/support/errors.js';
import { formatCount } from '../../shared/support/numbers.js';
import { examples, positiveInteger } from '../arguments.js';

interface Options {
  plugin?: string[];
  engine?: ReplayOptions['engine'];
}

function verdictOf(record: RunRecord, isNative: boolean): string {
  const values = record.values.map((value) => value ?? '-').join(' ');
  const spent = `after ${isNative ? `${record.cpuSeconds?.toFixed(3)} CPU seconds` : `${formatCount(record.evaluations)} evaluations`}`;
  return isSolved(record)
    ? `Solved ${spent}. Solution: ${values}`
    : `Not solved ${spent}. Best penalty ${bestPenalty(record)}, with: ${values}`;
}

async function showReplay(dir: string, name: RunName, { plugin, engine }: Options): Promise<void> {
  const options = { plugins: plugin, engine, onNotice: console.error };
  const { repeated, stored, matches, isNative } = await replayRun(dir, name, options);
  console.log(`${name.algorithm} on ${name.problem}, instance ${name.instance}, run ${name.run}\n`);
  if (isNative) console.log('A native program is not run again. A stored solution is checked against the instance.');
  else {
    console.log('evaluation  penalty');
    for (const { evaluation, penalty } of repeated.trace) {
      console.log(`${String(evaluation).padStart(10)}  ${String(penalty).padStart(7)}`);
    }
  }
  console.log(`\n${verdictOf(repeated, isNative)}`);
  if (!stored) throw new SawsweepError(`${dir} has no stored result for this run yet. Finish the sweep to check it.`);
  if (stored.failure) console.log(stored.failure);
  if (!matches) {
    throw new SawsweepError(`The replay differs from the stored run, which is: ${verdictOf(stored, isNative)}`);
  }
  if (stored.stop === 'seconds' && !isNative) console.log('The time limit stopped the stored run at this point.');
  console.log('This matches the stored result.');
}

export default function replayCommand(command: Command): void {
  command
    .argument('<dir>', 'a results folder')
    .argument('<algorithm>', 'its name in runs.csv')
    .argument('<problem>', 'its name in runs.csv')
    .argument('<instance>', 'from 1', positiveInteger)
    .argument('<run>', 'from 1', positiveInteger)
    .option('--plugin <files...>', "the sweep's plug-ins, where the folder has no copy of them")
    .addOption(
      new Option(
        '--engine <name>',
        'what repeats the run (default: plain, but kernel for a long or timed run)',
      ).choices(['kernel', 'plain']),
    )
    .addHelpText('after', examples('replay results/mine exp22 E-n15-d15-p0.30 1 1'))
    .action((dir: string, algorithm: string, problem: string, instance: number, run: number, options: Options) =>
      showReplay(dir, { algorithm, problem, instance, run }, options),
    );
}
