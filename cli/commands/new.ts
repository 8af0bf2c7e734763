import type { Command } from 'commander';
import { KINDS } from '../../shared/search/parts/part.js';
import { examples } from '../arguments.js';
import { writeNewLab } from '../templates/lab.js';
import { PLUGIN_TYPES, writeNewPlugin } from '../templates/write.js';

function writePlugin(kind: string, name: string): void {
  const { written, lacksTypes } = writeNewPlugin(kind, name, '.');
  console.log(`Wrote ${written.join(', ')}. Put your idea in ${name}.ts, then:\n  sawsweep run ${name}.yaml`);
  if (!lacksTypes) return;
  const paths = JSON.stringify({ 'sawsweep/plugin': [PLUGIN_TYPES] });
  console.error(`For types in an editor, add this to the compilerOptions of tsconfig.json: "paths": ${paths}`);
}

export default function newCommand(command: Command): void {
  command
    .argument('<kind>', `lab, or a kind of plug-in: ${KINDS.join(', ')}`)
    .argument('<name>', 'lower-case letters, digits and hyphens')
    .addHelpText('after', examples('new mutation my-idea', 'run my-idea.yaml', 'new lab dev'))
    .action((kind: string, name: string) =>
      kind.toLowerCase() === 'lab' ? console.log(writeNewLab(name, '.')) : writePlugin(kind, name),
    );
}
