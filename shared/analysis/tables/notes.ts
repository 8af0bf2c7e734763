import { counted, formatCount } from '../../support/numbers.js';
import type { Family } from '../design/families.js';
import { type Measure, UNCOUNTED_WORK } from '../measures.js';
import { namedFew } from '../rank/verdict.js';
import { ALPHA, sum } from '../statistics/intervals.js';
import type { Findings } from '../summary/findings.js';
import type { SignificanceMark } from '../summary/significance-marks.js';
import { hasUncountedWork, missingRuns, type Summary } from '../summary/summary.js';
import { isPooled, type Unit, unitOf } from '../tally/blocks.js';
import { formatRate } from './format.js';
import { CLOSE, INCOMPLETE, INSOLUBLE, UNCOUNTED } from './table.js';

// This file makes the marks in tables, and the sentences of a caption that explain them.

const MOST_LISTED = 4;

export const sentences = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' ');

export function incompleteMark(summary: Summary, algorithm: number, problem: number): string {
  return missingRuns(summary, algorithm, problem) > 0 ? INCOMPLETE : '';
}

export function uncountedMark({ cells }: Summary, algorithm: number, problem: number, measure: Measure): string {
  return cells[algorithm][problem]?.uncounted.includes(measure) ? UNCOUNTED : '';
}

/** The marks of a figure that covers all problems. */
export function overallMarks(summary: Summary, algorithm: number, measure?: Measure): string {
  const lacksRuns = summary.cells[algorithm].some((_, problem) => incompleteMark(summary, algorithm, problem));
  const isFlattered = measure && hasUncountedWork(summary, algorithm, measure);
  return (isFlattered ? UNCOUNTED : '') + (lacksRuns ? INCOMPLETE : '');
}

export const UNCOUNTED_NOTE = `An algorithm with figures marked ${UNCOUNTED} ${UNCOUNTED_WORK}`;

export const insolubleMark = ({ solubility }: Summary, problem: number): string =>
  solubility[problem].insoluble > 0 ? INSOLUBLE : '';

/** Says how many instances are insoluble, as in "9 of 25 instances are insoluble, so SR is at most 0.640". */
export function describeInsoluble({ manifest, solubility }: Summary, problem: number): string | undefined {
  const { instances } = manifest.spec.problems[problem];
  const { soluble, insoluble } = solubility[problem];
  if (insoluble === 0) return undefined;
  if (insoluble === instances) {
    return `${instances === 1 ? 'the instance is' : `all ${formatCount(instances)} instances are`} insoluble, so an SR of 0 says nothing`;
  }
  const share = `${soluble + insoluble < instances ? 'at least ' : ''}${formatCount(insoluble)} of ${counted(instances, 'instance')}`;
  return `${share} ${insoluble === 1 ? 'is' : 'are'} insoluble, so SR is at most ${formatRate(1 - insoluble / instances)}`;
}

export function insolubleNote(findings: Findings, problems: readonly number[]): string {
  const affected = problems.filter((problem) => insolubleMark(findings, problem));
  if (affected.length > MOST_LISTED) {
    return `${INSOLUBLE} ${affected.length} problems have insoluble instances, on which no run can succeed: summary.csv counts the soluble ones.`;
  }
  return sentences(
    ...affected.map((at) => `${INSOLUBLE} In ${findings.labels.problems[at]}, ${describeInsoluble(findings, at)}.`),
  );
}

/** Explains bold and ≈. For each of `problems`, `marks` holds the results of all the table's tests. */
export function significanceNote(
  findings: Findings,
  problems: readonly number[],
  marks: readonly (readonly SignificanceMark[])[],
): string {
  const { spec } = findings.manifest;
  const unitsOf = (some: readonly number[]): Set<Unit> => new Set(some.map((problem) => unitOf(spec, problem)));
  const units = unitsOf(problems);
  const over = units.has('instance')
    ? `instances${units.has('run') ? ', or over the runs of a single instance' : ''}`
    : 'the runs of the one instance';
  const untested = problems.filter((_, place) => marks[place].includes('untested'));
  const where =
    problems.length > 1 ? `On ${namedFew(untested.map((at) => findings.labels.problems[at]))}, there` : 'There';
  const few = [...unitsOf(untested)].map((unit) => (unit === 'run' ? 'independent runs' : 'instances')).join(' or ');
  return sentences(
    `The best figure on each problem is bold. ${CLOSE} marks one that is not significantly worse, by Wilcoxon's signed-rank test`,
    `of that figure, paired over ${over}, at the ${ALPHA} level with a step-down correction for all pairs of algorithms.`,
    problems.some((problem) => isPooled(spec, problem)) && 'Where there are very many, they are paired in groups.',
    untested.length > 0 &&
      `${where} are too few ${few} for some tests to reach that level, so a figure without ${CLOSE} need not be significantly worse.`,
  );
}

/** Says how many insoluble instances a fit of growth leaves out. It is undefined if there are none. */
export function growthNote({ solubility }: Summary, { problems }: Family): string | undefined {
  const insoluble = sum(problems.map((problem) => solubility[problem].insoluble));
  if (insoluble === 0) return undefined;
  return `The fit leaves out ${counted(insoluble, 'instance')} known to be insoluble, so its ERT differs from that of the other tables.`;
}
