import type { EditableGenome } from '../../search/parts/editable-genome.js';
import type { Genome } from '../../search/parts/genome.js';
import { childrenOf, parentsOf } from '../../search/parts/part.js';
import { EA_PARTS } from '../parts.js';
import { usesEdit } from '../plugin-parts.js';
import { type Chosen, contextOf } from './context.js';
import type { Decoding } from './genome-scorer.js';
import { Member } from './member.js';
import { attributeError, callPlugin, PluginError, refusePromise } from './plugin-error.js';
import type { Scope } from './scope.js';

// Each function here binds a part to its context for one run. A plug-in gets copies, and all that it returns is checked.

/** Gives the rank of one parent. */
export type Select = () => number;

/** Gives the children, as genes or as arrays. It may use `buffers`, which has one for each parent and each child. */
export type Cross = (parents: readonly Member[], buffers: Int16Array[]) => readonly Int16Array[] | readonly Genome[];

/** A mutation has one of the two functions. */
export interface Mutation {
  name: string;
  edit: ((child: EditableGenome) => void) | undefined;
  mutate: ((genome: Genome) => Genome) | undefined;
}

/** A replacement has one of the two functions. */
export interface Replacement {
  replace: ((child: Member) => number | undefined) | undefined;
  survivors: ((children: Member[]) => Member[]) | undefined;
  rejectsWorse: boolean;
}

export interface Fitness {
  score(member: Member): number;
  update: ((best: Member) => void) | undefined;
  period: number;
}

const DEFAULT_FITNESS_PERIOD = 250;

function checkedRank(rank: unknown, name: string, size: number): number {
  if (typeof rank === 'number' && rank === (rank | 0) && rank >= 0 && rank < size) return rank;
  refusePromise(name, rank);
  const given = typeof rank === 'object' ? 'an object' : String(rank);
  throw new PluginError(name, `gave ${given}, not a rank from 0 to ${size - 1}`);
}

export function bindInitialisation(chosen: Chosen<'initialisation'>, scope: Scope): () => Genome {
  const context = contextOf(chosen, scope);
  return () => callPlugin(chosen.part.name, () => chosen.part.create(context));
}

export function bindSelection(chosen: Chosen<'selection'>, scope: Scope): Select {
  const { part } = chosen;
  const { population } = scope;
  const context = contextOf(chosen, scope);
  if (!chosen.isPlugin) return () => part.select(population.ranked, context);
  return () => {
    try {
      return checkedRank(part.select(population.snapshot, context), part.name, population.ranked.length);
    } catch (error) {
      throw attributeError(part.name, error);
    }
  };
}

/** Gives undefined where children are always copies. `asArrays` suits a mutation that takes arrays. */
export function bindCrossover(chosen: Chosen<'crossover'>, scope: Scope, asArrays: boolean): Cross | undefined {
  const { part } = chosen;
  if (part === EA_PARTS.crossover.none && !chosen.isPlugin) return undefined;
  const context = contextOf(chosen, scope);
  const { details, scorer } = scope.run;
  const [parentCount, childCount] = [parentsOf(part), childrenOf(part)];
  function copiesOf(parents: readonly Member[]): Genome[] {
    const copies = new Array<Genome>(parentCount);
    for (let at = 0; at < parentCount; at++) copies[at] = details.copyGenome(parents[at].genotype);
    return copies;
  }
  // A crossover for one kind of problem may meet another through the library, so its children are checked.
  const isTrusted = !chosen.isPlugin && part.problem === undefined;
  if (isTrusted && asArrays) return (parents) => part.cross(copiesOf(parents), context);
  if (isTrusted) {
    // A built-in crossover works on typed arrays as well, which are much quicker to copy.
    return (parents, buffers) => {
      for (let at = 0; at < parentCount; at++) parents[at].genotype.copyTo(buffers[at]);
      return part.cross(buffers as unknown as Genome[], context);
    };
  }
  return (parents, buffers) => {
    const copies = copiesOf(parents);
    let children: Genome[];
    try {
      children = part.cross(copies, context);
    } catch (error) {
      throw attributeError(part.name, error);
    }
    if (!Array.isArray(children) || children.length !== childCount) {
      refusePromise(part.name, children);
      throw new PluginError(
        part.name,
        `must return an array of ${childCount} ${childCount === 1 ? 'child' : 'children'}`,
      );
    }
    for (let at = 0; at < childCount; at++) scorer.copyChecked(children[at], part.name, buffers[at]);
    return asArrays ? children.map((child) => child.slice()) : buffers;
  };
}

