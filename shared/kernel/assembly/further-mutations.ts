import { below } from './below';
import { Mutation } from './operator-codes';
import { DOMAIN_SIZES, mutation, UNCHANGED_CHANCES, variables } from './settings';
import { changeGene, draw, drawn, geneAt, individualBytes, laneCount, setGene, swapGenes } from './width';

// The mutations beyond the paper's, as shared/ea/mutation defines them. Scramble and each-gene take a varying count of
// random numbers, so their batches have one lane.

function insert(child: usize, from: u32, to: u32): void {
  const gene = geneAt(child, from);
  for (let at = from; at < to; at++) setGene(child, at, geneAt(child, at + 1));
  for (let at = from; at > to; at--) setGene(child, at, geneAt(child, at - 1));
  setGene(child, to, gene);
}

function invert(child: usize, from: u32, to: u32): void {
  for (; from < to; from++, to--) swapGenes(child, from, to);
}

function scramble(child: usize, from: u32, to: u32): void {
  draw(to - from, 1);
  for (let last = to; last > from; last--) swapGenes(child, last, from + below(drawn(0, to - last), last - from + 1));
}

function unchangedChance(genes: u32): f64 {
  return load<f64>(genes << 3, UNCHANGED_CHANCES);
}

function eachGene(child: usize): void {
  draw(1, 1);
  for (let next: u32 = 0, number = drawn(0, 0); ; number = drawn(0, 1)) {
    const fraction = f64(number) / 4294967296;
    let distance = variables - next;
    if (fraction < unchangedChance(distance)) return;
    for (let tooShort: u32 = 0; distance - tooShort > 1; ) {
      const middle = (tooShort + distance) >> 1;
      if (fraction < unchangedChance(middle)) tooShort = middle;
      else distance = middle;
    }
    next += distance;
    draw(2, 1);
    changeGene(child, next - 1, below(drawn(0, 0), load<u16>((next - 1) << 1, DOMAIN_SIZES)));
  }
}

export function mutateFurther(row: usize, lanes: u32): void {
  if (mutation === Mutation.EachGene) {
    eachGene(row);
    return;
  }
  draw(2, lanes);
  for (let lane: u32 = 0, child = row; lane < laneCount(lanes); lane++, child += individualBytes()) {
    const i = below(drawn(lane, 0), variables);
    const j = below(drawn(lane, 1), variables);
    if (mutation === Mutation.Insert) insert(child, i, j);
    else if (mutation === Mutation.Invert) invert(child, min(i, j), max(i, j));
    else scramble(child, min(i, j), max(i, j));
  }
}
