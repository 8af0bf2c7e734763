/** A sparse set of whole numbers below a limit. A new member goes last, and the last member replaces one that leaves. */
export class IndexSet {
  size = 0;
  readonly members: Int32Array;
  private readonly places: Int32Array;

  constructor(limit: number) {
    this.members = new Int32Array(limit);
    this.places = new Int32Array(limit);
  }

  has(member: number): boolean {
    const place = this.places[member];
    return place < this.size && this.members[place] === member;
  }

  add(member: number): void {
    this.places[member] = this.size;
    this.members[this.size++] = member;
  }

  drop(member: number): void {
    const last = this.members[--this.size];
    const place = this.places[member];
    this.members[place] = last;
    this.places[last] = place;
  }
}
