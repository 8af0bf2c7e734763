import { ACCOUNT, arn, REGION } from './calls.js';
import type { Assembly } from './synthesize.js';

const PSEUDO_PARAMETERS: Record<string, string> = {
  'AWS::Region': REGION,
  'AWS::AccountId': ACCOUNT,
  'AWS::Partition': 'aws',
};

/** Plays CloudFormation: a resource is named after its logical id, and knows only what the template says. */
export class Template {
  /** The URL that SQS gave each queue, by logical id. */
  readonly queueUrls: Record<string, string> = {};

  constructor(private readonly resources: Assembly['resources']) {}

  idsOf(type: string): string[] {
    return Object.keys(this.resources).filter((id) => this.resources[id].Type === `AWS::${type}`);
  }

  properties<Properties>(id: string): Properties {
    return this.resolve(this.resources[id].Properties) as Properties;
  }

  all<Properties>(type: string): Properties[] {
    return this.idsOf(type).map((id) => this.properties<Properties>(id));
  }

  ref(id: string): string {
    if (id in PSEUDO_PARAMETERS) return PSEUDO_PARAMETERS[id];
    const { Type, Properties } = this.resources[id];
    if (Type === 'AWS::SQS::Queue') return this.queueUrls[id];
    if (Type === 'AWS::SSM::Parameter') return String(Properties.Name);
    return Type === 'AWS::S3::Bucket' ? id.toLowerCase() : id;
  }

  private arnOf(id: string): string {
    const service = this.resources[id].Type.split('::')[1].toLowerCase();
    return arn(service, service === 'dynamodb' ? `table/${id}` : service === 's3' ? this.ref(id) : id);
  }

  private resolve(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((each) => this.resolve(each));
    if (typeof value !== 'object' || value === null) return value;
    const [[key, argument] = []] = Object.entries(value);
    if (key === 'Ref') return this.ref(argument);
    if (key === 'Fn::GetAtt' && argument[1] === 'Arn') return this.arnOf(argument[0]);
    if (key === 'Fn::Join') return (this.resolve(argument[1]) as string[]).join(argument[0]);
    // Only the name of the CDK's asset bucket is built this way, and nothing here reads it.
    if (key === 'Fn::Sub') return argument;
    if (key?.startsWith('Fn::')) throw new Error(`The emulated lab cannot resolve ${JSON.stringify(value)}.`);
    return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, this.resolve(each)]));
  }
}
