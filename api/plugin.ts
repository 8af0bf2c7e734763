// `sawsweep/plugin`. When a plug-in is bundled, shared/plan/plugins/bundle.ts stands in for this module.

export { builtIn } from '../shared/plan/plugins/host.js';
export type { Individual, PluginContext } from '../shared/search/parts/context.js';
export {
  defineCrossover,
  defineDecoder,
  defineFitness,
  defineInitialisation,
  defineMutation,
  defineReplacement,
  defineSelection,
  defineSolver,
  defineWeighting,
} from '../shared/search/parts/define.js';
export type { Genome } from '../shared/search/parts/genome.js';
export { exp, log, pow } from '../shared/search/portable-math.js';
export type { Move, SearchState } from '../shared/search/state/search-state.js';
