import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { INLINED } from '../scripts/build-package.js';

// Biome refuses cycles between files. This keeps the folders in their order.
const LAYERS = [
  ...[
    'support',
    'csp',
    'search',
    'ea',
    'local-search',
    'kernel',
    'engine',
    'native',
    'plan',
    'analysis',
    'sweep',
    'tuning',
  ].map((name) => `shared/${name}/`),
  'backends/local/',
  'backends/slurm/',
  'backends/aws/',
  'functions/',
  'infra/',
  'api/',
  'cli/',
];

// The back ends' interface stands with the local one, whose results folder it names.
const layerOf = (path) =>
  LAYERS.findIndex((layer) => path.replace(/^backends\/backend\./, 'backends/local/').startsWith(layer));
const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

const imports = globSync(['**/*.{ts,mjs}', '.ci/*.ts'], {
  ignore: ['node_modules', 'dist', '**/*.generated.ts'],
}).flatMap((file) =>
  [...readFileSync(file, 'utf8').matchAll(/(?:from |(?:import|url\))\(|^import )'([^'\s]+)'/gm)].map(
    ([, specifier]) => ({
      file,
      specifier,
    }),
  ),
);
const inProduct = imports.filter(({ file }) => layerOf(file) >= 0);

test('imports run one way', () => {
  const local = inProduct.filter(({ specifier }) => specifier.startsWith('.'));
  expect(local.length).toBeGreaterThan(500);
  const wrong = local.filter(({ file, specifier }) => {
    const target = layerOf(posix.join(posix.dirname(file), specifier));
    return target < 0 || target > layerOf(file);
  });
  expect(wrong).toEqual([]);
});

test('the core and the local back end import no AWS package, and only infra/ imports the CDK', () => {
  const wrong = inProduct.filter(({ file, specifier }) =>
    /^(aws-cdk|constructs)/.test(specifier)
      ? !file.startsWith('infra/')
      : specifier.startsWith('@aws') && /^(shared|backends\/local)\//.test(file),
  );
  expect(wrong).toEqual([]);
});

test('every source file is in a layer, and none needs functions/', () => {
  const sources = globSync('{shared,backends}/**/*.ts');
  expect(sources.filter((file) => layerOf(file) < 0)).toEqual([]);
  const outside = inProduct.filter(({ file }) => !file.startsWith('functions/'));
  expect(outside.filter(({ specifier }) => /^(\.\.\/)+functions\//.test(specifier))).toEqual([]);
});

test('commands reach the back ends only through the library', () => {
  const inCli = inProduct.filter(({ file }) => file.startsWith('cli/'));
  expect(inCli.filter(({ specifier }) => specifier.includes('/api/')).length).toBeGreaterThan(10);
  expect(inCli.filter(({ specifier }) => specifier.includes('/backends/'))).toEqual([]);
});

test('only the command prints', () => {
  const sources = globSync('{shared,backends,api}/**/*.ts', { ignore: ['**/*.generated.ts'] });
  expect(sources.filter((file) => /\bconsole\.\w+\(/.test(readFileSync(file, 'utf8')))).toEqual([]);
});

test('the package depends on just what its bundles import', () => {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const needed = globSync('dist/*.js')
    .flatMap((file) => [
      ...readFileSync(file, 'utf8').matchAll(/(?:^import .*|^\} from |await import\()"([@a-z][^":]*)"/gm),
    ])
    .map(([, specifier]) => packageOf(specifier))
    // The templates of `new` import sawsweep itself.
    .filter((name) => !isBuiltin(name) && name !== 'sawsweep');
  expect(new Set([...needed, ...INLINED])).toEqual(new Set(Object.keys({ ...dependencies, ...peerDependencies })));
});

test('no development dependency is unused', () => {
  const commands = ['@biomejs/biome', 'aws-cdk', 'tsx', 'typescript'];
  const used = [...commands, ...imports.map(({ specifier }) => packageOf(specifier))];
  const declared = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).devDependencies);
  expect(declared.filter((name) => !name.startsWith('@types/') && !used.includes(name))).toEqual([]);
});
