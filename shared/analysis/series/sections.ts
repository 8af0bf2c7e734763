import { compactNumber } from '../report/drawing/axes.js';
import { checkbox, controls, figure, menu, note, pair, type Section, table } from '../report/page/blocks.js';
import { keywordsOf, MOST_PICKED, Picks, pickerBlocks } from '../report/page/picks.js';
import type { PageView } from '../report/page/view.js';
import { NONE } from '../tables/format.js';
import type { SeriesData } from './html.js';
import { drawSeries } from './plot.js';

const PICKED_AT_FIRST = 4;
const SCALES = [
  { value: 'linear', label: 'linear' },
  { value: 'log', label: 'logarithmic' },
];

/** What the built-in series are, in the order in which the page shows them. */
const BUILT_IN = new Map([
  [
    'best_penalty',
    'The lowest unweighted penalty so far. Compare it only between algorithms with the same representation and penalty.',
  ],
  ['mean_penalty', 'The mean unweighted penalty of the population.'],
  ['max_weight', 'The largest weight.'],
  ['mean_weight', 'The mean of the weights.'],
  ['diversity', 'The mean share of genes in which two individuals differ.'],
]);

/** All algorithms if they fit, and otherwise the first few, since many bands would hide each other. */
const defaultPicks = (count: number): number[] => [...Array(count <= MOST_PICKED ? count : PICKED_AT_FIRST).keys()];

/** The page of `inspect` in the given view. */
export function seriesSections({ algorithms, sharedSettings, problems, cells }: SeriesData, view: PageView): Section[] {
  const picks = new Picks(algorithms, view, defaultPicks(algorithms.length));
  const problem = menu(
    view,
    'problem',
    'Problem',
    problems.map(({ name, label }, index) => ({ value: name, label, index })),
  );
  const [xScale, yScale] = [menu(view, 'scale', 'x-axis', SCALES, 1), menu(view, 'y-scale', 'y-axis', SCALES)];
  const singleRuns = checkbox(view, 'runs', 'Show single runs');
  const choices = {
    isLogX: xScale.chosen.value === 'log',
    isLogY: yScale.chosen.value === 'log',
    showsRuns: singleRuns.isChecked,
  };
  const column = cells.map((row) => row[problem.chosen.index]);
  const recorded = new Set(column.flatMap(({ series }) => series.map(({ name }) => name)));
  const names = [...new Set([...BUILT_IN.keys(), ...recorded])].filter((name) => recorded.has(name));
  const curveOf = (algorithm: number, name: string) => column[algorithm].series.find((each) => each.name === name);

  const figures = names.map((name, index) => {
    const curves = picks.picked.flatMap((picked) => {
      const curve = curveOf(picked.algorithm, name);
      return curve ? { ...picked, curve, evaluations: column[picked.algorithm].evaluations } : [];
    });
    const spread = choices.showsRuns
      ? `Thin lines are single runs, up to ${Math.max(1, ...curves.map(({ curve }) => curve.runs.length))} for each algorithm, and stop where the run does.`
      : 'The band runs from the 10th to the 90th percentile.';
    return figure({
      id: BUILT_IN.has(name) ? name : `series-${index + 1}`,
      title: `${name} on ${problem.chosen.label}`,
      caption: `${BUILT_IN.get(name) ?? 'A plug-in records this series.'} The line is the mean over the runs, in which a run that has ended keeps its last value. ${spread}`,
      subject: [...(BUILT_IN.has(name) ? [] : [name]), problem.chosen.value],
      draw: () => (curves.length > 0 ? drawSeries(name, curves, choices) : 'No picked algorithm has this series.'),
    });
  });
  const finalValues = table({
    id: 'final',
    title: `Mean final values on ${problem.chosen.label}`,
    columns: [{ label: 'Algorithm', isText: true }, ...['Runs solved', ...names].map((label) => ({ label }))],
    rows: algorithms.map((each, algorithm) => {
      const { runs, solved } = column[algorithm];
      const finals = names.map((name) => curveOf(algorithm, name)?.mean.at(-1) ?? undefined);
      const entries = [
        { text: each.label, key: each.label, detail: each.settings, checkbox: picks.checkbox(algorithm) },
        { text: `${solved} of ${runs}`, key: solved },
        ...finals.map((key) => ({ text: key === undefined ? NONE : compactNumber(key), key })),
      ];
      return { entries, keywords: keywordsOf(each) };
    }),
  });
  const shared = `${algorithms.length === 1 ? 'The settings are' : 'All algorithms have'}: ${sharedSettings}.`;
  return [
    {
      id: 'picker',
      title: 'What to show',
      blocks: [
        ...pickerBlocks(picks, view, [...algorithms.keys()]),
        controls(problem, xScale, yScale, singleRuns),
        choices.isLogY && note('A series that reaches 0 keeps a linear y-axis.'),
      ],
    },
    { id: 'series', title: 'Progress of the runs', blocks: [pair(...figures)] },
    { id: 'algorithms', title: 'Algorithms', blocks: [finalValues, sharedSettings && note(shared)] },
  ];
}
