// `sawsweep/plugin`. When a plug-in is bundled, shared/plan/plugins/bundle.ts stands in for this module.

export { builtIn } from '../shared/engine/built-in.js';
export type { Ea, EaSettings, Individual, PluginContext } from '../shared/search/parts/context.js';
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
export { type EditableGenome, editable } from '../shared/search/parts/editable-genome.js';
export type { Genome } from '../shared/search/parts/genome.js';
export { exp, log, pow } from '../shared/search/portable-math.js';
export type { Move, SearchState } from '../shared/search/state/search-state.js';
