import type { Csp } from '../csp.js';
import type { Answer, SolveOptions } from './answer.js';
import { ArcConsistency } from './arc-consistency.js';
import { ClauseSearch } from './clauses/clause-search.js';
import { PortfolioSolver } from './clauses/portfolio-solver.js';
import { cliqueToColour } from './colouring.js';

/** Until the first solution, the search restarts after this many failures, and then at growing intervals. */
const FIRST_RESTART = 1000;
const RESTART_GROWTH = 2;

interface Decision {
  variable: number;
  value: number;
  mark: number;
}

/** Backtracking that maintains arc consistency (MAC). It branches two ways: a variable takes a value, or loses it. */
function backtrack(csp: Csp, { count, shouldStop }: Required<SolveOptions>): Answer {
  const answer: Answer = { finished: true, solutions: 0n };
  const consistency = new ArcConsistency(csp);
  const { live, order } = consistency;
  const clique = cliqueToColour(csp, consistency.network);
  if (csp.domains[0].length < clique.length) return answer;
  let symmetries = 1n;
  clique.forEach((vertex, colour) => {
    symmetries *= BigInt(live.size[vertex] - colour);
    live.assign(vertex, colour);
  });
  for (const variable of csp.domains.keys()) consistency.noteChange(variable);

  const portfolio = new PortfolioSolver(csp, clique);
  const decisions: Decision[] = [];
  let [failures, nextRestart] = [0, FIRST_RESTART];
  while (!shouldStop(live.steps)) {
    const verdict = answer.solution ? undefined : portfolio.verdictAfter(live.steps);
    if (verdict && !verdict.solution) return answer;
    if (verdict) answer.solution = verdict.solution;
    if (verdict && !count) return { ...answer, solutions: 1n };
    const isConsistent = consistency.propagate();
    if (isConsistent === undefined) continue;
    if (isConsistent && failures >= nextRestart && !answer.solution) {
      if (decisions.length > 0) live.undoTo(decisions[0].mark);
      [decisions.length, failures, nextRestart] = [0, 0, RESTART_GROWTH * nextRestart];
    }
    if (isConsistent) {
      const variable = order.next();
      if (variable !== undefined) {
        const value = live.lowest(variable);
        decisions.push({ variable, value, mark: live.mark });
        live.assign(variable, value);
        consistency.noteChange(variable);
        continue;
      }
      answer.solution ??= csp.domains.map((_, each) => live.lowest(each));
      answer.solutions += live.size.reduce((ways, size) => (size > 1 ? ways * BigInt(size) : ways), symmetries);
      if (!count) return answer;
    }
    const refuted = decisions.pop();
    if (!refuted) return answer;
    failures++;
    live.undoTo(refuted.mark);
    live.remove(refuted.variable, refuted.value);
    consistency.noteChange(refuted.variable);
  }
  return { ...answer, finished: false };
}

/** Finds a solution, or counts all: by clause learning for a formula, and otherwise by backtracking. */
export function solve(csp: Csp, { count = false, shouldStop = () => false }: SolveOptions = {}): Answer {
  const { domains, constraints, clauses, relations } = csp;
  if (domains.some((domain) => domain.length === 0)) return { finished: true, solutions: 0n };
  const isFormula = clauses && !relations && constraints.length === 0 && domains.every(({ length }) => length <= 2);
  return isFormula
    ? new ClauseSearch(domains, clauses, count).search(shouldStop)
    : backtrack(csp, { count, shouldStop });
}
