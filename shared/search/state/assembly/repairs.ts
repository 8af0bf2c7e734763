import { get, LEAST_COUNT, put } from './access';
import { breakCounts, candidates, repairBreaks, repairMoves, results } from './arrays';

function place(at: i32, move: i32, breaks: i32): void {
  put(repairMoves, at, move);
  put(repairBreaks, at, breaks);
}

/** Copies the `candidates` to the list of repairs, with those that break fewest first. No branch depends on the data. */
export function orderRepairs(count: i32): i32 {
  const moves = candidates;
  const counts = breakCounts;
  let fewest = i32.MAX_VALUE;
  let tied = 0;
  for (let at = 0; at < count; at++) {
    const breaks = get(counts, get(moves, at));
    tied = select(0, tied, breaks < fewest) + i32(breaks <= fewest);
    fewest = select(breaks, fewest, breaks < fewest);
  }
  put(results, LEAST_COUNT, tied);
  for (let at = 0, placed = 0; at < count; at++) {
    const move = get(moves, at);
    const breaks = get(counts, move);
    place(select(placed, tied + at - placed, breaks === fewest), move, breaks);
    placed += i32(breaks === fewest);
  }
  return count;
}

/** Does the work of `orderRepairs` in registers, for a clause of three literals. */
export function orderThree(a: i32, b: i32, c: i32): i32 {
  const breaksA = get(breakCounts, a);
  const breaksB = get(breakCounts, b);
  const breaksC = get(breakCounts, c);
  const leastA = i32(breaksA <= breaksB) & i32(breaksA <= breaksC);
  const leastB = i32(breaksB <= breaksA) & i32(breaksB <= breaksC);
  const leastC = i32(breaksC <= breaksA) & i32(breaksC <= breaksB);
  const tied = leastA + leastB + leastC;
  put(results, LEAST_COUNT, tied);
  place(select(0, tied, leastA), a, breaksA);
  place(select(leastA, tied + 1 - leastA, leastB), b, breaksB);
  place(select(leastA + leastB, 2, leastC), c, breaksC);
  return 3;
}
