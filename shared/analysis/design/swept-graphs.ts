import type { ResolvedSpec } from '../../plan/manifest.js';
import { graphKeyOf, graphNameOf, type Problem } from '../../plan/problem.js';
import { withDistinctDetails } from './labels.js';
import { groupedBy } from './settings.js';

/** One graph that the sweep colours with several numbers of colours. */
export interface SweptGraph {
  name: string;
  /** The graph's number within each of its problems. */
  instance: number;
  /** By rising number of colours. */
  problems: { problem: number; colours: number }[];
}

const coloursOf = (problem: Problem): number => ('colours' in problem && problem.colours) || 0;

function graphName(problem: Problem, instance: number): string {
  if ('file' in problem && problem.members) return problem.members[instance].name.replace(/\.col(\.\w+)?$/i, '');
  return graphNameOf(problem) + (problem.instances > 1 ? `-${instance + 1}` : '');
}

export function sweptGraphsOf({ problems }: ResolvedSpec): SweptGraph[] {
  const keys = problems.map(graphKeyOf);
  const graphs = groupedBy(keys, (key) => key)
    .filter(([first]) => keys[first] !== undefined)
    .flatMap((group) => {
      const largest = group.reduce((a, b) => (problems[b].instances > problems[a].instances ? b : a));
      const members = group
        .map((problem) => ({ problem, colours: coloursOf(problems[problem]) }))
        .sort((a, b) => a.colours - b.colours);
      return Array.from({ length: problems[largest].instances }, (_, instance) => ({
        name: graphName(problems[largest], instance),
        instance,
        problems: members.filter(({ problem }) => instance < problems[problem].instances),
      }));
    })
    .filter((graph) => new Set(graph.problems.map(({ colours }) => colours)).size > 1);
  const names = withDistinctDetails(
    graphs.map(({ name }) => name),
    (sharing) => sharing.map((at) => `${problems[graphs[at].problems[0].problem].name} ${graphs[at].instance + 1}`),
  );
  return graphs.map((graph, at) => ({ ...graph, name: names[at] }));
}
