const LINE: usize = 64;
const PAGE: u64 = 65536;

let top: usize = __heap_base;

/** Allocates memory that is aligned to a cache line, and not cleared. */
export function allocate(bytes: usize): usize {
  const start = (top + LINE - 1) & ~(LINE - 1);
  const missingPages = i32((u64(start) + u64(bytes) + PAGE - 1) / PAGE) - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  top = start + bytes;
  return start;
}

/** Frees that allocation and all later ones; 0 frees everything. */
export function releaseFrom(address: usize): void {
  top = max(address, __heap_base);
}

/** Copies whole vectors, and at least one. For short lengths this beats memory.copy, which leaves WebAssembly. */
export function copyVectors(to: usize, from: usize, bytes: usize): void {
  let at: usize = 0;
  do {
    v128.store(to + at, v128.load(from + at));
    at += 16;
  } while (at < bytes);
}

/** Allocates cleared memory, with a cache line to spare behind it for loops that take whole vectors. */
export function allocateZeros(bytes: usize): usize {
  const start = allocate(bytes + LINE);
  memory.fill(start, 0, bytes + LINE);
  return start;
}
