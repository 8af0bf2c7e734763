import type { Assignment } from '../../csp/csp.js';
import { assignmentError } from '../../search/evaluators/validity.js';
import type { PluginContext } from '../../search/parts/context.js';
import type { Genome } from '../../search/parts/genome.js';
import type { ParameterSet, ParameterValue } from '../../search/parts/parameters.js';
import { childrenOf, type Kind, type PartOf, type Plugin, parentsOf } from '../../search/parts/part.js';
import { EA_PARTS } from '../parts.js';
import { Context } from './context.js';
import { Member } from './member.js';
import { blame, blamed, PluginError } from './plugin-error.js';
import type { Run } from './run.js';

// Joins each part to its context for one run. A plug-in gets copies, and all that it hands back is checked.

/** A part as an algorithm uses it. */
export interface Chosen<K extends Kind = Kind> {
  part: PartOf<K>;
  parameters: Record<string, ParameterValue>;
  isPlugin: boolean;
}

export type EaParts = { [K in Exclude<Kind, 'solver' | 'fitness'>]: Chosen<K> };

/** The parts as the loop calls them. */
export interface Operators {
  create(): Genome;
  select(): number;
  parentCount: number;
  childCount: number;
  /** Absent where children are always copies. */
  cross: ((parents: Genome[]) => Genome[]) | undefined;
  mutate(genome: Genome): Genome;
  replace: ((child: Member) => number | undefined) | undefined;
  rejectsWorse: boolean;
  survivors: ((children: Member[]) => Member[]) | undefined;
  update(best: Member): void;
}

export function contextOf(chosen: { part: Plugin } & Omit<Chosen, 'part'>, run: Run): Context {
  const { part, parameters, isPlugin } = chosen;
  const view = isPlugin ? run.setup.viewFor(part) : undefined;
  const context = new Context(run, part, view, Object.freeze({ ...parameters }));
  if (typeof part.state === 'function') {
    context.state = blamed(part, part.state)(context as PluginContext<ParameterSet, undefined>);
  }
  return context;
}

function checkedRank(rank: unknown, { name }: Plugin, { population: { ranked } }: Run): number {
  if (Number.isInteger(rank) && (rank as number) >= 0 && (rank as number) < ranked.length) return rank as number;
  const given = typeof rank === 'object' ? 'an object' : String(rank);
  throw new PluginError(name, `gave ${given}, not a rank from 0 to ${ranked.length - 1}`);
}

function initialisation(chosen: Chosen<'initialisation'>, run: Run): Operators['create'] {
  const { part } = chosen;
  const context = contextOf(chosen, run);
  if (!chosen.isPlugin) return () => part.create(context);
  const create = blamed(part, part.create);
  return () => run.checked(create(context), part.name);
}

function selection(chosen: Chosen<'selection'>, run: Run): Operators['select'] {
  const { part } = chosen;
  const { population } = run;
  const context = contextOf(chosen, run);
  if (!chosen.isPlugin) return () => part.select(population.ranked, context);
  const select = blamed(part, part.select);
  return () => checkedRank(select(population.snapshot, context), part, run);
}

function crossover(chosen: Chosen<'crossover'>, run: Run): Operators['cross'] {
  const { part } = chosen;
  if (part === EA_PARTS.crossover.none && !chosen.isPlugin) return undefined;
  const context = contextOf(chosen, run);
  if (!chosen.isPlugin) return (parents) => part.cross(parents, context);
  const cross = blamed(part, part.cross);
  return (parents) => {
    const copies = parents.map((parent) => parent.slice());
    const children = cross(copies, context);
    if (!Array.isArray(children) || children.length !== parents.length) {
      throw new PluginError(part.name, `must return an array of ${parents.length} children`);
    }
    return parents.map((_, at) => run.checked(children[at], part.name).slice());
  };
}

export function mutationOf(chosen: Chosen<'mutation'>, run: Run): Operators['mutate'] {
  const { part } = chosen;
  const context = contextOf(chosen, run);
  // The evaluator checks the mutant as it reads it.
  run.mutationName = part.name;
  if (!chosen.isPlugin) return (genome) => part.mutate(genome, context);
  // Without `blamed`, whose one call of every plug-in's functions V8 cannot inline.
  return (genome) => {
    try {
      return part.mutate(genome, context);
    } catch (error) {
      throw blame(part.name, error);
    }
  };
}

function replacement(
  chosen: Chosen<'replacement'>,
  run: Run,
): Pick<Operators, 'replace' | 'rejectsWorse' | 'survivors'> {
  const { part, isPlugin } = chosen;
  const { population } = run;
  const context = contextOf(chosen, run);
  const rejectsWorse = part.rejectsWorse === true;
  if (!isPlugin) {
    const { replace, survivors } = part;
    return {
      rejectsWorse,
      replace: replace && ((child) => replace(child, population.ranked, context)),
      survivors: survivors && ((children) => survivors(children, population.ranked, context) as Member[]),
    };
  }
  if (typeof part.replace === 'function') {
    const replace = blamed(part, part.replace);
    const placeOf: Operators['replace'] = (child) => {
      const rank = replace(child, population.snapshot, context);
      return rank === undefined ? rank : checkedRank(rank, part, run);
    };
    return { rejectsWorse, replace: placeOf, survivors: undefined };
  }
  const survivors = blamed(part, part.survivors as NonNullable<typeof part.survivors>);
  const isOfThisRun = (each: unknown): each is Member => each instanceof Member && each.examiner === run;
  const survivorsOf: Operators['survivors'] = (children) => {
    const next = survivors(children, population.snapshot, context);
    const members = Array.isArray(next) && next.length === population.ranked.length ? next.filter(isOfThisRun) : [];
    if (members.length === population.ranked.length) return members;
    throw new PluginError(part.name, `must return an array of ${population.ranked.length} of this run's individuals`);
  };
  return { rejectsWorse, replace: undefined, survivors: survivorsOf };
}

export function decodingOf(chosen: Chosen<'decoder'>, run: Run): Run['decode'] {
  const { part } = chosen;
  if (part === EA_PARTS.decoder.lowest && !chosen.isPlugin) return undefined;
  const context = contextOf(chosen, run);
  if (!chosen.isPlugin) return (order) => part.decode(order, context);
  const decode = blamed(part, part.decode);
  return (order): Assignment => {
    const assignment = decode(order.slice(), context);
    const fault = assignmentError(assignment, run.setup.csp);
    if (fault) throw new PluginError(part.name, `gave a bad assignment: ${fault}`);
    return assignment.slice();
  };
}

function weighting(chosen: Chosen<'weighting'>, run: Run): Operators['update'] {
  const { part } = chosen;
  const context = contextOf(chosen, run);
  const update = chosen.isPlugin ? blamed(part, part.update) : part.update;
  return (best) => {
    update(best, context);
    if (!run.commitWeights()) throw new PluginError(part.name, 'left a weight that is negative or not a finite number');
  };
}

export function operatorsOf(parts: EaParts, run: Run): Operators {
  run.decode = decodingOf(parts.decoder, run);
  return {
    create: initialisation(parts.initialisation, run),
    select: selection(parts.selection, run),
    parentCount: parentsOf(parts.crossover.part),
    childCount: childrenOf(parts.crossover.part),
    cross: crossover(parts.crossover, run),
    mutate: mutationOf(parts.mutation, run),
    ...replacement(parts.replacement, run),
    update: weighting(parts.weighting, run),
  };
}
