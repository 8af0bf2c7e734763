import type { Random } from '../../support/random.js';
import type { CspBuilder } from '../builder.js';
import { binaryRecipe, exactly, pairsOf, type Recipe, rounded } from './recipe.js';

export type TwoStepModel = { model: 'A' | 'B' | 'C' | 'D'; variables: number; domain: number; p1: number; p2: number };

/** Edges with density p1, then each edge's conflicts with tightness p2: a fixed number, or each independently. */
export function twoStepModel({ model, variables, domain, p1, p2 }: TwoStepModel): Recipe {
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
    ...binaryRecipe(variables, domain, edges * chanceOfAnyConflict, addConflicts),
    parameters: { model, variables, domain, p1, p2 },
    choices: pairs + edges * cells,
    sizedBy: 'variables, domain or p1',
    tightenedBy: 'p1 or p2',
  };
}
