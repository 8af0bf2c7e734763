import { mean } from '../../statistics/intervals.js';
import type { ReportData } from '../data.js';
import { menu, present, type Section } from '../page/blocks.js';
import { MOST_PICKED, Picks } from '../page/picks.js';
import type { PageView } from '../page/view.js';
import { coloursSection } from './colours.js';
import { measureMenu, problemLabel, type ReportContext } from './context.js';
import { criticalDifferenceSection } from './critical-difference.js';
import { effectsSection } from './effects.js';
import { growthSection } from './growth.js';
import { heatMapSection } from './heat-map.js';
import { problemSection } from './problem.js';
import { publishedSection } from './published.js';
import { rankingSection } from './ranking.js';
import { successSection } from './success.js';
import { pickerSection, viewSection } from './view-controls.js';
import { xAxesOf } from './x-axes.js';

const [PICKED_AT_FIRST, MOST_BASELINES] = [5, 2];

/** The best, and others at even steps down the list, since the best few tend to lie on one curve. */
function spreadOver(ranked: readonly number[]): number[] {
  const count = Math.min(PICKED_AT_FIRST, ranked.length);
  return Array.from({ length: count }, (_, step) => ranked[Math.floor((step * ranked.length) / count)]);
}

/** All algorithms, if they fit. A study of an algorithm's setting starts with the best of some lines, and baselines. */
function defaultPicks(data: ReportData): number[] {
  const ranked = data.ranking.map(({ algorithm }) => algorithm);
  if (ranked.length <= MOST_PICKED) return ranked;
  const [x] = xAxesOf(data);
  if (x.kind !== 'algorithms') return spreadOver(ranked);
  const lineOf = ranked.map((algorithm) => x.axis.lines.findIndex(({ algorithms }) => algorithms.includes(algorithm)));
  const bestOfLines = ranked.filter((_, place) => lineOf[place] >= 0 && lineOf.indexOf(lineOf[place]) === place);
  const baselines = ranked.filter((_, place) => lineOf[place] < 0);
  return [...spreadOver(bestOfLines), ...baselines.slice(0, MOST_BASELINES)];
}

/** The problem on which the algorithms solve nearest to half of their runs, or the last of several such. */
function mostTellingProblem({ problems, cells }: ReportData, algorithms: readonly number[]): number {
  const distances = problems.map((_, problem) =>
    Math.abs(mean(algorithms.map((each) => cells[each][problem]?.sr ?? 2)) - 0.5),
  );
  return distances.lastIndexOf(Math.min(...distances));
}

/** A sweep's report in the given view. */
export function reportSections(data: ReportData, view: PageView): Section[] {
  const byDefault = defaultPicks(data);
  const measures = measureMenu(data, view);
  const problems = data.problems.map(({ name }, index) => ({ value: name, label: problemLabel(data, index), index }));
  const context: ReportContext = {
    data,
    view,
    measure: measures.chosen,
    picks: new Picks(data.algorithms, view, byDefault),
    problem: menu(view, 'problem', 'Problem', problems, mostTellingProblem(data, byDefault)),
  };
  return present([
    viewSection(context, measures),
    rankingSection(context),
    coloursSection(data),
    criticalDifferenceSection(context),
    pickerSection(context),
    successSection(context),
    growthSection(context),
    problemSection(context),
    heatMapSection(context),
    effectsSection(context),
    publishedSection(data),
  ]);
}
