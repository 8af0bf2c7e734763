import { describe, expect, it } from 'vitest';
import { sawNote } from '../../shared/analysis/paper/saw-note.js';
import { rankingOf } from '../../shared/analysis/rank/ranking.js';
import { distinctBlocks } from '../../shared/analysis/tally/distinct.js';
import { algorithm, comparisonIn, edited, findingsIn, problem, rankingIn, scripted, tablesIn } from './sweeps.js';

// Each test is a way in which a verdict, a bold figure or a mark could claim more than the runs show.

const named = (...names: string[]) => names.map((name) => algorithm(name));
const XY = named('x', 'y');
const tableCalled = (sweep, title) => tablesIn(sweep).find((table) => table.title.startsWith(title));

describe('unsolved runs', () => {
  const givingUp = (record) => record.algorithm === 0 && record.trace[1].penalty > 0 && { evaluations: 10, checks: 10 };
  const sweepOf = (script) =>
    edited(scripted({ algorithms: XY, countChecks: true }, script), (each) => ({
      checks: each.evaluations,
      ...givingUp(each),
    }));

  it.each(['evaluations', 'checks'])('tie in %s, also beside solved runs on the same instance', (measure) => {
    expect(
      comparisonIn(
        sweepOf(() => 'failed'),
        measure,
      ).overall.verdict,
    ).toBe('neither solved a run');
    expect(
      comparisonIn(
        sweepOf(({ run }) => (run ? 'failed' : 50)),
        measure,
      ).overall[measure].differing,
    ).toBe(0);
  });

  it.each(['evaluations', 'checks'])('are never faster than solved ones in %s', (measure) => {
    const { overall } = comparisonIn(
      sweepOf(({ algorithm }) => (algorithm ? 500 : 'failed')),
      measure,
    );
    expect(overall.outcome).toBe('b');
  });

  it('leave too few instances when only a few were ever solved', () => {
    const sweep = sweepOf(({ algorithm, instance }) => (algorithm && instance < 4 ? 5 : 'failed'));
    expect(comparisonIn(sweep).overall.outcome).toBe('too-few-instances');
    expect(rankingIn(sweep).verdict).toContain('with 25 instances, on 21 of which all algorithms tie');
  });
});

describe('CPU time', () => {
  const timed = (instances, runs, factor, timing = () => ({})) =>
    edited(
      scripted(
        { algorithms: XY, runs, maxSeconds: 9, problems: [problem(0.3, instances)] },
        (at) => 100 + at.run + at.instance,
      ),
      (each) => ({
        cpuSeconds: (each.evaluations / 1000) * (each.algorithm ? 1 : factor),
        ...timing(each),
      }),
    );

  it('counts runs that were timed together once', () => {
    const together = timed(1, 30, 3, () => ({ timedFrom: 0 }));
    expect(comparisonIn(together, 'seconds')).toMatchObject({
      overall: { verdict: 'too few separate timings to tell', seconds: { differing: 1 } },
      notes: expect.arrayContaining([expect.stringContaining('timed together count as one observation')]),
    });
    expect(tableCalled(together, 'Solved runs').note).toContain('too few independent runs');
    const inThrees = timed(1, 30, 3, ({ run }) => ({ timedFrom: run - (run % 3) }));
    expect(comparisonIn(inThrees, 'seconds').overall).toMatchObject({ outcome: 'b', seconds: { differing: 10 } });
    expect(comparisonIn(timed(1, 30, 3), 'seconds').overall.seconds.differing).toBe(30);
  });

  it.each([
    [1.3, 'no-difference', 'no-difference', /≈$/],
    [2, 'b', 'differences', /\d$/],
  ])('that is %d times as long on every instance gives %s', (factor, compared, ranked, mark) => {
    const sweep = timed(25, 2, factor);
    expect(comparisonIn(sweep, 'seconds').overall.outcome).toBe(compared);
    const ranking = rankingIn(sweep, { measure: 'seconds' });
    expect(ranking.outcome).toBe(ranked);
    expect(ranking.verdict).not.toContain('not all equal');
    expect(
      tableCalled(sweep, 'Solved runs')
        .rows.find((row) => row[1] === 'x')
        .at(-1),
    ).toMatch(mark);
  });
});

