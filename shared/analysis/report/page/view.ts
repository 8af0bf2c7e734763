/** New values for some keys of a view. Null removes a key, which restores its default. */
export type ViewChange = Record<string, string | readonly string[] | null>;

/**
 * All that the reader has chosen on a page. The view is kept in the fragment of the page's address, and every control
 * and figure is computed from it.
 */
export class PageView {
  private readonly parameters: URLSearchParams;
  /** The keys whose value names something that the page does not have, with that value. */
  readonly unknown = new Map<string, string>();

  /** Takes a whole address, or only its fragment. */
  constructor(address = '') {
    // Without a "#", indexOf gives -1 and the whole text counts. A bare file name has no "=", and so no choices.
    const fragment = address.slice(address.indexOf('#') + 1);
    this.parameters = new URLSearchParams(fragment.includes('=') ? fragment : '');
  }

  get(key: string): string | undefined {
    return this.parameters.get(key) ?? undefined;
  }

  getAll(key: string): string[] {
    return this.parameters.getAll(key);
  }

  with(change: ViewChange): PageView {
    const changed = new URLSearchParams(this.parameters);
    for (const [key, values] of Object.entries(change)) {
      changed.delete(key);
      for (const value of [values ?? []].flat()) changed.append(key, value);
    }
    return new PageView(changed.toString());
  }

  /** The fragment, without its "#". */
  toString(): string {
    return this.parameters.toString();
  }
}

/** Says what an address names that the page does not have. Empty if there is nothing. */
export function describeUnknown({ unknown }: PageView): string {
  return [...unknown].map(([key, value]) => `${key} "${value}"`).join(', ');
}
