import { expect, it } from 'vitest';
import { algorithm, problem, rankingIn, scripted } from './sweeps.js';

it('a ranking of over a thousand algorithms lists only the pairs of the first place, and says what to narrow', () => {
  const algorithms = Array.from({ length: 1001 }, (_, at) => algorithm(`a${at}`));
  const sweep = scripted({ algorithms, runs: 1, problems: [problem(0.3, 2)] }, (at) => 2 + (at.algorithm >> 9));
  const { pairs, notes } = rankingIn(sweep);
  expect([pairs.length, notes]).toEqual([1000, [expect.stringContaining('--algorithm')]]);
  expect(rankingIn(sweep, { algorithms: ['a0', 'a600', 'a1'] }).pairs).toHaveLength(3);
});
