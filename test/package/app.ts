import assert from 'node:assert/strict';
import { App, Stack } from 'aws-cdk-lib';
import { SawsweepLab } from 'sawsweep/cdk';

const app = new App({ outdir: 'cdk.out' });
new SawsweepLab(new Stack(app, 'Research'), 'Lab', { lab: 'dev', plugins: ['plugins/insertion.ts'] });
const resources: { Type: string }[] = Object.values(app.synth().getStackByName('Research').template.Resources);
assert.equal(resources.filter(({ Type }) => Type === 'AWS::Lambda::Function').length, 4);
console.log('A CDK app that uses sawsweep/cdk synthesizes.');
