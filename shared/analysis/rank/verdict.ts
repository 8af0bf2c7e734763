import { counted, formatCount } from '../../support/numbers.js';
import { isEffort, type Measure } from '../measures.js';
import { ALPHA } from '../statistics/intervals.js';
import { pairCount } from '../statistics/paired-test.js';
import { instancesNeeded, type Ranking } from './ranking.js';

const MOST_NAMED = 5;

export const NO_PROOF_OF_EQUALITY = 'Finding no difference does not show that there is none.';

/** Lists the first few names, as in "a, b and c". Names that hold commas are separated by semicolons. */
export function namedFew(names: readonly string[]): string {
  const shown =
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`] : names;
  const separator = shown.some((name) => name.includes(', ')) ? '; ' : ', ';
  return shown.length > 1 ? `${shown.slice(0, -1).join(separator)} and ${shown.at(-1)}` : shown.join('');
}

function verdictOnBest({ algorithms, pairsFrom, differingPairs }: Ranking, names: readonly string[]): string {
  const own = pairsFrom(0);
  const equals = own.filter(({ differs }) => !differs).map(({ b }) => names[b]);
  // Ranks count wins, and Wilcoxon's test weighs them, so the two can disagree.
  const betters = own.filter(({ differs, effect }) => differs && effect < 0).map(({ b }) => names[b]);
  return [
    `${names[algorithms[0].algorithm]} has the best mean rank.`,
    equals.length + betters.length === 0 && 'It is significantly better than every other algorithm.',
    equals.length > 0 && `It does not differ significantly from ${namedFew(equals)}.`,
    betters.length > 0 && `By the size of the differences it is significantly worse than ${namedFew(betters)}.`,
    `Pairs that differ: ${formatCount(differingPairs)} of ${formatCount(pairCount(algorithms.length))}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Says in plain sentences what a ranking shows. `names` go by the algorithms' indexes in the ranking. */
export function verdictOf(ranking: Ranking, names: readonly string[], measure: Measure = 'evaluations'): string {
  const { outcome, instances, tiedInstances, algorithms, friedman } = ranking;
  if (outcome === 'differences') return verdictOnBest(ranking, names);
  if (outcome === 'all-tied') {
    const advice = isEffort(measure)
      ? ' Where no run is solved, rank by the best penalty, with --measure penalty.'
      : '';
    return `All algorithms are tied on every instance, so there is nothing to rank. The instances may be too hard for the budget, or too easy.${advice}`;
  }
  if (outcome === 'too-few-instances') {
    const needed = instancesNeeded(algorithms.length);
    const tied = tiedInstances > 0 ? `, on ${formatCount(tiedInstances)} of which all algorithms tie` : '';
    return `Too few instances: with ${counted(instances, 'instance')}${tied}, no pair of ${algorithms.length} algorithms can differ at the ${ALPHA} level, whatever their runs show. That takes at least ${needed}${tied && ' without such a tie'}.`;
  }
  // Friedman's test cannot allow for a bias in timing, so it does not count on its own where there can be one.
  return friedman.p <= ALPHA && !ranking.dependsOnSpeed
    ? `Friedman's test finds that the algorithms are not all equal, but no pair differs after Holm's correction. More instances may tell which do.`
    : `No significant difference among the algorithms. ${NO_PROOF_OF_EQUALITY}`;
}
