import type { Command } from 'commander';
import { type Check, diagnoseLab, type LabDiagnosis } from '../../api/doctor.js';
import { examples, positiveNumber } from '../arguments.js';
import { printJson } from '../output/lab-format.js';

const STATUS: Record<Check['status'], string> = { passed: 'ok', failed: 'FAILED', skipped: 'skipped' };

function describe({ lab, ok, checks, sweeps }: LabDiagnosis): string {
  const lines = checks.map(({ name, status, message }) =>
    `${STATUS[status].padEnd(9)}${name.padEnd(13)}${message}`.trimEnd(),
  );
  lines.push('', ok ? `Lab ${lab} works.` : `Lab ${lab} failed a check. Once that is mended, run doctor again.`);
  const removals = sweeps.map((id) => `  sawsweep delete ${id} --lab ${lab} --yes`);
  if (ok) lines.push('The test sweeps stay in the lab. Someone with its DeleterPolicy can remove them:', ...removals);
  return lines.join('\n');
}

async function showDiagnosis({ lab, json, timeout }: { lab: string; json?: boolean; timeout?: number }): Promise<void> {
  const onCheck = (name: string): void => console.error(`Checking: ${name}`);
  const diagnosis = await diagnoseLab(lab, { timeout, onCheck: process.stderr.isTTY ? onCheck : undefined });
  if (json) printJson(diagnosis);
  else console.log(describe(diagnosis));
  if (!diagnosis.ok) process.exitCode = 1;
}

export default function doctorCommand(command: Command): void {
  command
    .requiredOption('--lab <name>', 'the lab to check')
    .option(
      '--timeout <seconds>',
      'give up on a test sweep that makes no progress for this long (default: 120)',
      positiveNumber,
    )
    .option('--json', 'print JSON')
    .addHelpText('after', examples('doctor --lab dev', 'doctor --lab dev --json'))
    .action(showDiagnosis);
}
