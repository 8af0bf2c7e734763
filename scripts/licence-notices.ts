import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';

function noticeOf(folder: string): string {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (file) return readFileSync(join(folder, file), 'utf8').trim();
  const { license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  if (!license) throw new Error(`${folder} states no licence, so it cannot be bundled.`);
  return `${license} licence. Copyright ${author?.name ?? author}.`;
}

/** A comment with the licence of each library in a bundle. Their licences ask for the notice in every copy. */
export function licenceNotices({ outputs }: Metafile): string {
  const bundled = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(bundled.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].map((folder) => `${folder.replace(/^.*node_modules\//, '')}\n\n${noticeOf(folder)}`);
  return `/*!\n${notices.sort().join('\n\n\n').replaceAll('*/', '* /')}\n*/`;
}
