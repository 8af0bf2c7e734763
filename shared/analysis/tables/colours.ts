import { fewestColours } from '../summary/fewest-colours.js';
import type { Findings } from '../summary/findings.js';
import { evenParts, formatRange, NONE } from './format.js';
import { incompleteMark } from './notes.js';
import { rowOrder } from './sections.js';
import type { Table } from './table.js';

const ALGORITHMS_IN_A_TABLE = 5;
const MOST_ENTRIES = 2000;

/** The fewest-colours table as papers on colouring print it: a row for each graph, and a column for each algorithm. */
export function coloursTables(findings: Findings): Table[] {
  const [{ graphs, labels }, algorithms] = [findings, rowOrder(findings)];
  if (graphs.length === 0 || graphs.length * algorithms.length > MOST_ENTRIES) return [];
  const results = graphs.map((graph) =>
    findings.cells.map((_, algorithm) => fewestColours(findings, algorithm, graph)),
  );
  return evenParts(algorithms, ALGORITHMS_IN_A_TABLE).map((shown) => ({
    title: 'Fewest colours',
    note: 'Each entry has the fewest colours with which a run solved the graph, and the solved runs out of all runs with that many. The fewest on each graph is bold. One lucky run can decide it, so bold is no test of a difference.',
    columns: [
      { label: 'Graph', isText: true },
      { label: 'Colours tried', isText: true },
      ...shown.map((algorithm) => ({ label: labels.algorithms[algorithm] })),
    ],
    rows: graphs.map(({ name, problems }, graph) => {
      const fewest = Math.min(...results[graph].flatMap(({ colours }) => colours ?? []));
      const entries = shown.map((algorithm) => {
        const { colours, solved, runs } = results[graph][algorithm];
        const mark = problems.map(({ problem }) => incompleteMark(findings, algorithm, problem)).find(Boolean) ?? '';
        const text = (colours === undefined ? NONE : `${colours} (${solved}/${runs})`) + mark;
        return colours === fewest && algorithms.length > 1 ? { bold: text } : text;
      });
      return [name, formatRange(problems.map(({ colours }) => colours)), ...entries];
    }),
  }));
}
