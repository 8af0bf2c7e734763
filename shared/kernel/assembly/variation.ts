import { below } from './below';
import { mutateFurther } from './further-mutations';
import { diagonal, onePoint, uniform } from './integer-crossover';
import { laneAt } from './lane';
import { Crossover, Mutation } from './operator-codes';
import { individualAt, ringMask, selectParent } from './ranking';
import { crossover, DOMAIN_SIZES, isOrder, mutation, parents, populationSize, variables } from './settings';
import {
  changeGene,
  clearGenome,
  copyGenome,
  cycle,
  draw,
  drawn,
  geneAt,
  individualBytes,
  laneCount,
  order1,
  pmx,
  setGene,
  swapGenes,
} from './width';

// Each function serves every lane. `row` is the address of the first lane's child, and the other lanes' follow it.

export function randomize(row: usize, lanes: u32): void {
  const n = variables;
  draw(n, lanes);
  for (let lane: u32 = 0, child = row; lane < laneCount(lanes); lane++, child += individualBytes()) {
    clearGenome(child);
    if (isOrder) {
      for (let next: u32 = 0; next < n; next++) {
        const position = below(drawn(lane, next), next + 1);
        setGene(child, next, geneAt(child, position));
        setGene(child, position, next);
      }
    } else {
      for (let i: u32 = 0; i < n; i++) setGene(child, i, below(drawn(lane, i), load<u16>(i << 1, DOMAIN_SIZES)));
    }
  }
}

export function mutate(row: usize, lanes: u32): void {
  const n = variables;
  if (mutation >= u32(Mutation.Resample)) {
    if (mutation === Mutation.Resample) randomize(row, lanes);
    else mutateFurther(row, lanes);
    return;
  }
  draw(2, lanes);
  if (mutation === Mutation.Swap) {
    for (let lane: u32 = 0, child = row; lane < laneCount(lanes); lane++, child += individualBytes()) {
      swapGenes(child, below(drawn(lane, 0), n), below(drawn(lane, 1), n));
    }
  } else {
    for (let lane: u32 = 0, child = row; lane < laneCount(lanes); lane++, child += individualBytes()) {
      const i = below(drawn(lane, 0), n);
      changeGene(child, i, below(drawn(lane, 1), load<u16>(i << 1, DOMAIN_SIZES)));
    }
  }
}

function numbersForCrossover(): u32 {
  switch (crossover) {
    case Crossover.OnePoint:
      return 1;
    case Crossover.Uniform:
      return (variables + 31) >> 5;
    case Crossover.Diagonal:
      return 3;
    case Crossover.Order1:
    case Crossover.Pmx:
      return 2;
    default:
      return 0;
  }
}

/** Selects and crosses one group of parents in every lane, and writes a row of children for each parent. */
export function breed(row: usize, lanes: u32): void {
  const size = populationSize;
  const mask = ringMask;
  if (size === 1) {
    for (let lane: u32 = 0, child = row; lane < laneCount(lanes); lane++, child += individualBytes()) {
      copyGenome(child, individualAt(laneAt(lane), 0, mask));
    }
    return;
  }
  const n = variables;
  const kind = crossover;
  const stride = lanes * individualBytes();
  draw(parents + numbersForCrossover(), lanes);
  for (let lane: u32 = 0, child = row; lane < laneCount(lanes); lane++, child += individualBytes()) {
    const state = laneAt(lane);
    const a = selectParent(state, drawn(lane, 0), size, mask);
    if (kind === Crossover.None) {
      copyGenome(child, a);
      continue;
    }
    const b = selectParent(state, drawn(lane, 1), size, mask);
    if (kind === Crossover.OnePoint) onePoint(a, b, child, stride, lane, n);
    else if (kind === Crossover.Uniform) uniform(a, b, child, stride, lane);
    else if (kind === Crossover.Cycle) cycle(a, b, child, child + stride);
    else if (kind === Crossover.Diagonal) {
      const c = selectParent(state, drawn(lane, 2), size, mask);
      diagonal(a, b, c, selectParent(state, drawn(lane, 3), size, mask), child, stride, lane, n);
    } else {
      const i = below(drawn(lane, 2), n);
      const j = below(drawn(lane, 3), n);
      if (kind === Crossover.Order1) order1(a, b, child, child + stride, min(i, j), max(i, j), n);
      else pmx(a, b, child, child + stride, min(i, j), max(i, j));
    }
  }
}
