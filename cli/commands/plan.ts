import type { Command } from 'commander';
import { type PlanOptions, planSweep, type SweepPlan } from '../../api/plan-sweep.js';
import { counted, formatCount, formatDollars, formatDuration } from '../../shared/support/numbers.js';
import { examples, positiveInteger } from '../arguments.js';
import { formatColumns, printJson } from '../output/lab-format.js';
import { addReuseOptions } from '../output/run-output.js';

type LabEstimate = SweepPlan['aws'];

const SERVICES = {
  lambda: 'Lambda',
  sqs: 'SQS',
  dynamodb: 'DynamoDB',
  s3: 'S3',
  logs: 'Logs',
  total: 'Total',
} as const;

function costTable(aws: LabEstimate): string {
  const requests: Partial<Record<string, number>> = aws.requests;
  const rows = (Object.keys(SERVICES) as (keyof typeof SERVICES)[]).map((service) => [
    SERVICES[service],
    requests[service] ? formatCount(requests[service]) : '',
    formatDollars(aws.cost[service]),
    formatDollars(aws.costBound[service]),
  ]);
  return formatColumns([['Service', 'Requests', 'Estimate', 'Upper bound'], ...rows]);
}

function remarksOn(aws: LabEstimate): string[] {
  const { costMargin, throttled, pollersPerDay, longJobs, measuredSlowdown, refusal } = aws;
  return [
    'These are estimates, from a few seconds of runs here and list prices in us-east-1.',
    'A run that was not solved in those seconds is taken to use its whole budget.',
    measuredSlowdown !== undefined &&
      `As doctor measured, the lab's workers take ${measuredSlowdown.toFixed(2)} times as long as this machine.`,
    longJobs > 0 &&
      !refusal &&
      `${counted(longJobs, 'job')} could pass the worker's timeout, and would go to the long worker.`,
    'The upper bound lets every run use its whole budget. It leaves out retries, storage and download traffic.',
    `The sweep can exceed a --max-cost by ${formatDollars(costMargin)} at most.`,
    pollersPerDay > 0 &&
      `Lambda includes the lab's pollers, which also cost ${formatDollars(pollersPerDay)} a day while idle.`,
    throttled >= 0.01 &&
      `Workers would wait for the table ${Math.round(100 * throttled)}% of their time, which is billed. A larger runsPerJob or fewer workers cost less.`,
    refusal && `\nThe lab would refuse this sweep. ${refusal}`,
  ].filter((remark) => typeof remark === 'string');
}

function describe({ id, algorithms, problems, runs, reusedRuns, jobs, local, aws }: SweepPlan): string {
  const about = (seconds: number): string => `about ${formatDuration(Math.max(1, seconds))}`;
  const reused =
    reusedRuns > 0 ? `\n${counted(reusedRuns, 'run')} can be reused, and the estimates are for the rest.` : '';
  return `Sweep ${id}: ${counted(runs, 'run')} of ${counted(algorithms, 'algorithm')} on ${counted(problems, 'problem')}, in ${counted(jobs, 'job')}.${reused}

Here:   ${about(local.seconds)} with ${counted(local.workers, 'worker')}
On AWS: ${about(aws.seconds)} with up to ${counted(aws.concurrency, 'worker')} of ${formatCount(aws.workerMemory)} MB

${costTable(aws)}

${remarksOn(aws).join('\n')}`;
}

async function showPlan(spec: string, options: PlanOptions & { json?: boolean }): Promise<void> {
  const plan = await planSweep(spec, { ...options, onNotice: console.error });
  if (options.json) printJson(plan);
  else console.log(describe(plan));
}

export default function planCommand(command: Command): void {
  command
    .argument('<spec>', 'a YAML or JSON file, or "paper"')
    .option('--lab <name>', "estimate for this lab's workers (default: those of a lab deployed without options)")
    .option('--concurrency <n>', 'estimate for this many workers on AWS', positiveInteger);
  addReuseOptions(command)
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples('plan paper', 'plan my-sweep.yaml --concurrency 500 --json', 'plan grown.yaml --reuse results/mine'),
    )
    .action(showPlan);
}
