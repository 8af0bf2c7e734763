// Runs the app that `sawsweep new lab dev` wrote, as the cdk command would, and checks it with cdk-nag.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { App, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';

const { app, context } = JSON.parse(readFileSync('cdk.json', 'utf8'));
process.env.CDK_OUTDIR = 'lab.out';
process.env.CDK_CONTEXT_JSON = JSON.stringify({ ...context, '@aws-cdk/core:validateAgainstDefaultRules': true });

let checks = 0;
const { synth } = App.prototype;
App.prototype.synth = function (...options) {
  if (checks++ === 0) Validations.of(this).addPlugins(new AwsSolutionsChecks(this));
  return synth.apply(this, options);
};
await import(`./${app.replace('node ', '')}`);

assert.ok(checks > 0);
const { Outputs } = JSON.parse(readFileSync('lab.out/sawsweep-dev.template.json', 'utf8'));
assert.ok(Outputs.SubmitterPolicy);
console.log('The app of "new lab" synthesizes, and passes cdk-nag.');
