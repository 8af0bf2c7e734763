// The codes are in the order of the lists in ../coverage.ts.

export enum Crossover {
  None,
  OnePoint,
  Uniform,
  Diagonal,
  Order1,
  Cycle,
  Pmx,
}

export enum Mutation {
  RandomValue,
  Swap,
  Resample,
  Insert,
  Invert,
  Scramble,
  EachGene,
}
