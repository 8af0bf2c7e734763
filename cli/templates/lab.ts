import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { newLabOptions } from '../../api/lab-options.js';
import { InputError } from '../../shared/support/errors.js';
import { writeNew } from './write.js';

const APP_FILE = 'sawsweep-lab.mjs';

const APP = `// The CDK app of a sawsweep lab. Its options are under "context" in cdk.json, where null means the default.
// After changing them, or after upgrading sawsweep, run "npx cdk deploy" in this folder.
import { App } from "aws-cdk-lib";
import { addLabStack } from "sawsweep/cdk";

const app = new App();
addLabStack(app, new URL("cdk.json", import.meta.url));
app.synth();
`;

/** Writes the CDK app of a new lab, and returns what to tell the user. */
export function writeNewLab(name: string, folder: string): string {
  const settings = { app: `node ${APP_FILE}`, context: newLabOptions(name) };
  if (existsSync(join(folder, 'cdk.json'))) {
    throw new InputError(
      'This folder has a cdk.json already, so nothing was written. Run the command in a new subfolder, one for each lab.',
    );
  }
  writeNew(folder, { [APP_FILE]: APP, 'cdk.json': `${JSON.stringify(settings, null, 2)}\n` });
  return `Wrote ${APP_FILE} and cdk.json. Set the lab's options in cdk.json. Then, in a project that has sawsweep installed:
  npm install --save-dev aws-cdk aws-cdk-lib constructs
  npx cdk bootstrap    # once for each AWS account and region
  npx cdk deploy
  npx sawsweep doctor --lab ${name}`;
}
