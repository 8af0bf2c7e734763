import type { Manifest } from '../../plan/manifest.js';
import { counted, formatCount } from '../../support/numbers.js';
import { blockCount, unitOf } from './blocks.js';

// Copies of an instance get the same seeds and so the same runs. A test must count them as one observation.

/** By problem and then instance, a number that stands for the instance's content. It is 0 where that is unknown. */
export type ContentIds = Float64Array[];

/** Takes 52 bits of the content's SHA-256 digest. */
export const contentIdOf = (digest: string): number => Number.parseInt(digest.slice(0, 13), 16);

export interface InstanceContents {
  manifest: Manifest;
  contentIds: ContentIds;
}

export interface BlockIndex {
  problem: number;
  block: number;
}

/** The ids that occur more than once, each with its number of occurrences. Sorting needs less memory than a Map. */
function repeatedIds(contentIds: ContentIds, problems: readonly number[]): Map<number, number> {
  const ids = new Float64Array(problems.reduce((count, problem) => count + contentIds[problem].length, 0));
  let end = 0;
  for (const problem of problems) {
    ids.set(contentIds[problem], end);
    end += contentIds[problem].length;
  }
  const repeated = new Map<number, number>();
  for (const [at, id] of ids.sort().entries())
    if (id && id === ids[at - 1]) repeated.set(id, (repeated.get(id) ?? 1) + 1);
  return repeated;
}

/** Joins the blocks that share an instance, by union-find. `parts` is how many blocks a problem's instance spans. */
function joinCopies(
  contentIds: ContentIds,
  problems: readonly number[],
  shapeOf: (problem: number) => { blocks: number; parts: number },
): BlockIndex[][] {
  const repeated = repeatedIds(contentIds, problems);
  const [blocks, parents, firstBlocks] = [[] as BlockIndex[], [] as number[], new Map<string, number>()];
  const rootOf = (index: number): number => {
    let root = index;
    while (parents[root] !== root) root = parents[root] = parents[parents[root]];
    return root;
  };
  for (const problem of problems) {
    const [start, shape] = [blocks.length, shapeOf(problem)];
    for (let block = 0; block < shape.blocks; block++) parents.push(blocks.push({ problem, block }) - 1);
    for (const [instance, id] of contentIds[problem].entries()) {
      for (let part = 0; repeated.has(id) && part < shape.parts; part++) {
        const index = start + ((instance + part) % shape.blocks);
        const first = firstBlocks.get(`${id} ${part}`) ?? index;
        firstBlocks.set(`${id} ${part}`, first);
        parents[rootOf(index)] = rootOf(first);
      }
    }
  }
  const groups = new Map<number, BlockIndex[]>();
  for (const [index, block] of blocks.entries()) {
    if (!groups.get(rootOf(index))?.push(block)) groups.set(rootOf(index), [block]);
  }
  return [...groups.values()];
}

/** The independent observations among the blocks of some problems. Each lists the blocks that are copies of it. */
export function distinctBlocks(
  { manifest: { spec }, contentIds }: InstanceContents,
  problems: readonly number[],
): BlockIndex[][] {
  return joinCopies(contentIds, problems, (problem) => {
    const blocks = blockCount(spec, problem);
    return { blocks, parts: unitOf(spec, problem) === 'run' ? blocks : 1 };
  });
}

/** The same for tests over instances only. A problem with one instance then has one block, which holds all its runs. */
export function distinctInstances(
  { manifest: { spec }, contentIds }: InstanceContents,
  problems: readonly number[],
  blocksOf = (problem: number): number => spec.problems[problem].instances,
): BlockIndex[][] {
  return joinCopies(contentIds, problems, (problem) => ({
    blocks: unitOf(spec, problem) === 'run' ? 1 : blocksOf(problem),
    parts: 1,
  }));
}

/** Undefined if all instances of these problems are distinct. */
export function copiesNotice(contentIds: ContentIds, problems: readonly number[]): string | undefined {
  const all = problems.reduce((count, problem) => count + contentIds[problem].length, 0);
  const copies = [...repeatedIds(contentIds, problems).values()].reduce((count, each) => count + each - 1, 0);
  if (copies === 0) return undefined;
  const are = copies === 1 ? 'is a copy of another' : 'are copies of others';
  return `${formatCount(copies)} of the ${formatCount(all)} instances ${are}, which leaves ${counted(all - copies, 'distinct instance')}. A test counts each distinct instance once, with the mean over its copies.`;
}
