import { counted } from '../../support/numbers.js';
import { namedFew } from '../rank/verdict.js';
import { mean, sum } from '../statistics/intervals.js';
import { ENOUGH_INSTANCES } from '../summary/cell.js';
import type { Findings } from '../summary/findings.js';
import { formatRate } from '../tables/format.js';
import { ALGORITHM, type Table } from '../tables/table.js';
import { aesDisagrees, DISAGREEMENT, srDisagrees } from './agreement.js';
import { PUBLISHED } from './published.js';
import { paperAlgorithms, publishedRow } from './tables.js';

/** How one of the paper's experiments compares with its published cells. */
interface Agreement {
  label: string;
  cells: { ours: number; published: number; disagrees: boolean }[];
}

/** Covers the cells that can be tested, and leaves out rescoring, which the published runs appear not to have. */
function agreementsOf({ manifest: { spec }, cells, labels }: Findings): Agreement[] {
  const rows = spec.problems.map((problem) => publishedRow(spec, problem));
  return paperAlgorithms(spec)
    .map(({ algorithm, experiment, settings }) => ({
      label: labels.algorithms[algorithm],
      cells: rows.flatMap((row, problem) => {
        const [cell, series] = [cells[algorithm][problem], PUBLISHED[experiment]];
        if (!cell || !series || row < 0 || settings.rescore || cell.instances < ENOUGH_INSTANCES) return [];
        const published = { sr: series.sr[row], aes: series.aes[row] };
        const disagrees = srDisagrees(cell, published.sr) || aesDisagrees(cell, published);
        return { ours: cell.sr, published: published.sr, disagrees };
      }),
    }))
    .filter((each) => each.cells.length > 0);
}

const disagreements = ({ cells }: Agreement): number => cells.filter(({ disagrees }) => disagrees).length;

/** Says how a sweep agrees with the published tables. Only a repetition of the whole paper also gets a table. */
export function paperOverview(findings: Findings): { sentence: string; table?: Table } | undefined {
  const agreements = agreementsOf(findings);
  if (agreements.length === 0) return undefined;
  const [all, differing] = [sum(agreements.map(({ cells }) => cells.length)), agreements.filter(disagreements)];
  const others = differing.length > 0 ? ` The others belong to ${namedFew(differing.map(({ label }) => label))}.` : '';
  const sentence = `Of ${counted(all, 'cell')} that Craenen and Eiben published, ${all - sum(differing.map(disagreements))} agree with ours in SR and AES, within ${DISAGREEMENT} standard errors.${others}`;
  const { spec } = findings.manifest;
  const isWholePaper =
    agreements.length === Object.keys(PUBLISHED).length && paperAlgorithms(spec).length === spec.algorithms.length;
  if (!isWholePaper) return { sentence };
  const rows = agreements.map((each) => [
    each.label,
    formatRate(mean(each.cells.map(({ ours }) => ours))),
    formatRate(mean(each.cells.map(({ published }) => published))),
    `${each.cells.length - disagreements(each)}/${each.cells.length}`,
  ]);
  const columns = [ALGORITHM, ...['Mean SR', 'Published', 'Cells that agree'].map((label) => ({ label }))];
  return { sentence, table: { title: 'Agreement with the published tables', note: '', columns, rows } };
}
