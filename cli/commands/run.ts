import { type Command, InvalidArgumentError, Option } from 'commander';
import { runSweep, type SweepOptions, submitSweep } from '../../api/run-sweep.js';
import { splitWords } from '../../shared/plan/spec/algorithms/command-line.js';
import { messageOf } from '../../shared/support/errors.js';
import type { Shard } from '../../shared/sweep/shards.js';
import { examples, positiveInteger, positiveNumber } from '../arguments.js';
import { showingProgress } from '../output/observer.js';
import { addReuseOptions, printFailures, printResults } from '../output/run-output.js';

interface Options extends SweepOptions {
  detach?: boolean;
  json?: boolean;
}

const THIS_MACHINE = ['workers', 'engine', 'shard'];

function shardOf(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count) throw new InvalidArgumentError('Give I/N, such as 3/7, with I from 1 to N.');
  return { index, count };
}

function sbatchWords(text: string): string[] {
  try {
    return splitWords(text);
  } catch (error) {
    throw new InvalidArgumentError(`It ${messageOf(error)}`);
  }
}

function misuseOf({ lab, slurm, sbatch, detach, maxCost, extend, out }: Options): string | undefined {
  if (out === '') return '--out needs the name of a folder';
  if (extend && out === undefined) return '--extend needs --out DIR, the folder to extend';
  if (maxCost && lab === undefined) return '--max-cost needs --lab NAME';
  if (sbatch && !slurm) return '--sbatch needs --slurm N';
  if (detach && lab === undefined && !slurm) return '--detach needs --lab NAME or --slurm N';
  if (detach && lab !== undefined && out !== undefined)
    return '--detach cannot be used with --out on a lab: give it to fetch';
  return undefined;
}

async function run(spec: string, { detach, json, ...options }: Options): Promise<void> {
  const { lab, slurm, shard } = options;
  const share = shard && `shard ${shard.index} of ${shard.count}`;
  const where = (share && `, ${share}`) || (slurm && ' on SLURM') || (lab === undefined ? '' : ` in lab ${lab}`);
  if (detach)
    return console.log(await showingProgress((observer) => submitSweep(spec, { ...options, ...observer }), where));
  const sweep = await showingProgress((observer) => runSweep(spec, { ...options, ...observer }), where);
  if (!share || json) return printResults(sweep, { json });
  printFailures(sweep.failures);
  console.error(`The runs of ${share} are in ${sweep.folder}. To join the shards, run the spec with --reuse for each.`);
}

export default function runCommand(command: Command): void {
  command
    .argument('<spec>', 'a YAML or JSON file, an earlier manifest.json, or "paper"')
    .option('--out <dir>', 'the results folder (default: results/<sweep id>)')
    .addOption(new Option('--json', 'print the id, the folder and the rows of summary.csv as JSON').conflicts('detach'))
    .option('--keep-going', 'let an algorithm whose plug-in fails do so alone; the exit code is then 1');
  addReuseOptions(command)
    .option('--extend', "make --out, which holds another sweep, this sweep's folder; its runs are kept and reused")
    .option('--shard <i/n>', 'compute only share I of N, from 1; --reuse joins the shares', shardOf)
    .option('--workers <n>', 'threads on this machine (default: all cores)', positiveInteger)
    .addOption(
      new Option('--engine <name>', 'what computes the runs here; results are the same').choices(['kernel', 'plain']),
    )
    .addOption(new Option('--lab <name>', "run on this lab's AWS stack").conflicts([...THIS_MACHINE, 'slurm']))
    .option('--max-cost <usd>', 'with --lab: stop the sweep when it has cost this much', positiveNumber)
    .addOption(
      new Option('--slurm <n>', 'run as a SLURM job array of N tasks')
        .argParser(positiveInteger)
        .conflicts(THIS_MACHINE),
    )
    .option('--sbatch <args>', 'with --slurm: options for sbatch; can be repeated', (text, earlier: string[] = []) => [
      ...earlier,
      ...sbatchWords(text),
    ])
    .option('--detach', "with --lab or --slurm: submit, print the sweep's id and leave")
    .addHelpText(
      'after',
      examples(
        'run paper',
        'run my-sweep.yaml --out results/mine --workers 4',
        'run grown.yaml --out results/mine --extend',
        'run candidates.yaml --keep-going --json',
        'run paper --slurm 20 --sbatch "--time=1:00:00 --cpus-per-task=4"',
        'run paper --lab dev --max-cost 1',
      ),
    )
    .action((spec: string, options: Options) => {
      const misuse = misuseOf(options);
      return misuse ? command.error(`error: ${misuse}`) : run(spec, options);
    });
}
