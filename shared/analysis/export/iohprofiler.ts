import type { ResolvedSpec } from '../../plan/manifest.js';
import type { RunRecord } from '../../plan/run-record.js';
import { bestPenalty, type Improvement, isSolved } from '../../search/outcome.js';
import { settingsOfAlgorithm } from '../design/settings.js';
import { type FileChunk, pathPart } from './file-chunk.js';

// The format is that of https://iohprofiler.github.io/IOHanalyzer/data/ for IOHexperimenter 0.3.3 and above.

const ATTRIBUTES = ['evaluations', 'raw_y'];
const RUNS_END = '\n]}]}\n';

/** IOHanalyzer keeps an instance's number in 16 bits, so later instances count from 1 again. */
export const HIGHEST_INSTANCE = 65_535;

/** The paths of a cell's index file and data file, and the index file's text up to its list of runs. */
function cellFiles(spec: ResolvedSpec, record: RunRecord): { index: string; data: string; opening: string } {
  const [algorithm, problem] = [spec.algorithms[record.algorithm], spec.problems[record.problem]];
  const [id, dimension, folder] = [record.problem + 1, record.values.length, pathPart(algorithm.name)];
  const label = `f${id}_${pathPart(problem.name)}`;
  const path = `data_${label}/IOHprofiler_f${id}_DIM${dimension}.dat`;
  const settings = [...(algorithm.label ? [['label', algorithm.label]] : []), ...settingsOfAlgorithm(algorithm)];
  const empty = JSON.stringify({
    version: '0.3.5',
    suite: spec.name,
    function_id: id,
    function_name: problem.name,
    maximization: false,
    algorithm: { name: algorithm.name, info: settings.map(([setting, value]) => `${setting}: ${value}`).join('; ') },
    attributes: ATTRIBUTES,
    scenarios: [{ dimension, path, runs: [] }],
  });
  const opening = empty.slice(0, -RUNS_END.trim().length);
  return { index: `${folder}/IOHprofiler_${label}.json`, data: `${folder}/${path}`, opening };
}

function indexEntry(record: RunRecord): string {
  const { instance, evaluations, trace, values } = record;
  const foundAt = isSolved(record) ? evaluations : trace[trace.length - 1].evaluation;
  return JSON.stringify({
    instance: (instance % HIGHEST_INSTANCE) + 1,
    evals: evaluations,
    best: { evals: foundAt, y: bestPenalty(record), x: values },
  });
}

/** A run's rows, from evaluation 1 to its last. Only the last may have penalty 0, because ERT counts up to there. */
function rowsOf(record: RunRecord): Improvement[] {
  const { evaluations, trace } = record;
  const last = { evaluation: evaluations, penalty: bestPenalty(record) };
  const rows = [...trace.filter(({ evaluation, penalty }) => penalty > 0 && evaluation < evaluations), last];
  return rows[0].evaluation === 1 ? rows : [{ evaluation: 1, penalty: Math.max(1, trace[0].penalty) }, ...rows];
}

const block = (rows: readonly Improvement[]): string =>
  `${ATTRIBUTES.join(' ')}\n${rows.map(({ evaluation, penalty }) => `${evaluation} ${penalty}\n`).join('')}`;

/** Writes one cell. IOHanalyzer cannot read a cell whose rows are all at evaluation 1, so such a cell gets rows at 0. */
class CellWriter {
  private started = false;
  /** The penalties of the runs that are not written yet, because no run has had a second evaluation. */
  private deferred: number[] | undefined = [];

  constructor(readonly files: ReturnType<typeof cellFiles>) {}

  *write(records: readonly RunRecord[]): Generator<FileChunk> {
    const { index, data, opening } = this.files;
    yield { path: index, content: `${this.started ? ',' : opening}\n${records.map(indexEntry).join(',\n')}` };
    this.started = true;
    if (this.deferred && records.every(({ evaluations }) => evaluations === 1)) {
      for (const record of records) this.deferred.push(bestPenalty(record));
      return;
    }
    const deferred = (this.deferred ?? []).map((penalty) => [{ evaluation: 1, penalty }]);
    this.deferred = undefined;
    yield { path: data, content: [...deferred, ...records.map(rowsOf)].map(block).join('') };
  }

  *end(): Generator<FileChunk> {
    yield { path: this.files.index, content: RUNS_END };
    const blocks = this.deferred?.map((penalty) =>
      block([
        { evaluation: 0, penalty: penalty + 1 },
        { evaluation: 1, penalty },
      ]),
    );
    if (blocks) yield { path: this.files.data, content: blocks.join('') };
  }
}

/** `jobs` must be in the order of runs.csv. The JSON is written in chunks, since one cell may hold millions of runs. */
export async function* iohprofilerChunks(
  spec: ResolvedSpec,
  jobs: AsyncIterable<RunRecord[]>,
): AsyncGenerator<FileChunk> {
  let cell: CellWriter | undefined;
  for await (const records of jobs) {
    const files = cellFiles(spec, records[0]);
    if (cell?.files.index !== files.index) {
      if (cell) yield* cell.end();
      cell = new CellWriter(files);
    }
    yield* cell.write(records);
  }
  if (cell) yield* cell.end();
}
