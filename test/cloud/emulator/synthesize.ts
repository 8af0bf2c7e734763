import { App } from 'aws-cdk-lib';
import { propsFromContext } from '../../../infra/context.js';
import { SawsweepStack } from '../../../infra/stack.js';

export interface Resource {
  Type: string;
  Properties: Record<string, unknown>;
}

export interface Assembly {
  /** The template's resources, by logical id. */
  resources: Record<string, Resource>;
  /** The folder that holds the staged bundles. */
  directory: string;
}

/** What `cdk deploy` would deploy for these `-c` options. */
export function synthesize(context: Record<string, string>, directory: string): Assembly {
  // The validator takes seconds to load, and the stack's own tests run it.
  process.env.CDK_VALIDATION = 'false';
  const app = new App({ outdir: directory });
  const stack = new SawsweepStack(app, propsFromContext({ lab: 'dev', ...context }));
  return { resources: app.synth().getStackArtifact(stack.artifactId).template.Resources, directory };
}
