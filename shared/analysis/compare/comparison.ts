import type { ResolvedSpec } from '../../plan/manifest.js';
import { InputError } from '../../support/errors.js';
import { checkComparable } from '../comparable.js';
import { canMeasure } from '../design/counted-measures.js';
import { algorithmLabels, problemLabels } from '../design/labels.js';
import { isEffort, type Measure, UNCOUNTED_WORK } from '../measures.js';
import { algorithmCalled, checkPossible, checkRecorded } from '../request.js';
import { checkScorable } from '../scores.js';
import { holm } from '../statistics/holm.js';
import { ALPHA, sum } from '../statistics/intervals.js';
import { canBeSignificant, pairedTest } from '../statistics/paired-test.js';
import { copiesNotice, type InstanceContents } from '../tally/distinct.js';
import { timingNotes } from '../timing.js';
import { type Pair, Pairing, type Pairs, SIDES, type Side, type TallyPair } from './pairs.js';
import type { ComparisonRow, MeasureTest } from './row.js';
import { overallVerdict, rowVerdict } from './verdict.js';

/** The indexes of the two algorithms, and the measure. */
export type CompareRequest = Record<Side, number> & { measure: Measure };

/** A row as `compare --json` prints it, with the test of the measure under that measure's name. */
export type ComparedRow<M extends Measure> = Omit<ComparisonRow, 'measured'> & Record<M, MeasureTest>;

/** What `compare --json` prints. */
export interface Comparison<M extends Measure = Measure> {
  a: string;
  b: string;
  labels: Record<Side, string>;
  measure: M;
  alpha: number;
  /** How many tests were counted, and how many of them are over runs. Holm's correction covers each kind apart. */
  tests: number;
  runTests: number;
  /** How many instances are left out because one of the two lacks runs on them. */
  missingInstances: number;
  problems: (ComparedRow<M> & { problem: string; label: string })[];
  /** The comparison over the instances of all problems together. */
  overall: ComparedRow<M>;
  verdict: string;
  /** What limits the verdict. */
  notes: string[];
}

/** Checks what a user asks to compare. The default measure is evaluations, or CPU time for a native program. */
export function compareRequest(spec: ResolvedSpec, names: readonly [string, string], asked?: Measure): CompareRequest {
  const [a, b] = names.map((name) => algorithmCalled(spec, name));
  if (a === b) throw new InputError(`A and B are both "${spec.algorithms[a].name}". Name two different algorithms.`);
  const measure =
    asked ?? ([a, b].every((at) => canMeasure(spec.algorithms[at], 'evaluations')) ? 'evaluations' : 'seconds');
  checkComparable(spec, measure, [a, b]);
  if (!isEffort(measure)) checkScorable(spec, measure, [a, b]);
  checkPossible(spec, measure);
  return { a, b, measure };
}

/** A row before the correction for multiple tests. */
interface TestedRow extends Omit<ComparisonRow, 'outcome' | 'verdict'> {
  /** How many independent observations the measure has, and on how many the two algorithms could differ in it. */
  observations: number;
  informative: number;
}

function testPairs(pairs: readonly Pair[], runs: number): MeasureTest {
  const [a, b] = SIDES.map((side) => (runs > 0 ? sum(pairs.map(({ total }) => total[side])) / runs : null));
  const slack = { a: pairs.map((pair) => pair.slack.a), b: pairs.map((pair) => pair.slack.b) };
  return {
    a,
    b,
    ...pairedTest(
      pairs.map(({ lead }) => lead),
      slack,
    ),
    pHolm: 1,
    better: null,
  };
}

function testRow({ unit, sr, measured }: Pairs, spec: ResolvedSpec, measure: Measure): TestedRow {
  const runs = sr.length * (unit === 'run' ? 1 : spec.runs);
  const withSolvedRun = sr.filter(({ total }) => total.a + total.b > 0).length;
  return {
    instances: unit === 'run' ? Math.min(1, sr.length) : sr.length,
    unit,
    pairs: sr.length,
    sr: testPairs(sr, runs),
    measured: testPairs(measured, runs),
    observations: measured.length,
    informative: isEffort(measure) ? Math.min(withSolvedRun, measured.length) : measured.length,
  };
}

