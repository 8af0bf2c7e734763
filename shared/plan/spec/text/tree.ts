import type { YAMLMap } from 'yaml';
import { type Alias, type Document, isAlias, isMap, isNode, isScalar, isSeq, type Node, type Pair, visit } from 'yaml';
import { squashed } from '../../../support/suggest.js';
import { LIMITS } from '../../limits.js';
import type { SpecPath } from '../source.js';
import type { Fail } from './document.js';

const MERGE_KEY = '<<';
const DEEPEST = 40;

export const offsetOf = (node: unknown): number => (isNode(node) ? (node.range?.[0] ?? 0) : 0);

/** A YAML document with its aliases and merges resolved. Keys that differ only in letter case count as the same key. */
export class Tree {
  private readonly targets = new Map<Alias, Node>();
  private readonly pairs = new Map<YAMLMap, Map<string, Pair>>();
  private nodesLeft: number = LIMITS.specValues;

  constructor(
    private readonly document: Document | undefined,
    private readonly fail: Fail,
  ) {
    const anchors = new Map<string, Node>();
    visit(document ?? null, {
      Node: (_, node) => {
        if (node.anchor) anchors.set(node.anchor, node);
        if (node.tag?.startsWith('!') && node.tag !== '!') {
          fail(offsetOf(node), `${node.tag} is a YAML tag, and a spec has none. Text that starts with ! needs quotes.`);
        }
        if (!isAlias(node)) return;
        const advice = 'A pattern that starts with * needs quotes around it.';
        this.targets.set(
          node,
          anchors.get(node.source) ??
            fail(offsetOf(node), `*${node.source} has no &${node.source} above it. ${advice}`),
        );
      },
    });
  }

  value(): unknown {
    return this.plain(this.document?.contents, 0);
  }

  /** Finds the deepest node on the path that is written (for a key, the key itself), and the path's value if any. */
  find(path: SpecPath): { place: unknown; node: unknown } {
    let [place, node]: unknown[] = [this.document?.contents, this.document?.contents];
    for (const step of path) {
      const pair = isMap(node) ? this.pairsOf(node, 0).get(squashed(String(step))) : undefined;
      const item = isSeq(node) && typeof step === 'number' ? node.items[step] : undefined;
      if (!pair && !item) return { place, node: undefined };
      [place, node] = pair ? [pair.key, this.followed(pair.value)] : [item, this.followed(item)];
    }
    return { place, node };
  }

  /** Whether a list or mapping at this path, or something in it, is used elsewhere through an alias. */
  isTemplate(path: SpecPath): boolean {
    const { node } = this.find(path);
    if (!isMap(node) && !isSeq(node)) return false;
    const [start, , end] = node.range ?? [0, 0, 0];
    return [...this.targets.values()].some((target) => offsetOf(target) >= start && offsetOf(target) < end);
  }

  private followed(node: unknown): unknown {
    return isAlias(node) ? this.targets.get(node) : node;
  }

  private keyOf({ key }: Pair): string {
    const node = this.followed(key);
    return isScalar(node) ? (node.source ?? String(node.value)) : this.fail(offsetOf(key), 'a key must be a word.');
  }

  private count(node: unknown, depth: number): void {
    if (depth > DEEPEST) this.fail(offsetOf(node), 'this contains itself, or is nested too deeply.');
    if (--this.nodesLeft < 0) this.fail(offsetOf(node), 'aliases repeat this too often. Split the sweep.');
  }

  /** A mapping's own keys win over merged ones, and an earlier merged mapping over a later one. */
  private pairsOf(map: YAMLMap, depth: number): Map<string, Pair> {
    const known = this.pairs.get(map);
    if (known) return known;
    const pairs = new Map<string, Pair>();
    for (const pair of map.items.filter((each) => this.keyOf(each) !== MERGE_KEY)) {
      const key = this.keyOf(pair);
      if (pairs.has(squashed(key))) this.fail(offsetOf(pair.key), `${key}: stands twice. Keep one, or give a list.`);
      pairs.set(squashed(key), pair);
    }
    for (const merge of map.items.filter((each) => this.keyOf(each) === MERGE_KEY)) {
      const given = this.followed(merge.value);
      for (const base of isSeq(given) ? given.items.map((item) => this.followed(item)) : [given]) {
        if (!isMap(base)) this.fail(offsetOf(merge.key), '<<: takes a mapping, such as *base, or a list of them.');
        this.count(merge.key, depth);
        for (const [key, pair] of this.pairsOf(base, depth + 1)) {
          this.count(merge.key, depth);
          if (!pairs.has(key)) pairs.set(key, pair);
        }
      }
    }
    this.pairs.set(map, pairs);
    return pairs;
  }

  private plain(written: unknown, depth: number): unknown {
    this.count(written, depth);
    const node = this.followed(written);
    if (isSeq(node)) return node.items.map((item) => this.plain(item, depth + 1));
    if (!isMap(node)) return isScalar(node) ? node.value : null;
    const pairs = [...this.pairsOf(node, 0).values()];
    return Object.fromEntries(pairs.map((pair) => [this.keyOf(pair), this.plain(pair.value, depth + 1)]));
  }
}
