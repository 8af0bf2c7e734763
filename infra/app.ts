import { App } from 'aws-cdk-lib';
import { addLabStack } from './add-stack.js';

addLabStack(new App());
