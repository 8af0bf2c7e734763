import type { Command } from 'commander';

/** Its module adds the arguments, options and action. Only the chosen one is loaded, which keeps the start quick. */
type Entry = [name: string, description: string, load: () => Promise<{ default: (command: Command) => void }>];

export const COMMANDS: readonly Entry[] = [
  ['new', 'write a plug-in to start from, or the CDK app of a lab', () => import('./commands/new.js')],
  ['run', 'run or resume a sweep', () => import('./commands/run.js')],
  [
    'plan',
    "count a sweep's runs and jobs, and estimate its time and cost here and on AWS",
    () => import('./commands/plan.js'),
  ],
  ['doctor', 'check a deployed lab from end to end, and measure its speed', () => import('./commands/doctor.js')],
  ['list', "list a lab's sweeps, latest first", () => import('./commands/list.js')],
  ['status', "show a lab's sweep: progress, cost so far and failed jobs", () => import('./commands/status.js')],
  ['follow', 'wait for a sweep that is running, and print its results', () => import('./commands/follow.js')],
  ['cancel', 'stop a sweep, keeping its stored runs', () => import('./commands/cancel.js')],
  ['fetch', "download a lab's sweep, finished or not", () => import('./commands/fetch.js')],
  ['delete', 'remove a sweep from a lab, with all that it stored', () => import('./commands/delete.js')],
  [
    'report',
    'write the tables and the report again from stored results, also of an unfinished sweep',
    () => import('./commands/report.js'),
  ],
  ['compare', 'test whether one algorithm is better than another', () => import('./commands/compare.js')],
  ['rank', 'test all algorithms against each other', () => import('./commands/rank.js')],
  [
    'tune',
    'search ranges or a grid for the best settings, and measure them on fresh instances',
    () => import('./commands/tune.js'),
  ],
  [
    'replay',
    'repeat one run, show its improvements and check it against the stored result',
    () => import('./commands/replay.js'),
  ],
  [
    'inspect',
    'repeat a few runs with recording on, and plot what happens in them',
    () => import('./commands/inspect.js'),
  ],
  [
    'export',
    "write a sweep's figures for a paper, its instances for other solvers, or its traces for IOHanalyzer",
    () => import('./commands/export.js'),
  ],
  ['solve', 'solve an instance file exactly, or count its solutions', () => import('./commands/solve.js')],
];
