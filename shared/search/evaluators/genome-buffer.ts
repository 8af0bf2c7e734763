import { getOrCreate } from '../../csp/get-or-create.js';

/** A place in a module's memory for one genome, at 16 bits a gene. It lasts until the memory grows. */
export interface GenomeBuffer {
  read(): number[];
  /** False unless it is a number of 15 bits for each variable. The module checks the rest. */
  write(genome: readonly number[]): boolean;
}

class LoopingBuffer implements GenomeBuffer {
  constructor(
    private readonly pairs: Int32Array,
    private readonly length: number,
  ) {}

  read(): number[] {
    const { pairs, length } = this;
    const genome = new Array<number>(length);
    for (let at = 1; at < length; at += 2) {
      const pair = pairs[at >> 1];
      genome[at - 1] = pair & 0xffff;
      genome[at] = pair >> 16;
    }
    if (length & 1) genome[length - 1] = pairs[length >> 1] & 0xffff;
    return genome;
  }

  write(genome: readonly number[]): boolean {
    const { pairs, length } = this;
    if (!Array.isArray(genome) || genome.length !== length) return false;
    for (let at = 0; at < length; at += 2) {
      const low = genome[at];
      const high = at + 1 < length ? genome[at + 1] : 0;
      if (typeof low !== 'number' || typeof high !== 'number') return false;
      if (low !== (low & 0x7fff) || high !== (high & 0x7fff)) return false;
      pairs[at >> 1] = low | (high << 16);
    }
    return true;
  }
}

/**
 * The same, written out for one length, which leaves V8 no bounds to check. Only numbers enter the source. The `try` is
 * for a gene that is a BigInt or a symbol.
 */
function unrolledBuffer(pairs: Int32Array, length: number): GenomeBuffer {
  const each = (count: number, text: (at: number) => string, separator: string): string =>
    Array.from({ length: count }, (_, at) => text(at)).join(separator);
  const words = (length + 1) >> 1;
  const source = `return {
    read() {
      const ${each(words, (at) => `w${at} = pairs[${at}]`, ', ')};
      return [${each(length, (at) => `w${at >> 1} ${at & 1 ? '>> 16' : '& 0xffff'}`, ', ')}];
    },
    write(genome) {
      if (!Array.isArray(genome) || genome.length !== ${length}) return false;
      const ${each(2 * words, (at) => `g${at} = ${at < length ? `genome[${at}]` : 0}`, ', ')};
      try {
        if (${each(length, (at) => `g${at} !== (g${at} | 0)`, ' || ')}) return false;
      } catch {
        return false;
      }
      ${each(words, (at) => `pairs[${at}] = g${2 * at} | (g${2 * at + 1} << 16)`, '; ')};
      return (${each(length, (at) => `g${at}`, ' | ')}) >>> 15 === 0;
    },
  };`;
  return new Function('pairs', source)(pairs);
}

const MOST_UNROLLED = 64;

/** Kept, since V8 compiles each anew. */
const made = new WeakMap<ArrayBuffer, Map<string, GenomeBuffer>>();

export function genomeBuffer(memory: ArrayBuffer, address: number, length: number): GenomeBuffer {
  const pairs = new Int32Array(memory, address, (length + 1) >> 1);
  if (length > MOST_UNROLLED) return new LoopingBuffer(pairs, length);
  const known = getOrCreate(made, memory, () => new Map());
  return getOrCreate(known, `${address} ${length}`, () => unrolledBuffer(pairs, length));
}
