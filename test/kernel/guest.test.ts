import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generateInstance, runAlgorithm } from '../../api/index.js';
import { builtIn, defineMutation } from '../../api/plugin.js';
import { partsOf, runParts } from '../../shared/engine/run-parts.js';
import { runWithGuest } from '../../shared/kernel/guest.js';
import { seedFrom } from '../../shared/support/random.js';
import { instances } from '../ea/entries.js';
import { algorithmOf, byName } from '../ea/scripted.js';

const seeds = [seedFrom(1), seedFrom(2)];
const name = 'mine';
const small = generateInstance({ model: 'E', variables: 15, domain: 15, p: 0.38 });
const large = generateInstance({ model: 'E', variables: 70, domain: 5, p: 0.05 });

function both(csp, entry, plugin, budget = { maxEvaluations: 131 }) {
  const [algorithm, plugins] = [algorithmOf(entry, [plugin]), byName([plugin])];
  return {
    guest: () => runWithGuest(csp, algorithm, partsOf(algorithm, plugins).mutation, seeds, budget),
    plain: () => runParts(csp, algorithm, seeds, budget, plugins, 'plain'),
  };
}

/** Takes a varying count of numbers, also before the run starts, and looks at all that a guest may. */
const restless = defineMutation({
  name,
  anyArity: true,
  state: ({ random }) => ({ calls: random.below(3) }),
  mutate(genome, context) {
    const { random, state, evaluations, representation, neighbours } = context;
    if (++state.calls % 11 === 0) return context.randomGenome();
    if (random.fraction() < 0.1) context.conflict(0, 0, neighbours[0][0] ?? 1, 0);
    const inner = builtIn.mutation[representation === 'order' ? 'swap' : 'random-value'];
    for (let left = (evaluations + random.uint32()) % 3; left > 0; left--) {
      genome = inner.mutate(genome, context.contextFor(inner));
    }
    return genome;
  },
});

test('the kernel with a guest mutation gives the runs of the plain engine', () => {
  const cases = fc.record({
    csp: fc.oneof({ arbitrary: instances, weight: 9 }, fc.constant(large)),
    paper: fc.integer({ min: 1, max: 56 }),
    rescore: fc.boolean(),
    own: fc.constantFrom(name, name, name, 'built in'),
    maxSteps: fc.constantFrom(undefined, 9),
  });
  fc.assert(
    fc.property(cases, ({ csp, paper, rescore, own, maxSteps }) => {
      const { representation, saw } = algorithmOf({ paper });
      const mutation = own === name ? name : representation === 'order' ? 'scramble' : 'each-gene';
      const entry = { paper, mutation, ...(saw && { rescore, saw: { period: 7 } }) };
      const { guest, plain } = both(csp, entry, restless, { maxEvaluations: 161, maxSteps });
      expect(guest()).toEqual(plain());
    }),
    { numRuns: 150 * Number(process.env.PROPERTY_EFFORT ?? 1) },
  );
});

test.each(['population', 'parent', 'traits', 'weights', 'search', 'evaluate', 'assess'])(
  'a mutation that asks for %s late, and hides what that throws, is left to the loop',
  (member) => {
    const curious = defineMutation({
      name,
      mutate(genome, context) {
        try {
          const wanted = context.evaluations > 50 && context[member];
          if (typeof wanted === 'function') wanted(genome);
        } catch {}
        return genome.reverse();
      },
    });
    const entry = { paper: 23, mutation: name };
    const { guest, plain } = both(small, entry, curious);
    expect(guest()).toBeUndefined();
    expect(plain()[0].evaluations).toBe(131);
  },
);

test.each([
  [22, (genome) => genome.with(0, genome[1])],
  [22, (genome) => genome.with(0, genome.length)],
  [15, (genome) => genome.with(-1, 15)],
  [15, (genome) => genome.with(-1, 256)],
  [15, (genome) => genome.with(0, -1)],
  [15, (genome) => genome.with(0, 0.5)],
  [15, (genome) => genome.with(0, '0')],
  [15, (genome) => genome.with(0, 0n)],
  [15, (genome) => genome.slice(1)],
  [15, async (genome) => genome],
  [15, () => undefined],
  [15, (genome) => genome.missing()],
])('a bad mutant gets the complaint of the plain engine (%#)', (paper, mutate) => {
  const complaintOf = (run) => {
    try {
      run();
    } catch (error) {
      return error.message;
    }
  };
  for (const csp of [small, large]) {
    const { guest, plain } = both(csp, { paper, mutation: name }, defineMutation({ name, mutate }));
    expect(complaintOf(guest)).toMatch(/^Plug-in "mine"/);
    expect(complaintOf(guest)).toBe(complaintOf(plain));
  }
});

test('a guest may run another algorithm through the library', () => {
  const nesting = defineMutation({
    name,
    mutate(genome, { random }) {
      runAlgorithm(small, { paper: 36 }, { maxEvaluations: 3 });
      return random.below(2) ? genome.reverse() : [...genome.slice(1), genome[0]];
    },
  });
  const { guest, plain } = both(small, { paper: 23, mutation: name }, nesting, { maxEvaluations: 40 });
  expect(guest()).toEqual(plain());
});
