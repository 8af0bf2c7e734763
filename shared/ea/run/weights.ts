import { PluginError } from './plugin-error.js';
import type { Setup } from './setup.js';

/** The weights of one EA or solver. */
export class Weights {
  /** The weights that genomes are scored with. Until the first update, all runs share one array of ones. */
  committed: Float64Array;
  private ownValues: Float64Array | undefined = undefined;
  /** The copies of parts that may only read the weights, by the parts' names. */
  private readonly copies = new Map<string, Float64Array>();

  constructor(private readonly setup: Setup) {
    this.committed = setup.unitWeights;
  }

  /** The array that a weighting or a solver changes. */
  get values(): Float64Array {
    this.ownValues ??= this.committed.slice();
    return this.ownValues;
  }

  /** The same array, or undefined if no part has asked for it, in which case every weight is 1. */
  get valuesIfUsed(): Float64Array | undefined {
    return this.ownValues;
  }

  /** Scores with `values` from now on. Gives false if a weight is negative or not finite. */
  commit(): boolean {
    const { values, setup } = this;
    this.verifyCopies();
    for (const copy of this.copies.values()) copy.set(values);
    if (this.committed === setup.unitWeights) this.committed = values.slice();
    else this.committed.set(values);
    return setup.setWeights(this.committed);
  }

  /** Gives a copy that follows the committed weights. */
  copyFor(reader: string): Float64Array {
    const copy = this.copies.get(reader) ?? this.committed.slice();
    this.copies.set(reader, copy);
    return copy;
  }

  verifyCopies(): void {
    const { committed } = this;
    for (const [reader, copy] of this.copies) {
      for (let at = 0; at < copy.length; at++) {
        if (copy[at] === committed[at]) continue;
        throw new PluginError(reader, 'changed the weights, which only a weighting or a solver may do');
      }
    }
  }
}
