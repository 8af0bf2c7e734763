import { cpus } from 'node:os';
import { Command, Option } from 'commander';
import { benchClauses, benchDecoder, benchParts, benchPlugins } from './commands.js';
import { benchLarger, benchPaper } from './paper.js';
import { benchCorpus, benchEdit } from './plugins.js';
import { benchColouring, benchSearch } from './search.js';

const PARTS = {
  paper: benchPaper,
  decoder: benchDecoder,
  larger: benchLarger,
  clauses: benchClauses,
  plugins: benchPlugins,
  corpus: benchCorpus,
  edit: benchEdit,
  parts: benchParts,
  search: benchSearch,
  colouring: benchColouring,
};

const options = new Command('npm run bench --')
  .addOption(new Option('--only <part...>').choices(Object.keys(PARTS)))
  .option('--instances <folder>', 'public instances for search and colouring, in place of generated ones like them')
  .option('--seconds <number>', 'about how long each command of search and colouring takes', Number, 10)
  .parse()
  .opts();

console.log(`Thousands of evaluations for each CPU second, on ${cpus()[0].model}, Node ${process.version}.`);
for (const part of options.only ?? Object.keys(PARTS)) await PARTS[part](options);
