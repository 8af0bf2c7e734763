import { appendFile, mkdir, readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type FileChunk, pathPart } from '../../shared/analysis/export/file-chunk.js';
import { DIMACS, type InstanceFormat, XCSP3 } from '../../shared/analysis/export/instance-formats.js';
import { HIGHEST_INSTANCE, iohprofilerChunks } from '../../shared/analysis/export/iohprofiler.js';
import { describePartial } from '../../shared/analysis/tables/partial.js';
import { isNative } from '../../shared/ea/algorithm.js';
import type { RunRecord } from '../../shared/plan/run-record.js';
import { codeOf, InputError } from '../../shared/support/errors.js';
import { counted, formatCount } from '../../shared/support/numbers.js';
import { loadInstanceBatch } from '../../shared/sweep/instances.js';
import { storedRuns } from '../../shared/sweep/stored-runs.js';
import { type FigureOptions, figures } from './export-figures.js';
import { openResults } from './folder/results-folder.js';

/** Gives the files of one format for the results in `dir`. */
type Exporter = (dir: string, notices: string[], options: FigureOptions) => AsyncIterable<FileChunk>;

const MOST_NAMED = 3;

const instancesAs = ({ write, covers, kinds }: InstanceFormat): Exporter =>
  async function* (dir, notices) {
    const sweep = await openResults(dir);
    const { problems } = sweep.plan.manifest.spec;
    const leftOut = new Set<string>();
    let written = 0;
    for (const instanceBatch of sweep.plan.instanceBatches) {
      const problem = problems[instanceBatch.problem];
      if (!covers(problem)) leftOut.add(problem.name);
      for (const [offset, { csp }] of (covers(problem)
        ? await loadInstanceBatch(sweep, instanceBatch)
        : []
      ).entries()) {
        const file = write(csp);
        if (!file) {
          leftOut.add(problem.name);
          continue;
        }
        written++;
        yield {
          path: `${pathPart(problem.name)}/${instanceBatch.instances.start + offset + 1}.${file.extension}`,
          content: file.text,
        };
      }
    }
    if (written === 0) throw new InputError(`The format holds only ${kinds}, and the sweep has none. Use --to xcsp3.`);
    if (leftOut.size === 0) return;
    const names = [...leftOut].slice(0, MOST_NAMED).join(', ') + (leftOut.size > MOST_NAMED ? ' and more' : '');
    notices.push(`Left out ${counted(leftOut.size, 'problem')}, since the format holds only ${kinds}: ${names}.`);
  };

async function* traces(dir: string, notices: string[]): AsyncGenerator<FileChunk> {
  const sweep = await openResults(dir);
  const { manifest, runCount } = sweep.plan;
  const native = manifest.spec.algorithms.filter(isNative).map(({ name }) => name);
  if (native.length === manifest.spec.algorithms.length)
    throw new InputError('Native programs have no traces to export.');
  let runs = 0;
  async function* jobs(): AsyncGenerator<RunRecord[]> {
    for await (const records of storedRuns(sweep)) {
      runs += records.length;
      if (!isNative(manifest.spec.algorithms[records[0].algorithm])) yield records;
    }
  }
  yield* iohprofilerChunks(manifest.spec, jobs());
  if (native.length > 0) notices.push(`Native programs have no traces, and are left out: ${native.join(', ')}.`);
  if (runs < runCount) notices.push(describePartial(runs, runCount));
  if (manifest.spec.problems.some(({ instances }) => instances > HIGHEST_INSTANCE)) {
    notices.push(`Instances past ${formatCount(HIGHEST_INSTANCE)} are numbered from 1 again, as IOHanalyzer needs.`);
  }
}

export const EXPORTERS = {
  xcsp3: instancesAs(XCSP3),
  dimacs: instancesAs(DIMACS),
  iohprofiler: traces,
  figures,
} satisfies Record<string, Exporter>;

export type ExportFormat = keyof typeof EXPORTERS;

/** An export needs an empty folder, because IOHanalyzer reads every file in it. Returns the first folder that is new. */
async function createEmptyFolder(out: string): Promise<string | undefined> {
  const refusal = (reason: string): InputError =>
    new InputError(`--out "${out}" ${reason}. Name a new or empty folder.`);
  const made = await mkdir(out, { recursive: true }).catch((error) => {
    throw ['EEXIST', 'ENOTDIR', 'ENOENT'].includes(codeOf(error) ?? '') ? refusal('cannot be a folder') : error;
  });
  if ((await readdir(out)).length > 0) throw refusal('is not empty');
  return made;
}

/** Writes the results in `dir` to the new or empty folder `out`. A failed export leaves no file. */
export async function exportFolder(
  dir: string,
  format: ExportFormat,
  out: string,
  options: FigureOptions = {},
): Promise<{ files: number; notices: string[] }> {
  const made = await createEmptyFolder(out);
  const paths = new Set<string>();
  const notices: string[] = [];
  try {
    for await (const { path, content } of EXPORTERS[format](dir, notices, options)) {
      const isNew = !paths.has(path);
      paths.add(path);
      if (isNew) await mkdir(dirname(join(out, path)), { recursive: true });
      await appendFile(join(out, path), content);
    }
  } catch (error) {
    // Half an export would pass for a whole one, and would be in the way of the next try.
    const folders = made ? [made] : [...paths].map((path) => join(out, path.split('/')[0]));
    for (const folder of new Set(folders)) await rm(folder, { recursive: true, force: true });
    throw error;
  }
  return { files: paths.size, notices };
}
