import { App, Stack, Validations } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { AwsSolutionsChecks } from 'cdk-nag';
import { beforeAll, describe, expect, test } from 'vitest';
import { SawsweepLab, SawsweepStack } from '../../infra/index.js';
import { scratch } from '../support/scratch.js';
// The resources that hold data or messages, as commit 99fab22 synthesized them.
import RELEASED from './released-resources.json' with { type: 'json' };

/** Synthesizing it throws on any finding of the template validator or of cdk-nag. */
function strictApp() {
  const app = new App({ outdir: scratch(), context: { '@aws-cdk/core:validateAgainstDefaultRules': true } });
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
  return app;
}

const all = (template: Template, type: string) => Object.values(template.findResources(`AWS::${type}`));
const propertiesOf = (template: Template, type: string) => all(template, type).map(({ Properties }) => Properties);

let plain: Template;
let custom: Template;
let shared: Template;
let small: Template;

beforeAll(() => {
  const app = strictApp();
  const stacks = [
    new SawsweepStack(app, { lab: 'dev' }),
    new SawsweepStack(app, {
      lab: 'big',
      concurrency: 200,
      pollers: 2,
      workerMemory: 3008,
      workerTimeout: 900,
      keepData: false,
      alarmEmail: 'lab@example.org',
    }),
    new Stack(app, 'Institute'),
    new SawsweepStack(app, { lab: 'small', maxMemory: 512, pollers: 0, uploadPlugins: true }),
  ];
  for (const lab of ['one', 'two']) new SawsweepLab(stacks[2], lab, { lab });
  const assembly = app.synth();
  [plain, custom, shared, small] = stacks.map(({ artifactId }) =>
    Template.fromJSON(assembly.getStackArtifact(artifactId).template),
  );
});

test('the checks are on: a careless bucket fails them', () => {
  const app = strictApp();
  new Bucket(new Stack(app, 'Careless'), 'Bucket');
  expect(() => app.synth()).toThrow(/AwsSolutions-S|[Vv]alidation/);
});

describe('a lab without options', () => {
  test('fits a concurrency limit of 10 apart from two long workers, reserves none, and has nothing that is billed by the hour', () => {
    const mappings = propertiesOf(plain, 'Lambda::EventSourceMapping');
    expect(mappings.map(({ ScalingConfig }) => ScalingConfig.MaximumConcurrency)).toEqual([2, 6, 2, 2]);
    expect(JSON.stringify(plain.toJSON())).not.toMatch(
      /Reserved|ProvisionedPoller|ProvisionedConcurrency|ProvisionedThroughput|AWS::KMS|AWS::EC2/,
    );
    for (const lambda of propertiesOf(plain, 'Lambda::Function')) {
      expect(lambda).toMatchObject({ Runtime: 'nodejs24.x', Architectures: ['arm64'] });
      expect(lambda.MemorySize).toBeLessThanOrEqual(3008);
    }
  });

  test('keeps its data unless its first deployment fails, and its logs for a month', () => {
    const kept = ['S3::Bucket', 'DynamoDB::Table', 'Logs::LogGroup'].flatMap((type) => all(plain, type));
    expect(kept.map(({ DeletionPolicy }) => DeletionPolicy)).toEqual(Array(6).fill('RetainExceptOnCreate'));
    expect(kept.map(({ UpdateReplacePolicy }) => UpdateReplacePolicy)).toEqual(Array(6).fill('Retain'));
    plain.allResourcesProperties('AWS::Logs::LogGroup', { RetentionInDays: 30 });
  });

  test('tags what costs money, alarms on each dead-letter queue, and has a dashboard', () => {
    for (const type of ['S3::Bucket', 'DynamoDB::Table', 'SQS::Queue', 'Lambda::Function', 'Logs::LogGroup']) {
      for (const { Tags } of propertiesOf(plain, type))
        expect(Tags).toContainEqual({ Key: 'sawsweep:lab', Value: 'dev' });
    }
    const watched = propertiesOf(plain, 'CloudWatch::Alarm').map(
      ({ Dimensions }) => Dimensions[0].Value['Fn::GetAtt'][0],
    );
    const targets = propertiesOf(plain, 'SQS::Queue').flatMap(
      ({ RedrivePolicy }) => RedrivePolicy?.deadLetterTargetArn['Fn::GetAtt'][0] ?? [],
    );
    expect(watched.sort()).toEqual(targets.sort());
    expect(watched).toHaveLength(4);
    plain.resourceCountIs('AWS::CloudWatch::Dashboard', 1);
  });

  test('publishes features that fit a standard parameter', () => {
    const { Value } = propertiesOf(plain, 'SSM::Parameter').find(({ Name }) => Name === '/sawsweep/dev/features');
    expect(JSON.parse(Value)).toContain('maxSeconds');
    expect(Value.length).toBeLessThanOrEqual(4096);
  });

  test("replaces none of the second release's bucket, table and queues", () => {
    const { Resources } = plain.toJSON();
    expect(Object.keys(RELEASED)).toHaveLength(8);
    for (const [id, { Type, Properties }] of Object.entries(RELEASED)) {
      expect({ Type: Resources[id]?.Type, Properties: Resources[id]?.Properties }, id).toEqual({ Type, Properties });
    }
  });
});

