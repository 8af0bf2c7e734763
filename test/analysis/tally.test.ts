import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Analysis } from '../../shared/analysis/analysis.js';
import { blockCount, plannedInBlocks } from '../../shared/analysis/tally/blocks.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { algorithm, analysisOf, problem, scripted, summaryOf } from './sweeps.js';

/** Runs of every kind, cut into jobs of at most `runsInJob` runs of one instance. */
function jobsOf(instanceCounts: number[], runs: number, runsInJob: number, missingShare: number, seed: number) {
  const random = new Xoshiro(seedFrom(seed));
  const problems = instanceCounts.map((instances, index) =>
    problem(0.3, instances, { name: `p${index}`, variables: 10 + index }),
  );
  const settings = {
    runs,
    problems,
    maxSteps: 500,
    countChecks: true,
    algorithms: [algorithm('a'), algorithm('b', { offspring: 2 })],
  };
  const { manifest, records } = scripted(settings, () => (random.fraction() < 0.4 ? 'failed' : 2 + random.below(998)));
  const jobs = [];
  for (const record of records) {
    Object.assign(record, { steps: random.below(500), checks: random.uint32(), cpuSeconds: random.fraction() / 7 });
    record.soluble = [true, false, undefined][(record.instance * record.problem) % 3];
    if (record.run % runsInJob === 0) jobs.push([]);
    jobs.at(-1).push(record);
  }
  return { manifest, jobs: jobs.filter(() => random.fraction() >= missingShare) };
}

function joined(manifest, pieces: Uint8Array[]) {
  const analysis = new Analysis(manifest);
  for (const piece of pieces) analysis.join(piece);
  return analysis;
}

function piecesOf({ manifest, jobs }, shares: number[]) {
  const cuts = [
    0,
    ...shares.map((share) => Math.round((share * jobs.length) / 100)).sort((a, b) => a - b),
    jobs.length,
  ];
  return cuts.slice(1).map((end, piece) => {
    const analysis = new Analysis(manifest);
    for (const job of jobs.slice(cuts[piece], end)) analysis.add(job);
    return analysis.serialize();
  });
}

const inOnePass = ({ manifest, jobs }) => analysisOf({ manifest, records: jobs.flat() });

describe('a tally in pieces', () => {
  it('gives the same summary for every cut, also when pieces are joined in two rounds', () => {
    const sweeps = fc.tuple(
      fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1, maxLength: 3 }),
      fc.integer({ min: 1, max: 5 }),
      fc.integer({ min: 1, max: 5 }),
      fc.constantFrom(0, 0, 0.3),
      fc.nat(),
    );
    const property = fc.property(sweeps, fc.array(fc.nat(100), { maxLength: 8 }), fc.nat(8), (shape, shares, half) => {
      const sweep = jobsOf(...shape);
      const pieces = piecesOf(sweep, shares);
      const halves = [pieces.slice(0, half), pieces.slice(half)].map((some) =>
        joined(sweep.manifest, some).serialize(),
      );
      const whole = inOnePass(sweep);
      for (const analysis of [joined(sweep.manifest, pieces), joined(sweep.manifest, halves)]) {
        expect(analysis.runs).toBe(whole.runs);
        expect(analysis.summary()).toEqual(whole.summary());
      }
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it.each([
    ['a growth study', [12, 12, 12], 3, 2],
    ['more instances than the bootstrap has groups', [620], 2, 1],
    ['more runs than a cell lists', [1], 10_050, 700],
  ])('gives the same bytes with %s', (_, instanceCounts, runs, runsInJob) => {
    const sweep = jobsOf(instanceCounts, runs, runsInJob, 0, 5);
    expect(joined(sweep.manifest, piecesOf(sweep, [7, 20, 21, 77])).files()).toEqual(inOnePass(sweep).files());
  });

  it('refuses a piece of another sweep, and one that comes twice', () => {
    const sweep = jobsOf([3], 2, 2, 0, 1);
    const [piece] = piecesOf(sweep, []);
    expect(() => joined({ ...sweep.manifest, id: 'other' }, [piece])).toThrow('A tally of made-0123abcd');
    expect(() => joined(sweep.manifest, [piece, piece]).summary()).toThrow('out of order');
  });
});

describe('a very large sweep', () => {
  it('has an exact standard deviation', () => {
    const settings = { runs: 20_000, maxEvaluations: 2e9, problems: [problem(0.3, 1)] };
    const [[cell]] = summaryOf(scripted(settings, ({ run }) => 1_999_999_990 + 2 * (run % 2))).cells;
    expect(cell.measures.evaluations.sd).toBeCloseTo(Math.sqrt(20_000 / 19_999), 12);
  });

  it('keeps a bounded number of blocks, which hold every run', () => {
    const spec = { runs: 10, algorithms: new Array(56), problems: new Array(10).fill({ instances: 25_000 }) };
    expect(560 * blockCount(spec, 0)).toBeLessThanOrEqual(500_000);
    expect(plannedInBlocks(spec, 0).reduce((a, b) => a + b)).toBe(250_000);
  });
});
