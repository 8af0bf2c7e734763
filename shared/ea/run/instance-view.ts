import { isBinary } from '../../csp/constraints.js';
import type { Csp } from '../../csp/csp.js';
import type { Plugin } from '../../search/parts/part.js';
import { PluginError } from './plugin-error.js';

/** Whether `copy` still has all that `original` has. Lists must also be no longer. */
function isUnchanged(original: unknown, copy: unknown): boolean {
  if (typeof original !== 'object' || original === null) return Object.is(original, copy);
  if (typeof copy !== 'object' || copy === null) return false;
  if (!Array.isArray(original) && !ArrayBuffer.isView(original)) {
    return Object.entries(original).every(([key, value]) => isUnchanged(value, Reflect.get(copy, key)));
  }
  const [before, after] = [original as unknown[], copy as unknown[]];
  return (
    before.length === after.length && before.every((item, at) => item === after[at] || isUnchanged(item, after[at]))
  );
}

/** Neighbouring variables with equal domains share one copy, which then stays in the processor's cache. */
function copyDomains(domains: Csp['domains']): number[][] {
  let copy: number[] = [];
  return domains.map((domain) => {
    if (!isUnchanged(domain, copy)) copy = domain.slice();
    return copy;
  });
}

const viewOf = Symbol('view');

/** One pair of accessors serves all views, which keeps their `csp` objects of one shape and fast. */
const LAZY_PARTS = ['constraints', 'clauses', 'relations'].map((key): [keyof Csp, PropertyDescriptor] => [
  key as keyof Csp,
  {
    enumerable: true,
    get(this: { [viewOf]: InstanceView }) {
      return this[viewOf].copyOf(key as keyof Csp);
    },
  },
]);

/** A plug-in's own copy of an instance, so that it cannot change other runs. Each list is copied when it is first read. */
export class InstanceView {
  readonly csp: Csp;
  private readonly copies = new Map<keyof Csp, unknown>();
  private readonly showsAll: boolean;
  /** The error is kept, since a plug-in may catch it. */
  private refusal: PluginError | undefined;

  constructor(
    private readonly original: Csp,
    private readonly plugin: Plugin,
  ) {
    this.showsAll = Boolean(plugin.anyArity) || isBinary(original);
    const csp = Object.defineProperty({ domains: copyDomains(original.domains) }, viewOf, {
      value: this,
    });
    for (const [key, accessor] of LAZY_PARTS) if (original[key]) Object.defineProperty(csp, key, accessor);
    this.csp = csp as unknown as Csp;
  }

  /**
   * Throws if the instance has other constraints than binary tables, and the plug-in has not declared that it reads
   * them.
   */
  needBinary(what: string): void {
    if (this.showsAll) return;
    this.refusal = new PluginError(
      this.plugin.name,
      `uses ${what}, which covers only binary constraints, and this problem has others. Run it on binary problems, or have it use context.search, or read the other kinds and declare anyArity: true`,
    );
    throw this.refusal;
  }

  copyOf(key: keyof Csp): unknown {
    if (key === 'constraints') this.needBinary('csp.constraints');
    if (!this.copies.has(key)) this.copies.set(key, structuredClone(this.original[key]));
    return this.copies.get(key);
  }

  /** Throws if the plug-in changed its copy, or went on after a refusal. */
  verify(): void {
    if (this.refusal) throw this.refusal;
    for (const [key, copy] of [['domains', this.csp.domains] as const, ...this.copies]) {
      if (isUnchanged(this.original[key], copy)) continue;
      throw new PluginError(this.plugin.name, `changed csp.${key}, which it may only read. Have it change a copy`);
    }
  }
}
