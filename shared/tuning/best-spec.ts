import { isAbsolute, posix, relative } from 'node:path';
import { Document, visit } from 'yaml';
import type { NamedAlgorithm } from '../plan/manifest.js';
import { entryOf } from '../plan/spec/algorithms/entry.js';
import { algorithmName } from '../plan/spec/algorithms/names.js';
import { listOf } from '../plan/spec/multiply.js';
import { ALGORITHM_NAME } from '../plan/spec/names.js';
import { withSlashes } from '../plan/spec/problems/find-files.js';
import type { Spec } from '../plan/spec/schema.js';
import { suffixed } from './schedule.js';

const HEADING = ` The spec that was tuned, with only its winner.
 These instances chose it, so they flatter it. For figures to report, change the seed or the files.`;

/** The text of a spec to be kept in the folder `out`. `origin` is the spec that was tuned. */
export function bestSpec(
  origin: { spec: Spec; folder: string },
  sweepName: string,
  best: NamedAlgorithm,
  out: string,
): string {
  const back = withSlashes(relative(out, origin.folder));
  const moved = (paths: string | string[] | undefined): string[] | undefined =>
    paths === undefined
      ? undefined
      : listOf(paths).map((path) => (isAbsolute(path) ? path : posix.join(back, withSlashes(path))));
  const { $schema: _schema, name: _name, plugins, problems, algorithms: _algorithms, ...settings } = origin.spec;
  const { name, label, ...algorithm } = best;
  const hasOwnName = name !== algorithmName(algorithm) && ALGORITHM_NAME.test(name);
  const spec = {
    name: suffixed(sweepName, 'best'),
    ...settings,
    plugins: moved(plugins),
    problems: problems.map((entry) => ({ ...entry, files: moved(entry.files) })),
    algorithms: [{ name: hasOwnName ? name : undefined, label, ...entryOf(algorithm) }],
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
