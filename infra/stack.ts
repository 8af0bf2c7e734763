import { CfnOutput, Stack, type StackProps } from 'aws-cdk-lib';
import type { Construct } from 'constructs';
import { SawsweepLab } from './lab.js';
import { checkProps, type SawsweepLabProps } from './options.js';

/** The stack `sawsweep-NAME`, which holds one lab and nothing else. */
export class SawsweepStack extends Stack {
  readonly lab: SawsweepLab;

  constructor(scope: Construct, props: SawsweepLabProps & StackProps) {
    checkProps(props);
    super(scope, `sawsweep-${props.lab}`, { description: `The sawsweep lab ${props.lab}`, ...props });
    this.lab = new SawsweepLab(this, 'Lab', props);
    new CfnOutput(this, 'SubmitterPolicy', {
      value: this.lab.submitterPolicy.managedPolicyArn,
      description: 'Attach this to the people who submit sweeps',
    });
    new CfnOutput(this, 'DeleterPolicy', {
      value: this.lab.deleterPolicy.managedPolicyArn,
      description: 'Attach this to the people who may delete sweeps',
    });
    new CfnOutput(this, 'ReaderPolicy', {
      value: this.lab.readerPolicy.managedPolicyArn,
      description: 'Attach this to the people who may only list and fetch sweeps',
    });
    new CfnOutput(this, 'Bucket', { value: this.lab.bucket.bucketName });
    new CfnOutput(this, 'Table', { value: this.lab.table.tableName });
  }
}
