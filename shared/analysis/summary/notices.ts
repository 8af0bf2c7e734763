import { budgetOf, hasTimeLimit } from '../../plan/manifest.js';
import { counted, formatCount } from '../../support/numbers.js';
import { namedFew } from '../rank/verdict.js';
import { sum } from '../statistics/intervals.js';
import { formatRange } from '../tables/format.js';
import { copiesNotice } from '../tally/distinct.js';
import { TIME_LIMIT_NOTE } from '../timing.js';
import type { Summary } from './summary.js';

/** A spec that sets maxSteps or maxSeconds expects it to end the unsolved runs. This says when maxEvaluations did. */
function budgetNotice({ manifest: { spec }, cells }: Summary): string | undefined {
  const budgets = spec.problems.map((problem) => budgetOf(spec, problem));
  const ended = cells.flatMap((row, algorithm) =>
    row.flatMap((cell, problem) => {
      const budget = budgets[problem];
      const hasOtherBudget = (budget.maxSteps ?? budget.maxSeconds) !== undefined;
      return cell?.counts.outOfEvaluations && hasOtherBudget ? [{ algorithm, budget, ...cell.counts }] : [];
    }),
  );
  if (ended.length === 0) return undefined;
  const runs = sum(ended.map((each) => each.outOfEvaluations));
  const names = namedFew([...new Set(ended.map(({ algorithm }) => spec.algorithms[algorithm].name))]);
  const limit = formatRange(ended.map(({ budget }) => budget.maxEvaluations));
  const maxSteps = ended.flatMap(({ budget }) => budget.maxSteps ?? []);
  const steps = formatCount(sum(ended.map((each) => each.stepsOutOfEvaluations)) / runs);
  const when =
    maxSteps.length === ended.length
      ? `after ${runs > 1 ? 'a mean of ' : ''}${steps} of the ${formatRange(maxSteps)} steps that maxSteps allows`
      : `before ${maxSteps.length > 0 ? 'maxSteps or ' : ''}maxSeconds was reached`;
  return `The budget maxEvaluations (${limit}) ended ${counted(runs, 'run')} of ${names}, ${when}. To remove that limit, set "maxEvaluations: none".`;
}

function copiesInSweepNotice({ manifest: { spec }, contentIds }: Summary): string | undefined {
  const problems = [...spec.problems.keys()];
  const notice = copiesNotice(contentIds, problems);
  if (!notice || !problems.some((problem) => copiesNotice(contentIds, [problem])))
    return spec.algorithms.length > 1 ? notice : undefined;
  return `${notice} The figures of a problem still include its copies, so their intervals are too narrow.`;
}

function failureNotice({ failures = [] }: Summary): string | undefined {
  if (failures.length === 0) return undefined;
  const names = failures.map(({ algorithm }) => algorithm).join(', ');
  return `${counted(failures.length, 'algorithm')} failed, and ${failures.length > 1 ? 'have' : 'has'} no runs in these results: ${names}.`;
}

/** Names each native program that crashed or gave an unusable answer, with its first error. */
function programNotices({ manifest: { spec }, cells }: Summary): string[] {
  return cells.flatMap((row, algorithm) => {
    const failed = row.flatMap((cell) => (cell?.counts.failed ? cell.counts : []));
    if (failed.length === 0) return [];
    // A program's output may hold control characters, which must not reach a terminal.
    const firstFailure = failed[0].firstFailure?.replace(/[\p{Cc}\s]+/gu, ' ').trim();
    const runs = counted(sum(failed.map((each) => each.failed)), 'run');
    return `${spec.algorithms[algorithm].name} failed in ${runs}, and a failed run counts as unsolved. The first failure: ${firstFailure}`;
  });
}

function externalInputNotice({ manifest: { spec }, cells }: Summary): string | undefined {
  const affected = spec.algorithms.filter((_, at) => cells[at].some((cell) => cell?.counts.usingExternalInput));
  if (affected.length === 0) return undefined;
  return `The runs of ${namedFew(affected.map(({ name }) => name))} depend on a file, the environment or Math.random(), so the spec alone cannot repeat them, and they are never reused.`;
}

/** What a reader must know before trusting a sweep's figures. */
export function noticesOf(summary: Summary): string[] {
  const { spec } = summary.manifest;
  return [
    failureNotice(summary),
    ...programNotices(summary),
    externalInputNotice(summary),
    budgetNotice(summary),
    copiesInSweepNotice(summary),
    hasTimeLimit(spec) ? TIME_LIMIT_NOTE : undefined,
  ].filter((notice) => notice !== undefined);
}