test("each queue waits six times its function's timeout, and five deliveries", () => {
  for (const template of [plain, custom]) {
    const { Resources } = template.toJSON();
    for (const { EventSourceArn, FunctionName, FunctionResponseTypes } of propertiesOf(
      template,
      'Lambda::EventSourceMapping',
    )) {
      expect(FunctionResponseTypes).toEqual(['ReportBatchItemFailures']);
      expect(Resources[EventSourceArn['Fn::GetAtt'][0]].Properties).toMatchObject({
        VisibilityTimeout: 6 * Resources[FunctionName.Ref].Properties.Timeout,
        RedrivePolicy: { maxReceiveCount: 5 },
      });
    }
  }
});

test('only an explicit 0 writes the empty configuration that turns pollers off', () => {
  const configs = propertiesOf(small, 'Lambda::EventSourceMapping').map((each) => each.ProvisionedPollerConfig);
  expect(configs).toEqual([undefined, {}, undefined, undefined]);
});

test('maxMemory caps every function', () => {
  expect(propertiesOf(small, 'Lambda::Function').map(({ MemorySize }) => MemorySize)).toEqual([512, 512, 512, 512]);
});

test('only a lab that takes uploads lets anybody write or load code', () => {
  expect(JSON.stringify(plain.toJSON())).not.toMatch(/store\/uploads|UPLOAD_PLUGINS/);
  expect(JSON.stringify(small.toJSON())).toMatch(/store\/uploads/);
});

test('submitters may delete nothing, and readers may change nothing', () => {
  const [submitters, deleters, readers] = propertiesOf(plain, 'IAM::ManagedPolicy').map((each) =>
    JSON.stringify(each.PolicyDocument),
  );
  expect(submitters).not.toMatch(/Delete|BatchWriteItem/);
  expect(
    readers
      .match(/\b(s3|sqs|ssm|dynamodb):[A-Z]\w+/g)
      .filter((action) => !/:(Get|BatchGet|Query|List|Leading)/.test(action)),
  ).toEqual([]);
  expect(deleters).toMatch(/s3:DeleteObject.*BatchWriteItem/);
});

test('options reach the template', () => {
  custom.hasResourceProperties('AWS::Lambda::Function', { MemorySize: 3008, Timeout: 900 });
  const provisioned = propertiesOf(custom, 'Lambda::EventSourceMapping').find((each) => each.ProvisionedPollerConfig);
  expect(provisioned.ProvisionedPollerConfig).toEqual({ MinimumPollers: 2, MaximumPollers: 20 });
  expect(provisioned.ScalingConfig).toBeUndefined();
  custom.hasResourceProperties('AWS::SNS::Subscription', { Endpoint: 'lab@example.org' });
  for (const { AlarmActions } of propertiesOf(custom, 'CloudWatch::Alarm')) expect(AlarmActions).toHaveLength(1);
  expect(JSON.stringify(all(custom, 'SNS::TopicPolicy'))).toContain('cloudwatch.amazonaws.com');
});

test('a lab that does not keep its data leaves nothing behind, not even a log group', () => {
  expect(JSON.stringify(custom.toJSON())).not.toContain('"Retain');
  custom.resourceCountIs('Custom::S3AutoDeleteObjects', 1);
  for (const { LoggingConfig } of propertiesOf(custom, 'Lambda::Function'))
    expect(LoggingConfig.LogGroup.Ref).toBeDefined();
});

test('two labs share no name, and neither may touch the other', () => {
  const { Resources } = shared.toJSON();
  for (const [own, other] of [
    ['one', 'two'],
    ['two', 'one'],
  ]) {
    const resources = Object.entries(Resources).filter(([id]) => id.startsWith(own));
    expect(resources.length).toBe(Object.keys(Resources).length / 2);
    expect(JSON.stringify(resources)).not.toMatch(new RegExp(`["/-]${other}|"Resource":"\\*"`));
  }
});
