import { SpecError, type SpecPath } from '../source.js';
import { readExperiment } from './words.js';

type WrittenEntry = Record<string, unknown>;

/**
 * Turns names such as `exp26-rescore` under an entry's `paper` into numbers. If only some of them rescore, the entry is
 * split into consecutive entries, which keeps the order of the algorithms.
 */
export function withExperimentNumbers(entry: WrittenEntry, path: SpecPath): WrittenEntry[] {
  const rows = [entry.paper].flat();
  const names = rows.map(readExperiment);
  if (!names.some(Boolean)) return [entry];
  const rescored = rows.find((_, at) => names[at]?.rescore);
  if (rescored !== undefined && entry.rescore !== undefined && entry.rescore !== true) {
    throw new SpecError([...path, 'rescore'], `contradicts "${rescored}". Leave one of them out.`);
  }
  const stretches: { paper: unknown[]; rescore: boolean }[] = [];
  for (const [at, row] of rows.entries()) {
    const { number = row, rescore = false } = names[at] ?? {};
    if (stretches.at(-1)?.rescore !== rescore) stretches.push({ paper: [], rescore });
    stretches[stretches.length - 1].paper.push(number);
  }
  return stretches.map(({ paper, rescore }) => ({ ...entry, paper, ...(rescore && { rescore }) }));
}