describe('under a time limit', () => {
  /** Both algorithms lower the penalty by 1 in every 100 evaluations, from `start`. y's job is `speed` times as fast. */
  function limited(speed, start) {
    const sweep = scripted({ algorithms: XY, runs: 1, maxEvaluations: 1e6, maxSeconds: 1 }, () => 'failed');
    return edited(sweep, ({ algorithm, instance }) => {
      const [rate, first] = [algorithm ? 1000 * speed : 1000, start[algorithm] + (instance % 2) * 30];
      const trace = Array.from({ length: Math.min(first, rate / 100) + 1 }, (_, at) => ({
        evaluation: 1 + 100 * at,
        penalty: first - at,
      }));
      const { evaluation } = trace.at(-1);
      return { trace, evaluations: evaluation, cpuSeconds: Math.min(1, evaluation / rate) };
    });
  }

  it.each(['evaluations', 'seconds', 'penalty', 'area'])(
    'a faster job does not make a copy better in %s',
    (measure) => {
      const sweep = limited(1.3, [12, 12]);
      expect(comparisonIn(sweep, measure).overall).toMatchObject({ outcome: 'no-difference', sr: { a: 0, b: 0.52 } });
      expect(rankingIn(sweep, { measure }).verdict).toContain('No significant difference');
      const marks = tablesIn(sweep).flatMap(({ rows }) => rows.filter((row) => row[1] === 'x').map((row) => row[2]));
      expect(marks).toEqual(['0/25≈', '0.000≈', expect.stringMatching(/≈$/)]);
    },
  );

  it('a lead that speed cannot explain still counts', () => {
    expect(comparisonIn(limited(1, [12, 5]), 'penalty').overall.verdict).toBe(
      'y solves more and has a lower best penalty',
    );
  });
});

describe('marks in tables', () => {
  it('give no bold AES to an algorithm that solves only the easy runs', () => {
    const sweep = scripted(
      { algorithms: named('steady', 'near', 'lucky') },
      ({ algorithm, instance, run }) => [500, instance + run ? 400 : 'failed', run ? 'failed' : 5][algorithm],
    );
    const { rows } = tableCalled(sweep, 'Results');
    expect(rows.map((row) => [row[1], row[2], row[4]])).toEqual([
      ['steady', { bold: '1.000' }, '500'],
      ['near', '0.996≈', { bold: '400' }],
      ['lucky', '0.100', '5.0'],
    ]);
  });

  it('are withheld where the instances that anyone solved are too few for a test', () => {
    const algorithms = named('a', 'b', 'c', 'd', 'never');
    const sweep = scripted({ algorithms, problems: [problem(0.3, 12)] }, (at) =>
      at.instance < 7 && at.run >= 3 * at.algorithm ? 10 : 'failed',
    );
    for (const title of ['Results', 'Mean ranks']) {
      const { rows, note } = tableCalled(sweep, title);
      expect(JSON.stringify(rows)).not.toContain('≈');
      expect(note).toMatch(/too few instances/i);
    }
  });
});

it.each([25, 5100])('a fit of growth over %i instances leaves out the insoluble ones', (instances) => {
  const problems = [10, 20, 30].map((variables) => problem(0.3, instances, { variables }));
  const isInsoluble = ({ instance }) => instance % 7 === 0;
  const all = scripted({ problems, runs: 1 }, (at) =>
    isInsoluble(at) ? 'failed' : problems[at.problem].variables ** 2,
  );
  const { rows, note } = tableCalled(
    edited(all, (each) => ({ soluble: !isInsoluble(each) })),
    'Growth',
  );
  expect(rows[0][2]).toBe('2.00 (2.00 to 2.00)');
  expect(note).toMatch(/leaves out [\d,]+ instances known to be insoluble/);
});

