import fc from 'fast-check';
import { expect, it } from 'vitest';
import { seriesRows } from '../../shared/analysis/series/csv.js';
import { cellCurves, detailFor } from '../../shared/analysis/series/curves.js';
import { MOST_POINTS, MOST_SERIES, SeriesRecorder } from '../../shared/analysis/series/recorder.js';

/** Records the points, each with its index as its value. */
function recorded(evaluations: number[]) {
  const recorder = new SeriesRecorder();
  for (const [index, at] of evaluations.entries()) recorder.record(at, 'x', index);
  return recorder.finish()[0];
}

const runOf = (series, evaluations = series.evaluations.at(-1)) => ({
  instance: 0,
  run: 0,
  evaluations,
  isSolved: false,
  series: [series],
});

it('keeps a short series whole', () => {
  const evaluations = Array.from({ length: MOST_POINTS }, (_, index) => index >> 1);
  expect(recorded(evaluations).evaluations).toEqual(evaluations);
});

it('thins a long series to a bounded number of points, keeps its ends, and changes no plotted value', () => {
  const steps = fc.constantFrom(
    (at) => at + 1,
    (at) => at,
    (at) => at + 1e9,
    (at) => Math.min(2 ** 53 - 1, Math.ceil(at * 1.01)),
  );
  fc.assert(
    fc.property(
      fc.array(fc.tuple(steps, fc.integer({ min: 600, max: 4000 })), { minLength: 2, maxLength: 4 }),
      (phases) => {
        const all = [1];
        for (const [next, count] of phases)
          for (let point = 0; point < count; point++) all.push(Math.min(2 ** 53 - 1, next(all.at(-1))));
        const thinned = recorded(all);
        expect(thinned.values.length).toBeLessThan(700);
        expect([thinned.values[0], thinned.values.at(-1)]).toEqual([0, all.length - 1]);
        expect(thinned.evaluations).toEqual(thinned.values.map((index) => all[index]));
        const whole = { name: 'x', evaluations: all, values: [...all.keys()] };
        expect(cellCurves([runOf(thinned)], detailFor(1))).toEqual(cellCurves([runOf(whole)], detailFor(1)));
      },
    ),
    { numRuns: 25 },
  );
});

it('refuses a run that makes up ever more names', () => {
  const recorder = new SeriesRecorder();
  for (let name = 0; name < MOST_SERIES; name++) recorder.record(1, `x${name}`, 0);
  expect(() => recorder.record(1, 'more', 0)).toThrow(`at most ${MOST_SERIES} series`);
});

it('averages runs of unequal length, of which an ended one keeps its last value', () => {
  const short = runOf({ name: 'x', evaluations: [2, 3], values: [10, 0] });
  const long = { ...runOf({ name: 'x', evaluations: [2, 4], values: [20, 30] }, 5), run: 1 };
  const { evaluations, series } = cellCurves([short, long], detailFor(1));
  expect(evaluations).toEqual([1, 2, 3, 4, 5]);
  expect(series[0]).toMatchObject({
    mean: [null, 15, 10, 15, 15],
    low: [null, 11, 2, 3, 3],
    high: [null, 19, 18, 27, 27],
  });
  expect(series[0].runs.map(({ values }) => values)).toEqual([
    [null, 10, 0],
    [null, 20, 20, 30, 30],
  ]);
});

it("keeps a series' name one field of text", () => {
  expect(seriesRows('a', 'p', runOf({ name: '=a,"b"', evaluations: [7], values: [-0.5] }))).toBe(
    `a,p,1,1,7,"'=a,""b""",-0.5\n`,
  );
});
