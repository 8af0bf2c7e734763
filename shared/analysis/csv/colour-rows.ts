import { fewestColours } from '../summary/fewest-colours.js';
import type { Findings } from '../summary/findings.js';
import { workingAlgorithms } from '../summary/summary.js';
import { csvLines, csvText } from './field.js';

export function coloursCsv(findings: Findings): string {
  const rows = workingAlgorithms(findings).flatMap((algorithm) =>
    findings.graphs.map((graph) => {
      const { colours, runs, solved } = fewestColours(findings, algorithm, graph);
      return [csvText(findings.manifest.spec.algorithms[algorithm].name), csvText(graph.name), colours, runs, solved];
    }),
  );
  return csvLines([['algorithm,graph,colours,runs,solved'], ...rows]);
}
