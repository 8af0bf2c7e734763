import { appendFile, mkdir, readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type FileChunk, pathPart } from '../../shared/analysis/export/file-chunk.js';
import { DIMACS, type InstanceFormat, XCSP3 } from '../../shared/analysis/export/instance-formats.js';
import { HIGHEST_INSTANCE, iohprofilerChunks } from '../../shared/analysis/export/iohprofiler.js';
import { describePartial } from '../../shared/analysis/tables/partial.js';
import type { RunRecord } from '../../shared/plan/run-record.js';
import { codeOf, InputError } from '../../shared/support/errors.js';
import { counted, formatCount } from '../../shared/support/numbers.js';
import { loadSlice } from '../../shared/sweep/instances.js';
import { storedRuns } from '../../shared/sweep/stored-runs.js';
import type { StoredSweep } from '../../shared/sweep/sweep.js';
import { openResults } from './folder/results-folder.js';

type Exporter = (sweep: StoredSweep, notices: string[]) => AsyncIterable<FileChunk>;

const MOST_NAMED = 3;

const instancesAs = ({ write, covers, kinds }: InstanceFormat): Exporter =>
  async function* (sweep, notices) {
    const { problems } = sweep.plan.manifest.spec;
    const leftOut = new Set<string>();
    let written = 0;
    for (const slice of sweep.plan.slices) {
      const problem = problems[slice.problem];
      if (!covers(problem)) leftOut.add(problem.name);
      for (const [offset, { csp }] of (covers(problem) ? await loadSlice(sweep, slice) : []).entries()) {
        const file = write(csp);
        if (!file) {
          leftOut.add(problem.name);
          continue;
        }
        written++;
        yield {
          path: `${pathPart(problem.name)}/${slice.instances.start + offset + 1}.${file.extension}`,
          text: file.text,
        };
      }
    }
    if (written === 0) throw new InputError(`The format holds only ${kinds}, and the sweep has none. Use --to xcsp3.`);
    if (leftOut.size === 0) return;
    const names = [...leftOut].slice(0, MOST_NAMED).join(', ') + (leftOut.size > MOST_NAMED ? ' and more' : '');
    notices.push(`Left out ${counted(leftOut.size, 'problem')}, since the format holds only ${kinds}: ${names}.`);
  };

async function* traces(sweep: StoredSweep, notices: string[]): AsyncGenerator<FileChunk> {
  const { manifest, runCount } = sweep.plan;
  let runs = 0;
  async function* jobs(): AsyncGenerator<RunRecord[]> {
    for await (const records of storedRuns(sweep)) {
      runs += records.length;
      yield records;
    }
  }
  yield* iohprofilerChunks(manifest.spec, jobs());
  if (runs < runCount) notices.push(describePartial(runs, runCount));
  if (manifest.spec.problems.some(({ instances }) => instances > HIGHEST_INSTANCE)) {
    notices.push(`Instances past ${formatCount(HIGHEST_INSTANCE)} are numbered from 1 again, as IOHanalyzer needs.`);
  }
}

export const EXPORTERS = { xcsp3: instancesAs(XCSP3), dimacs: instancesAs(DIMACS), iohprofiler: traces };

/** Nothing is overwritten, and IOHanalyzer meets no stray file. Gives the first folder that it had to make. */
async function createEmptyFolder(out: string): Promise<string | undefined> {
  const refusal = (reason: string): InputError =>
    new InputError(`--out "${out}" ${reason}. Name a new or empty folder.`);
  const made = await mkdir(out, { recursive: true }).catch((error) => {
    throw ['EEXIST', 'ENOTDIR', 'ENOENT'].includes(codeOf(error) ?? '') ? refusal('cannot be a folder') : error;
  });
  if ((await readdir(out)).length > 0) throw refusal('is not empty');
  return made;
}

/** Writes the results in `dir` to the new or empty folder `out`. If it fails, it leaves nothing. */
export async function exportSweep(
  dir: string,
  format: keyof typeof EXPORTERS,
  out: string,
): Promise<{ files: number; notices: string[] }> {
  const sweep = await openResults(dir);
  const made = await createEmptyFolder(out);
  const paths = new Set<string>();
  const notices: string[] = [];
  try {
    for await (const { path, text } of EXPORTERS[format](sweep, notices)) {
      const isNew = !paths.has(path);
      paths.add(path);
      if (isNew) await mkdir(dirname(join(out, path)), { recursive: true });
      await appendFile(join(out, path), text);
    }
  } catch (error) {
    // Half an export would pass for a whole one, and would be in the way of the next try.
    const folders = made ? [out] : [...paths].map((path) => join(out, path.split('/')[0]));
    for (const folder of new Set(folders)) await rm(folder, { recursive: true, force: true });
    throw error;
  }
  return { files: paths.size, notices };
}
