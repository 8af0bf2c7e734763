import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readSpecSource } from '../../shared/plan/load-spec.js';
import { loadRanges } from '../../shared/tuning/ranges/load-ranges.js';
import { withAlgorithm } from '../plan/load.js';
import { scratch } from '../support/scratch.js';

describe('a spec with ranges', () => {
  const read = async (text) => loadRanges(await readSpecSource(join(scratch({ 's.yaml': text }), 's.yaml')));

  test('has a dimension for each range and list, whole where its key is', async () => {
    const { entries } = await read(
      withAlgorithm(`Population: {Between: [2, 1_000], log: yes}
    saw: [false, {period: {between: [10, 1e3]}, decay: [0, {between: [0.1, 0.5]}]}]
    bias: {from: 1, to: 2, step: 0.25}
    mutationRate: {between: [0,1]}`),
    );
    const kinds = entries[0].space.dimensions.map(({ name, range, choices }) => [name, choices ?? range.isWhole]);
    expect(Object.fromEntries(kinds)).toEqual({
      population: true,
      saw: [false, 'true'],
      'saw.period': true,
      'saw.decay': [0, '0.1 to 0.5'],
      'saw.decay (2)': false,
      bias: [1, 1.25, 1.5, 1.75, 2],
      mutationRate: false,
    });
  });

  test('may have lists that would multiply to far more than a sweep can hold', async () => {
    const fine = '{from: 0, to: 1, step: 0.01}';
    const { entries } = await read(
      withAlgorithm(`solver: {name: saps, alpha: {between: [1, 2]}, rho: ${fine}, ps: ${fine}}`),
    );
    expect(entries[0].space.dimensions.map(({ name }) => name)).toEqual(['saps.alpha', 'saps.rho', 'saps.ps']);
  });

  test('gets a note for a range that has no effect', async () => {
    const { loaded } = await read(withAlgorithm('{crossoverRate: {between: [0, 1]}}'));
    expect(loaded.notes).toEqual([expect.stringMatching(/s\.yaml:3: crossoverRate: has no effect/)]);
  });

  test.each([
    ['population: {between: [9, 2]}', 'lower end first'],
    ['population: {between: [1.5, 9]}', 'two whole numbers'],
    ['population: {between: [0, 9]}', '0 is not allowed'],
    ['mutationRate: {between: [0,1, 0,9]}', 'two numbers'],
    ['population: {between: 9}', 'two numbers'],
    ['population: {between: [1, 5, 9]}', 'two numbers'],
    ['population: {between: [1, 9], step: 2}', 'unknown key in a range'],
    ['mutationRate: {between: [0, 1], log: true}', 'both ends must be above 0'],
    ['mutationRate: {between: [0, 1], log: 3}', 'true or false'],
    ['solver: {name: saps, alpha: {between: [0.5, 2]}}', 'alpha: 0.5 is not allowed'],
    ['solver: {name: saps, alfa: {between: [1, 2]}}', 'no such parameter'],
    ['{population: {between: [2, 9]}, mutation: [swap, sawp]}', 'Did you mean'],
    ['{population: {between: [2, 9]}, representation: integer, mutation: swap}', 'needs representation order'],
    ['{penalty: {between: [1, 2]}}', 'penalty: '],
    ['{name: a, population: {between: [2, 9]}}\n  - {name: a, solver: tabu}', 'already names'],
  ])('is refused for %s', (entry, cause) =>
    expect(read(withAlgorithm(entry))).rejects.toThrow(new RegExp(`s\\.yaml:[34]: .*${cause}`)),
  );
});
