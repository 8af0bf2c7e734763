import { realpathSync, statSync } from 'node:fs';
import { isAbsolute, posix, relative, resolve } from 'node:path';
import { Document, visit } from 'yaml';
import { isNative } from '../ea/algorithm.js';
import type { NamedAlgorithm } from '../plan/manifest.js';
import { entryOf } from '../plan/spec/algorithms/entry.js';
import { algorithmName } from '../plan/spec/algorithms/names.js';
import { listOf } from '../plan/spec/multiply.js';
import { ALGORITHM_NAME } from '../plan/spec/names.js';
import { withSlashes } from '../plan/spec/problems/find-files.js';
import type { Spec } from '../plan/spec/schema.js';
import { shellWord } from '../support/shell-word.js';
import { suffixed } from './race-manifest.js';

const HEADING = ` The spec that was tuned, with only the winning settings.
 These instances chose them, so the results on them are too good. For figures to report, change the seed or the files.`;

const statOf = (path: string): ReturnType<typeof statSync> => statSync(path, { throwIfNoEntry: false });

/** Behind a symbolic link, ".." leads elsewhere than the written path suggests. Only an absolute path suits both. */
function pathBack(out: string, folder: string): string {
  const back = relative(out, folder);
  const reached = resolve(realpathSync(out), back);
  return withSlashes(statOf(reached) && realpathSync(reached) === realpathSync(folder) ? back : resolve(folder));
}

/** Returns the text of a spec to be kept in the folder `out`. `origin` is the spec that was tuned. */
export function bestSpec(
  origin: { spec: Spec; folder: string },
  sweepName: string,
  winners: readonly NamedAlgorithm[],
  out: string,
): string {
  const back = pathBack(out, origin.folder);
  const moved = (path: string): string => (isAbsolute(path) ? path : posix.join(back, withSlashes(path)));
  const allMoved = (paths: string | string[] | undefined): string[] | undefined =>
    paths === undefined ? undefined : listOf(paths).map(moved);

  /** A command names its program and its files from the spec's folder, also after "--option=". */
  function movedWord(word: string): string {
    const [, option = '', path] = /^(-[\w-]+=)?(.*)$/s.exec(word) as RegExpExecArray;
    return path.length < 256 && statOf(resolve(origin.folder, path))?.isFile() ? `${option}${moved(path)}` : word;
  }

  function winnerEntry({ name, label, ...algorithm }: NamedAlgorithm): object {
    const hasOwnName = name !== algorithmName(algorithm) && ALGORITHM_NAME.test(name);
    const command = isNative(algorithm) && { command: algorithm.command.map(movedWord).map(shellWord).join(' ') };
    return { name: hasOwnName ? name : undefined, label, ...entryOf(algorithm), ...command };
  }

  const { $schema: _schema, name: _name, plugins, problems, algorithms: _algorithms, ...settings } = origin.spec;
  const spec = {
    name: suffixed(sweepName, 'best'),
    ...settings,
    plugins: allMoved(plugins),
    problems: problems.map((entry) => ({ ...entry, files: allMoved(entry.files) })),
    algorithms: winners.map(winnerEntry),
  };
  const document = new Document(spec, { aliasDuplicateObjects: false });
  document.commentBefore = HEADING;
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every((item) => typeof (item as { value?: unknown }).value === 'number');
    },
  });
  return document.toString({ flowCollectionPadding: false });
}
