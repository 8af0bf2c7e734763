import { counted } from '../../support/numbers.js';
import { isEffort, MEASURES, type Measure } from '../measures.js';
import type { Side } from './pairs.js';
import type { ComparisonRow } from './row.js';

type Names = Record<Side, string>;

const advantageIn = (measure: Measure): string =>
  isEffort(measure) ? 'is faster' : `has a lower ${MEASURES[measure].name}`;

export function rowVerdict(
  row: Omit<ComparisonRow, 'verdict'>,
  names: Names,
  measure: Measure,
  wasTimedTogether: boolean,
): string {
  const [{ sr, measured, outcome, unit }, advantage] = [row, advantageIn(measure)];
  if (sr.better && measured.better && outcome === 'mixed') {
    return `${names[sr.better]} solves more, ${names[measured.better]} ${advantage}`;
  }
  if (sr.better) return `${names[sr.better]} solves more${measured.better ? ` and ${advantage}` : ''}`;
  if (measured.better) return `${names[measured.better]} ${advantage}`;
  if (outcome === 'too-few-instances') return `too few ${wasTimedTogether ? 'separate timings' : `${unit}s`} to tell`;
  return sr.a === 0 && sr.b === 0 && isEffort(measure) ? 'neither solved a run' : 'no difference found';
}

export function overallVerdict(
  problems: readonly ComparisonRow[],
  overall: ComparisonRow,
  names: Names,
  measure: Measure,
): string {
  if (overall.unit === 'run') {
    return `Over ${counted(overall.pairs, 'run')} on one instance: ${overall.verdict}. This holds for that instance only.`;
  }
  const scope = `Over ${counted(overall.instances, 'instance')}: ${overall.verdict}.`;
  if (problems.length === 1) return scope;
  const hasRuns = problems.some(({ unit }) => unit === 'run');
  const caution = hasRuns ? ' A verdict over the runs of one instance holds for that instance only.' : '';
  const findings: Record<ComparisonRow['outcome'], string> = {
    a: `${names.a} is better`,
    b: `${names.b} is better`,
    mixed: `one solves more and the other ${advantageIn(measure)}`,
    'no-difference': 'no difference is found',
    'too-few-instances': `there are too few instances${hasRuns ? ' or runs' : ''} to tell`,
  };
  const parts = Object.entries(findings).flatMap(([outcome, finding]) => {
    const count = problems.filter((row) => row.outcome === outcome).length;
    return count > 0 ? `${finding} on ${count}` : [];
  });
  return `${scope} Of the ${problems.length} problems, ${parts.join('; ')}.${caution}`;
}
