import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { positiveNumber } from '../../cli/arguments.js';
import { exitCodeAfterReporting } from '../../cli/output/report-error.js';
import { loadSpec } from '../../shared/plan/load-spec.js';
import { CLI } from '../support/cli.js';
import { commandEnvironment } from './emulator/clients.js';
import { DEFAULT_WAIT_SCALE } from './emulator/event-source.js';
import { Faults } from './emulator/faults.js';
import { type EmulatedLab, startLab } from './emulator/lab.js';
import { describeCounts, describeLab } from './emulator/report.js';
import { synthesize } from './emulator/synthesize.js';

type Context = Record<string, string>;

interface Options {
  faults?: number;
  context?: Context;
  writeScale: number;
  waitScale: number;
  mayDelete?: boolean;
  logs?: boolean;
}

function seed(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

function addToContext(pair: string, context?: Context): Context {
  const [, key, value] = /^(\w+)=(.*)$/.exec(pair) ?? [];
  if (!key) throw new InvalidArgumentError('Give it as KEY=VALUE.');
  return { ...context, [key]: value };
}

/** A lab that lives for one command might as well be deployed for it. The command itself reports a bad spec. */
async function pluginsFor([command, spec]: string[]): Promise<Context> {
  if (command !== 'run' && command !== 'plan') return {};
  const loaded = await loadSpec(spec).catch(() => undefined);
  return { plugins: loaded?.manifest.spec.plugins.map(({ file }) => resolve(dirname(spec), file)).join() ?? '' };
}

async function runCommand(lab: EmulatedLab, args: string[], interrupted: Promise<unknown>): Promise<number> {
  const env = { ...process.env, ...commandEnvironment(lab.variables) };
  const child = spawn(process.execPath, [CLI, ...args], { env, stdio: 'inherit' });
  process.once('SIGTERM', () => child.kill());
  const [code] = await once(child, 'exit');
  // After --detach, the sweep is still running.
  if (code === 0) await Promise.race([lab.drained(), interrupted]);
  return code ?? 1;
}

async function stayUp(lab: EmulatedLab, interrupted: Promise<unknown>): Promise<number> {
  console.error('The emulated lab is up until Ctrl-C. In another terminal:');
  console.log('unset AWS_PROFILE');
  for (const [name, value] of Object.entries(lab.variables)) console.log(`export ${name}=${value}`);
  console.log(`# With the deleters' policy too: AWS_ACCESS_KEY_ID=${lab.ownerVariables.AWS_ACCESS_KEY_ID}`);
  await interrupted;
  return 0;
}

async function emulate(args: string[], options: Options): Promise<void> {
  // npm starts scripts in the package's folder, and the user's paths are relative to where they typed.
  process.chdir(process.env.INIT_CWD ?? '.');
  const directory = mkdtempSync(join(tmpdir(), 'sawsweep-lab-'));
  process.once('exit', () => rmSync(directory, { recursive: true, force: true }));
  const assembly = synthesize(
    { ...(options.context?.uploadPlugins ? {} : await pluginsFor(args)), ...options.context },
    directory,
  );
  const lab = await startLab(assembly, (name, line) => options.logs && console.error(`${name} ${line}`));
  lab.scaleWrites(options.writeScale);
  lab.scaleWaits(options.waitScale);
  if (options.mayDelete) lab.variables = lab.ownerVariables;
  const faults = options.faults === undefined ? undefined : new Faults(options.faults);
  lab.gateway.interceptor = faults?.intercept;

  const interrupted = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
  process.exitCode = await (args.length > 0 ? runCommand(lab, args, interrupted) : stayUp(lab, interrupted));
  if (lab.gateway.requests.size > 0) console.error(`\n${await describeLab(lab)}`);
  if (faults) console.error(`\n${describeCounts('Injected', faults.counts)}`);
  await lab.stop();
}

await new Command('npm run emulate --')
  .description('Start the emulated lab "dev", run a sawsweep command against it, and stop it.')
  .argument('[args...]', "sawsweep's arguments; without any, the lab stays up")
  .option('--faults <seed>', 'inject faults', seed)
  .option('-c, --context <key=value>', 'an option of the stack, as for cdk deploy', addToContext)
  .option('--write-scale <factor>', "multiply the table's limits on writes, which are AWS's", positiveNumber, 1)
  .option('--wait-scale <factor>', "multiply SQS's waits before a redelivery", positiveNumber, DEFAULT_WAIT_SCALE)
  .option('--may-delete', "give the command the deleters' policy too")
  .option('--logs', "print the functions' logs")
  .addHelpText('after', '\nExample:\n  npm run emulate -- --faults 1 run paper --lab dev')
  .passThroughOptions()
  .exitOverride()
  .action(emulate)
  .parseAsync()
  .catch((error) => process.exit(exitCodeAfterReporting(error)));
