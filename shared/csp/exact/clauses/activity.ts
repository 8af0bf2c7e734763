const DECAY = 0.95;
const LARGEST = 1e100;

/** A heap of variables, ordered by how often and how recently they took part in conflicts (VSIDS). */
export class Activity {
  private readonly score: Float64Array;
  private readonly heap: Int32Array;
  /** Each variable's position in the heap, or -1 if it is not in the heap. */
  private readonly place: Int32Array;
  private size: number;
  private increment = 1;

  constructor(variables: number) {
    this.score = new Float64Array(variables);
    this.heap = new Int32Array(variables).map((_, variable) => variable);
    this.place = this.heap.slice();
    this.size = variables;
  }

  bump(variable: number, share = 1): void {
    this.score[variable] += share * this.increment;
    if (this.place[variable] >= 0) this.raise(variable, this.place[variable]);
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < LARGEST) return;
    this.increment /= LARGEST;
    for (let variable = 0; variable < this.score.length; variable++) this.score[variable] /= LARGEST;
  }

  insert(variable: number): void {
    if (this.place[variable] < 0) this.raise(variable, this.size++);
  }

  /** Removes and returns the most active variable, or -1 if the heap is empty. */
  take(): number {
    if (this.size === 0) return -1;
    const { heap, score } = this;
    const top = heap[0];
    const last = heap[--this.size];
    let at = 0;
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && score[heap[child + 1]] > score[heap[child]]) child++;
      if (score[heap[child]] <= score[last]) break;
      this.put(heap[child], at);
      at = child;
    }
    this.put(last, at);
    this.place[top] = -1;
    return top;
  }

  private raise(variable: number, from: number): void {
    const { heap, score } = this;
    let at = from;
    for (; at > 0 && score[heap[(at - 1) >> 1]] < score[variable]; at = (at - 1) >> 1)
      this.put(heap[(at - 1) >> 1], at);
    this.put(variable, at);
  }

  private put(variable: number, at: number): void {
    this.heap[at] = variable;
    this.place[variable] = at;
  }
}
