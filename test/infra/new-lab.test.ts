import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { App } from 'aws-cdk-lib';
import { expect, test, vi } from 'vitest';
import { writeNewLab } from '../../cli/templates/lab.js';
import { addLabStack, SawsweepStack } from '../../infra/index.js';
import { scratch } from '../support/scratch.js';

// .ci/check-package runs the app itself, from the installed package.

process.env.CDK_VALIDATION = 'false';

const SOLVER = `import { defineSolver } from 'sawsweep/plugin';
export default defineSolver({ name: 'idle', representation: 'integer', solve() {} });`;

function newLab(changes = {}) {
  const folder = scratch({ 'my ideas/a,b.ts': SOLVER });
  writeNewLab('dev', folder);
  const path = join(folder, 'cdk.json');
  const context = { ...JSON.parse(readFileSync(path, 'utf8')).context, ...changes };
  writeFileSync(path, `\uFEFF${JSON.stringify({ context })}`);
  return { folder, context, url: pathToFileURL(path) };
}

function templateOf(addStack: (app: App) => SawsweepStack, context = {}) {
  const app = new App({ outdir: scratch(), context });
  const { artifactId } = addStack(app);
  return app.synth().getStackArtifact(artifactId).template;
}

test('the options of a new lab are the defaults', () => {
  const { url, context } = newLab();
  expect(templateOf((app) => addLabStack(app, url), context)).toEqual(
    templateOf((app) => new SawsweepStack(app, { lab: 'dev' })),
  );
});

test('options come from cdk.json, and plug-ins are found from its folder', () => {
  const { url } = newLab({ maxCost: 2.5, plugins: ['my ideas/a,b.ts'] });
  const template = JSON.stringify(templateOf((app) => addLabStack(app, url)));
  expect(template).toContain('"SAWSWEEP_MAX_COST":"2.5"');
  expect(template).toMatch(/plugins\\":\[\\"\w+:\w+\\"\]/);
});

test.each([
  [{}, { concurrency: '50' }, /would forget -c concurrency.*cdk\.json/],
  [{ concurency: 50 }, {}, /Did you mean "concurrency"/],
  [{ lab: undefined }, {}, /does not name the lab/],
])('the file %j with the flags %j is refused in one line', (changes, context, complaint) => {
  const complain = vi.spyOn(console, 'error').mockImplementation(() => {});
  expect(() => addLabStack(new App({ context }), newLab(changes).url)).toThrow(/process.exit.*2/);
  expect(complain).toHaveBeenLastCalledWith(expect.stringMatching(complaint));
  complain.mockRestore();
});

test('a bad name, and a folder that has a CDK app, are refused with nothing written', () => {
  const folder = scratch({ 'cdk.json': '{}' });
  expect(() => writeNewLab('my lab', folder)).toThrow(/cannot name a lab/);
  expect(() => writeNewLab('dev', folder)).toThrow(/has a cdk.json already/);
  expect(readdirSync(folder)).toEqual(['cdk.json']);
});
