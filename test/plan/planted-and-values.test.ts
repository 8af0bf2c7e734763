import { expect, test } from 'vitest';
import { drawInstance } from '../../shared/csp/draw.js';
import { graphKeyOf, graphNameOf, problemSettings } from '../../shared/plan/problem.js';
import { load, TRIANGLE, withProblem } from './load.js';

const problemsOf = async (entry: string) =>
  (await load(withProblem(entry), { 'a.col': TRIANGLE })).manifest.spec.problems;

test.each(['equipartite', 'uniform', 'flat', 'random'])(
  'with planted, all colours get the same %s graphs',
  async (graph) => {
    const model = `model: colouring, variables: 24, graph: ${graph}, p: 0.9`;
    const problems = await problemsOf(`{${model}, planted: 4, colours: [3, 4, 6]}`);
    const [usual] = await problemsOf(`{${model}, colours: 4}`);
    const drawn = [...problems, usual].map((problem) => drawInstance(problem, 1, 2, false));
    const edges = drawn.map(({ csp }) => csp.constraints.map(({ first, second }) => [first, second]).join(' '));
    expect(new Set(edges).size).toBe(1);
    expect(drawn.map(({ csp }) => csp.domains[0].length)).toEqual([3, 4, 6, 4]);
    // Fewer colours than hidden classes are not soluble by construction.
    if (graph !== 'random') expect(drawn.map(({ soluble }) => soluble)).toEqual([false, true, true, true]);
    expect(new Set(problems.map(graphKeyOf)).size).toBe(1);
    expect(graphNameOf(problems[0])).toBe(`colouring-n24-planted4-${graph}-p0.90`);
    expect(graphKeyOf(usual)).toBeUndefined();
  },
);

test('values become settings of a problem with files, in any order and spelling', async () => {
  const [problem] = await problemsOf('{files: a.col, colours: 3, values: {gamma: "2", beta: 5e-1}}');
  expect(problemSettings(problem)).toMatchObject({ beta: 0.5, gamma: 2, colours: 3 });
  expect(await problemsOf('{files: a.col, colours: 3, values: {beta: 0.5, gamma: 2}}')).toEqual([problem]);
});

test.each([
  ['{files: a.col, colours: 3, values: {beta: high}}', /beta: "high" is not allowed\. Allowed: a number/],
  ['{files: a.col, colours: 3, values: {beta: [1, 2]}}', /beta: \[1,2\] is not allowed/],
  ['{files: a.col, colours: 3, values: {beta: 0,5}}', /decimal comma/],
  ['{files: a.col, colours: 3, values: {Variables: 5}}', /Variables: is a name that sawsweep uses/],
  ['{files: a.col, colours: 3, values: {"a<b": 5}}', /a<b: is not allowed as a name/],
  ['{files: a.col, colours: 3, planted: 3}', /planted: does not apply to files/],
  ['{values: 15}', /written domain/],
  ['{values: {beta: 1}}', /values: does not apply to Model E/],
  ['{model: colouring, p: 0.5, planted: 4, colours: [3, 4], solubleOnly: true}', /solubleOnly: would redraw/],
])('%s is refused', async (entry, message) => {
  await expect(problemsOf(entry)).rejects.toThrow(message);
});
