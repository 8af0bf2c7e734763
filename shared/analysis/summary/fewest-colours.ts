import type { SweptGraph } from '../design/swept-graphs.js';
import { unitOf } from '../tally/blocks.js';
import type { Summary } from './summary.js';

/** The runs and successes at the fewest colours with a solved run. Without one, they are those at the most colours. */
export interface FewestColours {
  colours?: number;
  runs: number;
  solved: number;
}

export function fewestColours({ manifest, cells }: Summary, algorithm: number, graph: SweptGraph): FewestColours {
  const tried = graph.problems.map(({ problem, colours }) => {
    const cell = cells[algorithm][problem];
    if (!cell || unitOf(manifest.spec, problem) === 'run')
      return { colours, runs: cell?.runs ?? 0, solved: cell?.solved ?? 0 };
    return { colours, runs: cell.blocks.runs.all[graph.instance], solved: cell.blocks.runs.solved[graph.instance] };
  });
  return tried.find(({ solved }) => solved > 0) ?? { runs: tried[tried.length - 1].runs, solved: 0 };
}
