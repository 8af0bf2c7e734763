import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { builtIn } from '../../api/plugin.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { bareContext, cspOf } from './scripted.js';

const genes = (digits: string) => [...digits].map(Number);
const cross = (name: string, parents: string[], draws: number[]) =>
  builtIn.crossover[name].cross(parents.map(genes), bareContext(draws)).map((child) => child.join(''));

describe('crossovers, on examples worked by hand', () => {
  const integer = ['11111', '22222'];
  const four = ['11111', '22222', '33333', '44444'];
  const order = ['012345678', '826714053'];

  test.each([
    ['one-point', 'the first gap', integer, [0], ['12222', '21111']],
    ['one-point', 'the last gap', integer, [3], ['11112', '22221']],
    ['uniform', 'mixed coins', integer, [0b00110], ['21122', '12211']],
    ['uniform', 'coins at both ends', integer, [0b10001], ['12221', '21112']],
    ['diagonal', 'the first three gaps', four, [0, 0, 0], ['12344', '23411', '34122', '41233']],
    ['diagonal', 'the last three gaps, backwards', four, [3, 2, 1], ['11234', '22341', '33412', '44123']],
    ['diagonal', 'gaps at both ends', four, [3, 0, 0], ['12334', '23441', '34112', '41223']],
    ['order1', 'an inner segment', order, [3, 6], ['710345682', '356714082']],
    ['order1', 'the same cuts, unsorted', order, [6, 3], ['710345682', '356714082']],
    ['order1', 'a segment at the start', order, [0, 1], ['016745382', '823456701']],
    ['order1', 'a segment at the end', order, [8, 7], ['261405378', '012467853']],
    ['order1', 'everything', order, [0, 8], order],
    ['pmx', 'an inner segment', order, [3, 6], ['820345617', '652714038']],
    ['pmx', 'the same cuts, unsorted', order, [6, 3], ['820345617', '652714038']],
    ['pmx', 'a segment at the start', order, [0, 1], ['016724853', '821345670']],
    ['pmx', 'a segment at the end', order, [8, 7], ['326514078', '012847653']],
    ['pmx', 'everything', order, [8, 0], order],
    ['cycle', 'three cycles', ['012345678', '826715403'], [], ['026315478', '812745603']],
    ['cycle', 'cycles of one position', ['01234', '02143'], [], ['02134', '01243']],
    ['cycle', 'a single cycle', ['0123', '1230'], [], ['0123', '1230']],
  ])('%s with %s', (name, _, parents, draws, children) => expect(cross(name, parents, draws)).toEqual(children));

  test('uniform takes a new number after 32 genes', () => {
    const [first] = cross('uniform', ['1'.repeat(34), '2'.repeat(34)], [2 ** 31, 0b10]);
    expect(first).toBe(`${'2'.repeat(31)}121`);
  });

  test('diagonal gives each set of three cuts the same chance', () => {
    const counts = new Map<string, number>();
    for (let draws = 0; draws < 4 * 3 * 2; draws++) {
      const [child] = cross('diagonal', four, [draws % 4, Math.floor(draws / 4) % 3, Math.floor(draws / 12)]);
      counts.set(child, (counts.get(child) ?? 0) + 1);
    }
    expect(Object.fromEntries(counts)).toEqual({ 11234: 6, 12234: 6, 12334: 6, 12344: 6 });
  });
});

test.each(['order1', 'cycle', 'pmx'])('%s keeps permutations permutations, and its parents as they were', (name) => {
  const parents = fc.integer({ min: 1, max: 40 }).chain((length) => {
    const permutation = fc.shuffledSubarray([...Array(length).keys()], { minLength: length });
    return fc.tuple(permutation, permutation);
  });
  fc.assert(
    fc.property(parents, fc.nat(), (pair, seed) => {
      const before = structuredClone(pair);
      const children = builtIn.crossover[name].cross(pair, { random: new Xoshiro(seedFrom(seed)) });
      expect(children.map((child) => child.toSorted((a, b) => a - b))).toEqual(pair.map((each) => [...each.keys()]));
      expect(pair).toEqual(before);
    }),
  );
});

describe('mutations, on examples worked by hand', () => {
  const csp = cspOf([2, 9, 3, 4], []);
  const mutate = (name, genome, draws, parameters = {}) =>
    builtIn.mutation[name].mutate(genes(genome), bareContext(draws, parameters, csp)).join('');

  test.each([
    ['random-value', '0000', [1, 8], '0800'],
    ['random-value', '0020', [2, 2], '0020'],
    ['swap', '012', [2, 0], '210'],
    ['swap', '012', [1, 1], '012'],
    ['insert', '012345', [1, 4], '023415'],
    ['insert', '012345', [5, 0], '501234'],
    ['insert', '012345', [3, 3], '012345'],
    ['invert', '012345', [1, 4], '043215'],
    ['invert', '012345', [5, 1], '054321'],
    ['invert', '012345', [2, 2], '012345'],
    // Position 4 exchanges with 1, then 3 with itself, then 2 with 1.
    ['scramble', '012345', [4, 1, 0, 2, 0], '024315'],
    ['scramble', '012345', [2, 2], '012345'],
    // At the rate 1/4, one to four variables stay with the chances 0.75, 0.56, 0.42 and 0.32.
    ['each-gene', '0000', [0.3], '0000'],
    ['each-gene', '0000', [0.6, 7, 0.8, 2, 0.7], '0720'],
    ['each-gene', '0000', [0.4, 3, 0], '0003'],
  ])('%s of %s with %j', (name, genome, draws, mutant) => expect(mutate(name, genome, draws)).toBe(mutant));

  test('each-gene changes every variable at the rate 1, and none at 0', () => {
    expect(mutate('each-gene', '0000', [0, 1, 0, 8, 0, 2, 0, 3, 0], { rate: 1 })).toBe('1823');
    expect(mutate('each-gene', '0000', [0.999], { rate: 0 })).toBe('0000');
  });

  test('each-gene picks each variable independently with the chance `rate`', () => {
    const xoshiro = new Xoshiro(seedFrom('each-gene'));
    const context = { csp, parameters: { rate: 0.3 }, random: { fraction: () => xoshiro.fraction(), below: () => 1 } };
    const [counts, draws] = [Array(16).fill(0), 50_000];
    for (let draw = 0; draw < draws; draw++) {
      counts[Number.parseInt(builtIn.mutation['each-gene'].mutate([0, 0, 0, 0], context).join(''), 2)]++;
    }
    for (const [picked, count] of counts.entries()) {
      const ones = picked.toString(2).replaceAll('0', '').length;
      const expected = draws * 0.3 ** ones * 0.7 ** (4 - ones);
      expect(Math.abs(count - expected)).toBeLessThan(4 * Math.sqrt(expected));
    }
  });

  test('scramble gives each order of its segment in exactly one way', () => {
    const orders = [0, 1, 2].flatMap((i) => [0, 1].map((j) => mutate('scramble', '01234', [1, 3, i, j])));
    expect(orders.toSorted()).toEqual(['01234', '01324', '02134', '02314', '03124', '03214']);
  });
});