describe('copies of an instance', () => {
  const yIsFaster = ({ algorithm }) => 50 - algorithm;

  it.each([
    ['under two budgets', [4, 4], (_, instance) => 1 + instance, 4],
    ['eight times in one set', [8], () => 1, 1],
    ['under eight names', new Array(8).fill(1), (problem) => 1 + (problem % 3), 3],
  ])('count once %s', (_, counts, contentOf, distinct) => {
    const problems = counts.map((count, at) => problem(at / 10, count));
    const copied = { ...scripted({ algorithms: XY, problems, runs: 3 }, yIsFaster), contentOf };
    const notice = expect.stringContaining(`${8 - distinct} of the 8 instances are copies`);
    const found = { instances: distinct, outcome: 'too-few-instances' };
    expect(rankingIn(copied)).toMatchObject({ ...found, missingInstances: 0, notes: [notice] });
    expect(comparisonIn(copied)).toMatchObject({ overall: found, missingInstances: 0, notes: [notice] });
    expect(findingsIn(copied).notices).toEqual([notice]);
    expect(tableCalled(copied, 'Results').note).toContain('too few');
    expect(rankingIn({ ...copied, contentOf: undefined }).outcome).toBe('differences');
  });

  it('give the mean of their scores', () => {
    const problems = [problem(0.1, 2, { maxEvaluations: 100 }), problem(0.2, 2)];
    const sweep = scripted({ algorithms: XY, problems, runs: 1 }, (at) =>
      at.algorithm ? 7 : at.problem ? 200 : 'failed',
    );
    const { algorithms } = rankingIn({ ...sweep, contentOf: (_, instance) => 1 + instance });
    expect(algorithms.map(({ score }) => score)).toEqual([7, (1000 + 200) / 2]);
  });

  it('join the pooled blocks that they fall in', () => {
    const spec = { runs: 1, algorithms: new Array(20_000), problems: [problem(0.1, 100), problem(0.2, 3)] };
    const contentIds = [Float64Array.from({ length: 100 }, (_, at) => 1 + at), Float64Array.of(27, 0, 0)];
    const observations = distinctBlocks({ manifest: { spec }, contentIds }, [0, 1]);
    expect(observations).toHaveLength(25 + 2);
    expect(observations[1]).toEqual([
      { problem: 0, block: 1 },
      { problem: 1, block: 0 },
    ]);
  });
});

it('tests over instances and over runs share one level', () => {
  // Over 7 instances the corrected p is 0.031. The runs are tested too, and show nothing.
  const problems = Array.from({ length: 7 }, (_, at) => problem(at / 10, 1));
  const sweep = scripted({ algorithms: XY, problems }, ({ algorithm, run }) => (algorithm && !run ? 5 : 50));
  expect(comparisonIn(sweep)).toMatchObject({
    overall: { outcome: 'no-difference', evaluations: { pHolm: 2 ** -5, better: null } },
    notes: [expect.stringContaining('share the 0.05 level')],
  });
});

describe('a ranking', () => {
  it('has groups in which no pair differs, also at tied mean ranks', () => {
    const scores = [0, 1, 2, 3, 4].map((own) =>
      Array.from({ length: 30 }, (_, at) => (own < 3 ? ((at + own) % 3) * 9 ** own : 999 + own)),
    );
    const { algorithms, groups, pairsFrom } = rankingOf(scores);
    const differing = [...algorithms.keys()].flatMap(pairsFrom).filter(({ differs }) => differs);
    expect(differing.length).toBeGreaterThan(6);
    for (const { a, b } of differing)
      expect(groups.filter((group) => group.includes(a) && group.includes(b))).toEqual([]);
  });
});

describe('the budget that ended runs', () => {
  const noticesWith = (settings, fields) =>
    findingsIn(
      edited(
        scripted({ runs: 1, problems: [problem(0.3, 1)], ...settings }, () => 'failed'),
        () => fields,
      ),
    ).notices;

  it.each([{ stop: 'evaluations' }, { stop: undefined }])(
    'is named when it is not the one that the spec set: %j',
    (fields) => {
      expect(noticesWith({ maxSteps: 5000 }, { ...fields, steps: 12 })).toEqual([
        'The budget maxEvaluations (1,000) ended 1 run of a, after 12 of the 5,000 steps that maxSteps allows. To remove that limit, set "maxEvaluations: none".',
      ]);
    },
  );

  it('needs no notice otherwise', () => {
    expect(noticesWith({ maxSteps: 12 }, { stop: 'steps', steps: 12 })).toEqual([]);
    expect(noticesWith({}, { stop: 'evaluations', steps: 12 })).toEqual([]);
  });
});

it('the effect of SAW is stated with its condition', () => {
  const noteFor = (...rescores) =>
    sawNote({ algorithms: rescores.map((rescore) => algorithm('a', { saw: {}, rescore })) });
  expect(noteFor(false)).toMatch(/without rescoring.*rescoring reverses the result/);
  expect(noteFor(true)).toContain('is shown with rescoring');
  expect(noteFor(true, false)).toContain('both with and without');
  expect(sawNote({ algorithms: XY })).toBeUndefined();
});
