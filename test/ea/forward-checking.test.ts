import fc from 'fast-check';
import { expect, test } from 'vitest';
import { domainBitsOf } from '../../shared/search/parts/domain-bits.js';
import { ForwardChecking } from '../../shared/search/parts/forward-checking.js';
import { randomGenome } from '../../shared/search/parts/genome.js';
import { graphOf } from '../../shared/search/parts/graph.js';
import { ReferencePartialAssignment } from '../../shared/search/parts/partial-assignment.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { randomCsp } from '../support/arbitraries.js';
import { instances } from './entries.js';

/** Settles every variable twice over, also to values that do not fit, and lists every answer on the way. */
function answersOf(partial, csp, seed, pick = (size, random) => random.below(size + 1) - 1) {
  const random = new Xoshiro(seedFrom(seed));
  return [1, 2].flatMap(() => {
    partial.clear({ checks: 0 });
    return randomGenome('order', csp, random).map((variable) => {
      const values = [...csp.domains[variable].keys()];
      const answers = values.map((value) => `${partial.fits(variable, value)} ${partial.valuesTaken(variable, value)}`);
      partial.settle(variable, pick(values.length, random));
      return `${answers} ${partial.values}`;
    });
  });
}

function expectAgreement(csp, seed, pick = undefined) {
  const answers = answersOf(new ForwardChecking(domainBitsOf(csp), graphOf(csp)), csp, seed, pick);
  expect(answers).toEqual(answersOf(new ReferencePartialAssignment(csp, graphOf(csp)), csp, seed, pick));
  return answers;
}

test('forward checking gives the answers of the reference implementation', () => {
  const mixed = fc
    .record({
      variables: fc.constant(12),
      values: fc.constantFrom(2, 3),
      mixed: fc.boolean(),
      degree: fc.nat(2),
      tightness: fc.constant(0.3),
      seed: fc.nat(),
      clauses: fc.nat(5),
      relations: fc.nat(2),
    })
    .map(randomCsp);
  fc.assert(
    fc.property(fc.oneof(instances, mixed), fc.nat(), (csp, seed) => void expectAgreement(csp, seed)),
    { numRuns: 60 * Number(process.env.PROPERTY_EFFORT ?? 1) },
  );
});

test.each([127, 128])('a clause of %i literals rules out its last value', (length) => {
  const clauses = {
    starts: Int32Array.of(0, length),
    literals: Int32Array.from({ length }, (_, variable) => 2 * variable),
  };
  const csp = { domains: Array(length).fill([0, 1]), constraints: [], clauses };
  expect(expectAgreement(csp, 1, () => 0).at(-1)).toMatch(/^false 0,true 0/);
});
