import type { Csp } from '../csp/csp.js';
import { generatorOf } from '../csp/models.js';
import { contentDigest } from '../csp/stored.js';
import type { LoadedSpec } from '../plan/load-spec.js';
import { type Problem, sourceDigests } from '../plan/problem.js';
import { canonicalJson, digest } from '../support/digest.js';
import { InputError } from '../support/errors.js';
import { counted } from '../support/numbers.js';
import { type Random, seedFrom, Xoshiro } from '../support/random.js';
import { sortedBy, sortedRandomly } from './order.js';

/** One file in so many is held out for the test. */
const HELD_OUT = 3;

/** Both numbers count from 0. */
export interface InstanceAt {
  problem: number;
  instance: number;
}

/** Which instances a race runs on, and which are held out to test its winner. */
export interface InstanceSchedule {
  /** The spec's problems, with each model's `instances` raised to cover the test. */
  problems: Problem[];
  /** In the order in which they are run. */
  race: InstanceAt[];
  test: InstanceAt[];
  notes: string[];
}

/** The race's instances of each model, of each set, and of all single files together. */
type Strata = InstanceAt[][];

const instancesOf = (problem: number, start: number, count: number): InstanceAt[] =>
  Array.from({ length: count }, (_, at) => ({ problem, instance: start + at }));

/**
 * A model is raced on the spec's instances, and tested on as many more. Problems that would draw the same instances,
 * such as one model under two budgets, take consecutive ranges of them.
 */
function splitModels(schedule: InstanceSchedule): Strata {
  const models = [...schedule.problems.entries()].flatMap(([at, problem]) =>
    'file' in problem ? [] : [{ at, problem, generator: canonicalJson(generatorOf(problem).parameters) }],
  );
  const used = new Map<string, number>();
  const take = ({ at, problem, generator }: (typeof models)[number]): InstanceAt[] => {
    const start = used.get(generator) ?? 0;
    used.set(generator, start + problem.instances);
    schedule.problems[at] = { ...problem, instances: start + problem.instances };
    return instancesOf(at, start, problem.instances);
  };
  const strata = models.map(take);
  schedule.test = models.flatMap(take);
  if (used.size < models.length) {
    schedule.notes.push('Some problems would draw the same instances, so the race gives each its own.');
  }
  return strata;
}

/** Returns each set in a random order, and then the single files in one. */
function shuffledFiles(problems: readonly Problem[], random: Random): Strata {
  const groups = problems.map((each, problem) => instancesOf(problem, 0, sourceDigests(each).length));
  const singles = groups.filter((group) => group.length === 1).flat();
  return [...groups.filter((group) => group.length > 1), singles].map((group) => sortedRandomly(group, random));
}

const graphDigest = ({ domains, constraints }: Csp): string =>
  digest([domains.length, constraints.flatMap(({ first, second }) => [first, second])]);

/** Files are split by content. A copy is left out, and a graph stays on one side for all its numbers of colours. */
function splitFiles(schedule: InstanceSchedule, sources: LoadedSpec['sources'], random: Random): Strata {
  const [seen, isHeldOut] = [new Set<string>(), new Map<string, boolean>()];
  let copies = 0;
  const strata = shuffledFiles(schedule.problems, random).map((files) => {
    const stratum: InstanceAt[] = [];
    for (const file of files) {
      const problem = schedule.problems[file.problem];
      const csp = sources.get(sourceDigests(problem)[file.instance]) as Csp;
      const content = contentDigest(csp);
      const identity = 'colours' in problem && problem.colours !== undefined ? graphDigest(csp) : content;
      if (!isHeldOut.has(identity)) isHeldOut.set(identity, isHeldOut.size % HELD_OUT === 1);
      if (seen.has(content)) copies++;
      else (isHeldOut.get(identity) ? schedule.test : stratum).push(file);
      seen.add(content);
    }
    return stratum;
  });
  if (copies > 0) schedule.notes.push(`Left out ${counted(copies, 'instance')} with the same content as another.`);
  return strata;
}

export function scheduleOf({ manifest: { spec }, sources }: LoadedSpec): InstanceSchedule {
  const random = new Xoshiro(seedFrom('race', spec.seed));
  const schedule: InstanceSchedule = { problems: [...spec.problems], race: [], test: [], notes: [] };
  const strata = [...splitModels(schedule), ...splitFiles(schedule, sources, random)];
  if (schedule.test.length === 0) {
    throw new InputError(
      'A race needs a file to hold back for its test, and the spec has only one distinct file. Add files, or a model.',
    );
  }
  // Each stratum is spread over the whole race, so that the first tests already see a mix of the problems.
  const positions = strata.flatMap((stratum) => {
    const offset = random.fraction();
    return stratum.map((_, at) => (at + offset) / stratum.length);
  });
  return { ...schedule, race: sortedBy(strata.flat(), (_, at) => positions[at]) };
}

/** Returns the first instance of each problem that the race's first `count` instances leave out. */
export function unracedAfter({ race }: InstanceSchedule, count: number): InstanceAt[] {
  const seen = new Set(race.slice(0, count).map(({ problem }) => problem));
  return race.slice(count).filter(({ problem }) => !seen.has(problem) && seen.add(problem));
}
