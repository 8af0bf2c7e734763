import { variables } from '../settings';
import { copyGenome, geneAt, positionsOf, setGene } from './genome';

/** Holds the genes outside the segment in order crossover, and a visited flag for each position in cycle crossover. */
const SCRATCH: usize = memory.data(2 * 32768 + 16, 16);

function order1Child(own: usize, other: usize, child: usize, from: u32, to: u32, n: u32): void {
  const positions = positionsOf(own);
  let kept: u32 = 0;
  // Every gene is written, and the next overwrites it if the segment has it: no branch to mispredict.
  for (let step = to + 1; step <= to + n; step++) {
    const gene = geneAt(other, min(step, step - n));
    setGene(SCRATCH, kept, gene);
    kept += u32(geneAt(positions, gene) - from > to - from);
  }
  copyGenome(child, own);
  for (let next: u32 = 0, place = to + 1; next < kept; next++, place++) {
    setGene(child, min(place, place - n), geneAt(SCRATCH, next));
  }
}

export function order1(a: usize, b: usize, first: usize, second: usize, from: u32, to: u32, n: u32): void {
  order1Child(a, b, first, from, to, n);
  order1Child(b, a, second, from, to, n);
}

/** Makes one child of partially mapped crossover. Outside the segment, only the places of the segment's genes change. */
function pmxChild(own: usize, other: usize, child: usize, from: u32, to: u32): void {
  const inOwn = positionsOf(own);
  const inOther = positionsOf(other);
  copyGenome(child, other);
  for (let position = from; position <= to; position++) {
    let gene = geneAt(own, position);
    setGene(child, position, gene);
    const place = geneAt(inOther, gene);
    if (place - from <= to - from) continue;
    while (geneAt(inOwn, gene) - from <= to - from) gene = geneAt(other, geneAt(inOwn, gene));
    setGene(child, place, gene);
  }
}

export function pmx(a: usize, b: usize, first: usize, second: usize, from: u32, to: u32): void {
  pmxChild(a, b, first, from, to);
  pmxChild(b, a, second, from, to);
}

export function cycle(a: usize, b: usize, first: usize, second: usize): void {
  const n = variables;
  const inA = positionsOf(a);
  for (let at: u32 = 0; at < n; at += 16) v128.store(at, i8x16.splat(0), SCRATCH);
  let takesA = first;
  let takesB = second;
  for (let start: u32 = 0; start < n; start++) {
    if (load<u8>(start, SCRATCH)) continue;
    let position = start;
    do {
      store<u8>(position, 1, SCRATCH);
      setGene(takesA, position, geneAt(a, position));
      setGene(takesB, position, geneAt(b, position));
      position = geneAt(inA, geneAt(b, position));
    } while (position !== start);
    const turn = takesA;
    takesA = takesB;
    takesB = turn;
  }
}
