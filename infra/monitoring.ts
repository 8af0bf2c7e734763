import { Duration, Stack } from 'aws-cdk-lib';
import {
  AlarmStatusWidget,
  Dashboard,
  GraphWidget,
  type IMetric,
  Metric,
  TreatMissingData,
} from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import type { Construct } from 'constructs';
import { METRICS_NAMESPACE } from '../backends/aws/settings.js';
import type { SawsweepLabProps } from './options.js';
import type { Step } from './step.js';

const period = Duration.minutes(1);

function createAlarmTopic(scope: Construct, address: string): Topic {
  // The topic is not encrypted, because CloudWatch cannot publish under the AWS-managed key. An alarm holds no results.
  const topic = new Topic(scope, 'Alarms', { enforceSSL: true });
  topic.addSubscription(new EmailSubscription(address));
  // The TLS policy replaces the default one, which is what lets CloudWatch in.
  topic.addToResourcePolicy(
    new PolicyStatement({
      principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
      actions: ['sns:Publish'],
      resources: [topic.topicArn],
      conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(scope).account } },
    }),
  );
  return topic;
}

export function monitor(scope: Construct, steps: readonly Step[], { lab, alarmEmail }: SawsweepLabProps): void {
  const alarms = steps.map((step) =>
    step.deadLetters.metricApproximateNumberOfMessagesVisible({ period }).createAlarm(step, 'DeadLetterAlarm', {
      alarmDescription: `Lab ${lab} gave up on a message for its ${step.node.id}. See: sawsweep list --lab ${lab}`,
      threshold: 1,
      evaluationPeriods: 1,
      treatMissingData: TreatMissingData.NOT_BREACHING,
    }),
  );
  if (alarmEmail) {
    const action = new SnsAction(createAlarmTopic(scope, alarmEmail));
    for (const alarm of alarms) alarm.addAlarmAction(action);
  }

  const counted = (metricName: string): Metric =>
    new Metric({ namespace: METRICS_NAMESPACE, metricName, dimensionsMap: { service: lab }, statistic: 'Sum', period });
  const graph = (title: string, left: IMetric[]): GraphWidget => new GraphWidget({ title, left, width: 8 });
  const byStep = (title: string, metric: (step: Step) => Metric, statistic: string): GraphWidget =>
    graph(
      title,
      steps.map((step) => metric(step).with({ label: step.node.id, statistic, period })),
    );
  new Dashboard(scope, 'Dashboard', {
    // Dashboards are global to the account, and a lab's name only has to be unique in its region.
    dashboardName: `sawsweep-${lab}-${Stack.of(scope).region}`,
    widgets: [
      [new AlarmStatusWidget({ title: 'Dead letters', alarms, width: 24 })],
      [
        graph('Runs and failed attempts a minute', [counted('Runs'), counted('Failures')]),
        byStep('Messages waiting', ({ queue }) => queue.metricApproximateNumberOfMessagesVisible(), 'Maximum'),
        byStep('Running at once', ({ lambda }) => lambda.metric('ConcurrentExecutions'), 'Maximum'),
      ],
      [
        byStep('Longest invocation', ({ lambda }) => lambda.metricDuration(), 'Maximum'),
        byStep('Crashes and timeouts', ({ lambda }) => lambda.metricErrors(), 'Sum'),
        byStep('Throttles', ({ lambda }) => lambda.metricThrottles(), 'Sum'),
      ],
    ],
  });
}