export function bindMutation(chosen: Chosen<'mutation'>, scope: Scope): Mutation {
  const part = chosen.part as Required<typeof chosen.part>;
  const { name } = part;
  const context = contextOf(chosen, scope);
  function edit(child: EditableGenome): void {
    try {
      const result: unknown = part.edit(child, context);
      if (result !== undefined) refuseEditResult(name, result);
    } catch (error) {
      throw attributeError(name, error);
    }
  }
  function mutate(genome: Genome): Genome {
    try {
      return part.mutate(genome, context);
    } catch (error) {
      throw attributeError(name, error);
    }
  }
  return usesEdit(part) ? { name, edit, mutate: undefined } : { name, edit: undefined, mutate };
}

/** A genome that `edit` returns would be ignored, and the mutation would do nothing in silence. */
function refuseEditResult(name: string, result: unknown): void {
  refusePromise(name, result);
  if (!Array.isArray(result)) return;
  throw new PluginError(
    name,
    'returned an array from edit, which must change the child. To return a genome, write mutate',
  );
}

export function bindReplacement(chosen: Chosen<'replacement'>, scope: Scope): Replacement {
  const part = chosen.part as Required<typeof chosen.part>;
  const { population, run } = scope;
  const context = contextOf(chosen, scope);
  const rejectsWorse = part.rejectsWorse === true;
  function replace(child: Member): number | undefined {
    try {
      const rank = part.replace(child, population.snapshot, context);
      return rank === undefined ? rank : checkedRank(rank, part.name, population.ranked.length);
    } catch (error) {
      throw attributeError(part.name, error);
    }
  }
  function survivors(children: Member[]): Member[] {
    const { length } = population.ranked;
    const next: unknown = callPlugin(part.name, () => part.survivors(children.slice(), population.snapshot, context));
    const isOfThisRun = (each: unknown): boolean => each instanceof Member && each.details === run.details;
    const members = Array.isArray(next) && next.length === length ? next.filter(isOfThisRun) : [];
    if (members.length === length) return members;
    throw new PluginError(part.name, `must return an array of ${length} of this run's individuals`);
  }
  if (typeof part.replace === 'function') {
    const builtIn = (child: Member): number | undefined => part.replace(child, population.ranked, context);
    return { replace: chosen.isPlugin ? replace : builtIn, survivors: undefined, rejectsWorse };
  }
  const builtIn = (children: Member[]): Member[] => part.survivors(children, population.ranked, context) as Member[];
  return { replace: undefined, survivors: chosen.isPlugin ? survivors : builtIn, rejectsWorse: false };
}

/** Gives undefined for the decoder that the evaluators have built in. */
export function bindDecoder(chosen: Chosen<'decoder'>, scope: Scope): Decoding | undefined {
  const { part } = chosen;
  if (part === EA_PARTS.decoder.lowest && !chosen.isPlugin) return undefined;
  const context = contextOf(chosen, scope);
  function decode(order: number[]): readonly number[] {
    try {
      return part.decode(order, context);
    } catch (error) {
      throw attributeError(part.name, error);
    }
  }
  return { name: part.name, decode };
}

export function bindWeighting(chosen: Chosen<'weighting'>, scope: Scope): (best: Member) => void {
  const { part } = chosen;
  const context = contextOf(chosen, scope);
  return (best) => {
    callPlugin(part.name, () => part.update(best, context));
    if (!scope.weights.commit())
      throw new PluginError(part.name, 'left a weight that is negative or not a finite number');
  };
}

/** Gives undefined for the weighted penalty, which needs no call. */
export function bindFitness(chosen: Chosen<'fitness'>, scope: Scope): Fitness | undefined {
  const { part } = chosen;
  if (part === EA_PARTS.fitness['weighted-penalty'] && !chosen.isPlugin) return undefined;
  const context = contextOf(chosen, scope);
  const { name, period: declared = DEFAULT_FITNESS_PERIOD } = part;
  const period = typeof declared === 'function' ? callPlugin(name, () => declared.call(part, context)) : declared;
  if (!Number.isSafeInteger(period) || period < 1) {
    throw new PluginError(name, `gave the period ${String(period)}, not a whole number of evaluations from 1`);
  }
  function score(member: Member): number {
    try {
      const fitness: unknown = part.score(member, context);
      if (typeof fitness === 'number' && !Number.isNaN(fitness)) return fitness;
      refusePromise(name, fitness);
      throw new PluginError(
        name,
        `gave the score ${typeof fitness === 'string' ? `"${fitness}"` : fitness}, not a number`,
      );
    } catch (error) {
      throw attributeError(name, error);
    }
  }
  const update = part.update && ((best: Member): void => callPlugin(name, () => part.update?.(best, context)));
  return { score, update, period };
}
