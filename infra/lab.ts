import { RemovalPolicy, Stack, Tags } from 'aws-cdk-lib';
import type { Table } from 'aws-cdk-lib/aws-dynamodb';
import { ManagedPolicy, PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { Bucket } from 'aws-cdk-lib/aws-s3';
import { StringParameter } from 'aws-cdk-lib/aws-ssm';
import { Construct } from 'constructs';
import { deployedName } from '../backends/aws/deployed-plugins.js';
import {
  type LabDescription,
  type LabResources,
  labParameter,
  MAX_COST_VARIABLE,
  METRICS_NAMESPACE,
  RESOURCES_VARIABLE,
  UPLOADS_VARIABLE,
} from '../backends/aws/settings.js';
import { understoodFeatures } from '../shared/plan/features.js';
import { bundlePlugin } from '../shared/plan/plugins/bundle.js';
import { ENGINE_VERSION, FORMAT_VERSION } from '../shared/support/versions.js';
import { builtFunction, workerWith } from './code.js';
import { grantAccess } from './grants.js';
import { monitor } from './monitoring.js';
import { capacityOf, checkProps, type SawsweepLabProps } from './options.js';
import { Step } from './step.js';
import { createBucket, createTable } from './storage.js';

/** Everything that `sawsweep run SPEC --lab NAME` needs. Changing a construct id in here would replace a lab's resource. */
export class SawsweepLab extends Construct {
  /** Holds manifests, instances, and each sweep's CSV files and report. */
  readonly bucket: Bucket;
  /** Holds job results and progress. */
  readonly table: Table;
  /** Attach it to the users, groups or roles that submit, follow, cancel and fetch sweeps. */
  readonly submitterPolicy: ManagedPolicy;
  /** Attach it to those who may delete sweeps, anybody's included. */
  readonly deleterPolicy: ManagedPolicy;
  /** Attach it to colleagues who may list and fetch sweeps, but change nothing. */
  readonly readerPolicy: ManagedPolicy;

  constructor(scope: Construct, id: string, props: SawsweepLabProps) {
    super(scope, id);
    checkProps(props);
    const { lab, maxCost, keepData = true, uploadPlugins = false } = props;
    // Plain RETAIN would also keep the empty resources of a first deployment that failed.
    const removalPolicy = keepData ? RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE : RemovalPolicy.DESTROY;
    const capacity = capacityOf(props);
    const plugins = (props.plugins ?? []).map((path) => bundlePlugin(path));

    this.bucket = createBucket(this, removalPolicy);
    this.table = createTable(this, removalPolicy);
    const fanOut = new Step(this, 'FanOut', { code: builtFunction('fan-out'), limits: capacity.fanOut, removalPolicy });
    const code = workerWith(plugins);
    const worker = new Step(this, 'Worker', { code, limits: capacity.worker, pollers: props.pollers, removalPolicy });
    const longWorker = new Step(this, 'LongWorker', { code, limits: capacity.longWorker, removalPolicy });
    if (uploadPlugins) for (const { lambda } of [worker, longWorker]) lambda.addEnvironment(UPLOADS_VARIABLE, 'true');
    const aggregator = new Step(this, 'Aggregator', {
      code: builtFunction('aggregator'),
      limits: capacity.aggregator,
      removalPolicy,
    });
    const steps = [fanOut, worker, longWorker, aggregator];

    const resources: LabResources = {
      bucket: this.bucket.bucketName,
      table: this.table.tableName,
      queues: {
        plan: fanOut.queue.queueUrl,
        job: worker.queue.queueUrl,
        long: longWorker.queue.queueUrl,
        report: aggregator.queue.queueUrl,
      },
    };
    for (const { lambda } of steps) {
      lambda.addEnvironment(RESOURCES_VARIABLE, Stack.of(this).toJsonString(resources));
      if (maxCost) lambda.addEnvironment(MAX_COST_VARIABLE, String(maxCost));
      lambda.addEnvironment('POWERTOOLS_SERVICE_NAME', lab);
      lambda.addEnvironment('POWERTOOLS_METRICS_NAMESPACE', METRICS_NAMESPACE);
    }

    const featuresParameter = `${labParameter(lab)}/features`;
    const features = new StringParameter(this, 'Features', {
      parameterName: featuresParameter,
      stringValue: JSON.stringify(understoodFeatures()),
    });
    const description: LabDescription = {
      formatVersion: FORMAT_VERSION,
      engineVersion: ENGINE_VERSION,
      ...resources,
      deadLetterQueues: steps.map(({ deadLetters }) => deadLetters.queueUrl),
      ...capacity,
      plugins: plugins.map(deployedName),
      uploadPlugins,
      maxCost,
      featuresParameter,
    };
    const parameter = new StringParameter(this, 'Description', {
      parameterName: labParameter(lab),
      stringValue: Stack.of(this).toJsonString(description),
    });

    // Clients must not see a new build's description while the functions still run the old build.
    for (const each of [features, parameter]) each.node.addDependency(...steps.map(({ lambda }) => lambda));
    parameter.node.addDependency(features);

    const policy = (name: string, verbs: string): ManagedPolicy =>
      new ManagedPolicy(this, name, {
        description: `${verbs} the sweeps of one sawsweep lab`,
        statements: [
          new PolicyStatement({
            actions: ['ssm:GetParameter'],
            resources: [parameter.parameterArn, features.parameterArn],
          }),
          new PolicyStatement({
            actions: ['sqs:GetQueueAttributes'],
            resources: steps.flatMap(({ queue, deadLetters }) => [queue.queueArn, deadLetters.queueArn]),
          }),
        ],
      });
    this.submitterPolicy = policy('Submitters', 'Submit, follow, cancel and fetch');
    this.deleterPolicy = policy('Deleters', 'List and delete');
    this.readerPolicy = policy('Readers', 'List, follow and fetch');
    grantAccess(this, { fanOut, worker, longWorker, aggregator }, uploadPlugins);
    monitor(this, steps, props);
    Tags.of(this).add('sawsweep:lab', lab);
  }
}