/** Applies Holm's correction. A test that can never be significant is left out, as it would only weaken the others. */
function correctedFamily(rows: readonly TestedRow[]): MeasureTest[] {
  const family = rows.flatMap(({ pairs, observations, sr, measured }) => [
    ...(canBeSignificant(pairs) ? [sr] : []),
    ...(canBeSignificant(observations) ? [measured] : []),
  ]);
  for (const [index, pHolm] of holm(family.map(({ p }) => p)).entries()) family[index].pHolm = pHolm;
  return family;
}

function outcomeOf({ sr, measured, observations, informative }: TestedRow, tests: number): ComparisonRow['outcome'] {
  if (sr.better && measured.better && sr.better !== measured.better) return 'mixed';
  const couldTell = canBeSignificant(informative || observations, tests);
  return sr.better ?? measured.better ?? (couldTell ? 'no-difference' : 'too-few-instances');
}

const TWO_FAMILIES_NOTE = `The tests over instances and those over runs share the ${ALPHA} level, so no difference counts unless one corrected p is ${ALPHA / 2} or less.`;

export function comparisonOf(
  contents: InstanceContents,
  request: CompareRequest,
  tallies: readonly TallyPair[],
): Comparison {
  const [{ spec }, { measure }] = [contents.manifest, request];
  checkRecorded(
    spec,
    measure,
    tallies.flatMap(({ a, b }) => [a.runs, b.runs]),
  );
  const [problems, pairing] = [[...spec.problems.keys()], new Pairing(contents, tallies, measure)];
  const byProblem = problems.map((problem) => {
    const runs = pairing.overRuns(problem);
    return runs && (problems.length === 1 || canBeSignificant(runs.sr.length))
      ? runs
      : pairing.overInstances([problem]);
  });
  const tested = [...byProblem, ...(problems.length > 1 ? [pairing.overInstances(problems)] : [])].map((pairs) =>
    testRow(pairs, spec, measure),
  );

  // Each kind of test is corrected apart, so that claims about one instance do not weaken those about problems.
  const families = {
    instance: correctedFamily(tested.filter(({ unit }) => unit === 'instance')),
    run: correctedFamily(tested.filter(({ unit }) => unit === 'run')),
  };
  const all = [...families.instance, ...families.run];
  const significant = all.filter(({ pHolm }) => pHolm <= ALPHA);
  const hasBothKinds = families.instance.length > 0 && families.run.length > 0;
  const isWithheld = hasBothKinds && significant.length > 0 && significant.every(({ pHolm }) => pHolm > ALPHA / 2);
  for (const test of isWithheld ? [] : significant) test.better = test.effect > 0 ? 'a' : 'b';

  const names = { a: spec.algorithms[request.a].name, b: spec.algorithms[request.b].name };
  const rows = tested.map((each): ComparisonRow => {
    const { observations, informative: _, ...figures } = each;
    const row = { ...figures, outcome: outcomeOf(each, families[each.unit].length) };
    return { ...row, verdict: rowVerdict(row, names, measure, observations < row.pairs) };
  });
  const named = ({ measured, ...row }: ComparisonRow): ComparedRow<Measure> =>
    ({ ...row, [measure]: measured }) as ComparedRow<Measure>;
  const [problemRows, overall] = [rows.slice(0, problems.length), rows[rows.length - 1]];
  const [labels, labelOfProblem] = [algorithmLabels(spec), problemLabels(spec)];
  return {
    ...names,
    labels: { a: labels[request.a], b: labels[request.b] },
    measure,
    alpha: ALPHA,
    tests: all.length,
    runTests: families.run.length,
    missingInstances: pairing.missingInstances,
    problems: problemRows.map((row, at) => ({
      problem: spec.problems[at].name,
      label: labelOfProblem[at],
      ...named(row),
    })),
    overall: named(overall),
    verdict: overallVerdict(problemRows, overall, names, measure),
    notes: [
      ...SIDES.filter((side) => tallies.some((tally) => tally[side].missesWork)).map(
        (side) => `${names[side]} ${UNCOUNTED_WORK}`,
      ),
      copiesNotice(contents.contentIds, problems),
      ...timingNotes(spec, measure),
      tested.some(({ pairs, observations }) => observations < pairs) &&
        'Runs that were timed together count as one observation of CPU time.',
      isWithheld && TWO_FAMILIES_NOTE,
    ].filter((note) => typeof note === 'string'),
  };
}
