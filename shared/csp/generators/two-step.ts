import { formatTightness } from '../../support/numbers.js';
import type { Random } from '../../support/random.js';
import { PROBABILITY } from '../../support/spec-key.js';
import type { CspBuilder } from '../builder.js';
import { DOMAIN, type ModelDefinition, TIGHTNESS, VARIABLES } from './definition.js';
import { binaryGenerator, exactly, type InstanceGenerator, pairsOf, rounded } from './generator.js';

export type TwoStepModel = { model: 'A' | 'B' | 'C' | 'D'; variables: number; domain: number; p1: number; p2: number };

/** Draws edges with density p1, and then conflicts with tightness p2. Each is a fixed count or independent draws. */
function generator({ model, variables, domain, p1, p2 }: TwoStepModel): InstanceGenerator {
  const [pairs, cells] = [pairsOf(variables), domain ** 2];
  const fixedEdges = model === 'B' || model === 'D' ? rounded(p1 * pairs) : undefined;
  const fixedConflicts = model === 'B' || model === 'C' ? rounded(p2 * cells) : undefined;
  const edges = fixedEdges ?? p1 * pairs;
  const chanceOfAnyConflict = fixedConflicts === undefined ? 1 - (1 - p2) ** cells : Math.min(fixedConflicts, 1);
  function addConflicts(builder: CspBuilder, random: Random): void {
    const chooser = (fixed: number | undefined, total: number, p: number): (() => boolean) =>
      fixed === undefined ? () => random.fraction() < p : exactly(fixed, total, random);
    const isEdge = chooser(fixedEdges, pairs, p1);
    for (let i = 0; i < variables; i++) {
      for (let j = i + 1; j < variables; j++) {
        if (!isEdge()) continue;
        const isConflict = chooser(fixedConflicts, cells, p2);
        for (let cell = 0; cell < cells; cell++) {
          if (isConflict()) builder.forbid(i, Math.floor(cell / domain), j, cell % domain);
        }
      }
    }
  }
  return {
    ...binaryGenerator(variables, domain, edges * chanceOfAnyConflict, addConflicts),
    parameters: { model, variables, domain, p1, p2 },
    choices: pairs + edges * cells,
    sizedBy: 'variables, domain or p1',
    tightenedBy: 'p1 or p2',
  };
}

/** Models A to D, which first draw the constraint graph and then the conflicts of each of its edges. */
export const twoStepModels: ModelDefinition<TwoStepModel> = {
  names: ['A', 'B', 'C', 'D'],
  keys: {
    variables: VARIABLES,
    domain: DOMAIN,
    p1: { ...PROBABILITY, default: 1, help: 'The density of the constraint graph.', aliases: ['density'] },
    p2: TIGHTNESS,
  },
  nameParts: ({ domain, p1, p2 }) => [`d${domain}`, `p1_${formatTightness(p1)}`, `p2_${formatTightness(p2)}`],
  generator,
};
