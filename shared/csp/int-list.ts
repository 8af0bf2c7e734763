/** A growing list of 32-bit integers. It takes half the memory of an array, outside the garbage-collected heap. */
export class IntList {
  /** The buffer, which is longer than the list and is replaced as the list grows. */
  items = new Int32Array(64);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) {
      const longer = new Int32Array(2 * this.length);
      longer.set(this.items);
      this.items = longer;
    }
    this.items[this.length++] = item;
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }
}
