import type { Csp } from '../csp.js';
import { isColouring } from '../graph.js';

const isFormula = ({ domains, constraints, relations }: Csp): boolean =>
  constraints.length === 0 &&
  !relations &&
  domains.every((domain) => domain.every((value) => value === 0 || value === 1));

/** Writes a formula. Each narrowed domain becomes a unit clause again. */
function formulaLines({ domains, clauses }: Csp): string[] {
  const falseAt = (variable: number, value: number): number => (value === 0 ? variable + 1 : -variable - 1);
  const lines = domains.flatMap((domain, variable) =>
    [0, 1].filter((value) => !domain.includes(value)).map((value) => `${falseAt(variable, value)} 0`),
  );
  const { starts = [], literals = [] } = clauses ?? {};
  for (let clause = 1; clause < starts.length; clause++) {
    const words: number[] = [];
    for (let at = starts[clause - 1]; at < starts[clause]; at++) {
      const variable = literals[at] >> 1;
      words.push(falseAt(variable, domains[variable][literals[at] & 1]));
    }
    lines.push(`${words.join(' ')} 0`);
  }
  return [`p cnf ${domains.length} ${lines.length}`, ...lines];
}

const graphLines = ({ domains, constraints }: Csp): string[] => [
  `c colours: ${domains[0].length}`,
  `p edge ${domains.length} ${constraints.length}`,
  ...constraints.map(({ first, second }) => `e ${first + 1} ${second + 1}`),
];

/** Writes a formula or a graph colouring as DIMACS, with variables from 1. Other problems give undefined. */
export function formatDimacs(csp: Csp): { extension: 'cnf' | 'col'; text: string } | undefined {
  if (isFormula(csp)) return { extension: 'cnf', text: `${formulaLines(csp).join('\n')}\n` };
  return isColouring(csp) ? { extension: 'col', text: `${graphLines(csp).join('\n')}\n` } : undefined;
}
