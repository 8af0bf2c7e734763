import type { Csp } from '../../../csp/csp.js';
import { LIMITS } from '../../limits.js';
import type { GeneratedProblem, Problem } from '../../problem.js';
import { givenBudgets } from '../budgets.js';
import { refusePast } from '../multiply.js';
import { SpecError, type SpecPath } from '../source.js';
import { expandModels } from './expand.js';
import { type FileRequest, findFiles, readFileProblem } from './files.js';
import type { ProblemEntry } from './schema.js';

export type ProblemRequest = (GeneratedProblem & { path: SpecPath }) | FileRequest;

function requestsOf(entry: ProblemEntry, folder: string, path: SpecPath): ProblemRequest[] {
  if (entry.files !== undefined) return findFiles(entry, folder, path);
  if (entry.set !== undefined)
    throw new SpecError([...path, 'set'], 'names a set of files, and there are none here. Add files.');
  return expandModels(entry, path).map((problem) => ({ ...problem, path }));
}

/**
 * Lists the problems without reading a file. A problem that is asked for twice with the same budgets runs once, with
 * the larger number of instances and the first label.
 */
export function listProblems(entries: readonly ProblemEntry[], folder: string): ProblemRequest[] {
  const distinct = new Map<string, ProblemRequest>();
  for (const [at, entry] of entries.entries()) {
    const path = ['problems', at];
    for (const request of requestsOf(entry, folder, path)) {
      const files = 'file' in request && [request.members ?? request.file, request.colours, request.values];
      const key = JSON.stringify([request.name, files, givenBudgets(request)]);
      const earlier = distinct.get(key);
      const label = earlier?.label ?? request.label;
      const kept = earlier && earlier.instances >= request.instances ? earlier : request;
      distinct.set(key, { ...kept, ...(label && { label }) });
    }
    refusePast(LIMITS.problems, distinct.size, 'problems', path);
  }
  return [...distinct.values()];
}

function renamed(request: ProblemRequest, name: string): SpecError {
  const what = 'file' in request ? request.file : `${request.name} with this budget`;
  return new SpecError(request.path, `${what} is called ${name} in the results, since ${request.name} is taken.`);
}

/** Problems that would share a name, such as a/x.col and b/x.col, are numbered from the second on, with a note. */
export async function readProblems(
  requests: readonly ProblemRequest[],
  folder: string,
  sources: Map<string, Csp>,
  notes: SpecError[],
): Promise<Problem[]> {
  const problems: Problem[] = [];
  const taken = new Set<string>();
  for (const request of requests) {
    let { name } = request;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${request.name}-${copy}`;
    taken.add(name.toLowerCase());
    if (name !== request.name) notes.push(renamed(request, name));
    if ('file' in request) problems.push({ ...(await readFileProblem(request, { folder, sources, notes })), name });
    else {
      const { path: _path, ...problem } = request;
      problems.push({ ...problem, name });
    }
  }
  return problems;
}
