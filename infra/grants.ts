import type { ManagedPolicy } from 'aws-cdk-lib/aws-iam';
import { manifestKey, REUSED_RESULTS_PREFIX, uploadKey } from '../backends/aws/layout.js';
import { PARTITIONS_PREFIX } from '../backends/aws/partitions.js';
import { OUTPUT_FILES } from '../shared/analysis/outputs.js';
import { PLUGIN_FACTS_KEY, REUSED_FOLDER, RUNS_KEY, sourceKey } from '../shared/sweep/keys.js';
import { type Access, grant, type Storage } from './access.js';
import type { Step } from './step.js';

const MANIFESTS = manifestKey('*');
const SOURCES = sourceKey('*');
const INSTANCES = 'store/instances/*';
const RESULTS = 'store/results/*';
const PARTITIONS = `${PARTITIONS_PREFIX}*`;
const REUSED_RESULTS = `${REUSED_RESULTS_PREFIX}*`;
const REUSED = `${REUSED_FOLDER}/*`;

/** Every function reads the sweep's item and may stop it, keeps the ledger, marks its work and records its failures. */
function asStep(items: Access['items']): Access['items'] {
  return {
    ...items,
    GetItem: ['sweeps', ...(items.GetItem ?? [])],
    BatchGetItem: ['usage', ...(items.BatchGetItem ?? [])],
    UpdateItem: ['sweeps', 'failures', 'usage', 'done', ...(items.UpdateItem ?? [])],
    DeleteItem: ['failures'],
  };
}

/** Who may do what. Only deleters may delete a result or an output, and only functions may write one. */
export function grantAccess(
  lab: Storage & Record<'submitterPolicy' | 'deleterPolicy', ManagedPolicy>,
  { fanOut, worker, aggregator }: Record<'fanOut' | 'worker' | 'aggregator', Step>,
  uploadPlugins: boolean,
): void {
  const uploads = uploadPlugins ? [uploadKey('*')] : [];
  grant(fanOut.role, lab, {
    reads: [MANIFESTS, SOURCES, INSTANCES, REUSED_RESULTS, REUSED],
    writes: [INSTANCES, RESULTS],
    looksForObjects: true,
    items: asStep({ BatchGetItem: ['done'], PutItem: ['result'], UpdateItem: ['claims'] }),
    sendsTo: [fanOut.queue, worker.queue, aggregator.queue],
  });
  grant(worker.role, lab, {
    reads: [MANIFESTS, SOURCES, INSTANCES, RESULTS, REUSED, ...uploads],
    writes: [RESULTS],
    looksForObjects: true,
    items: asStep({ GetItem: ['done', 'result'], PutItem: ['result'] }),
    sendsTo: [fanOut.queue, aggregator.queue],
  });
  grant(aggregator.role, lab, {
    reads: [MANIFESTS, RESULTS, PARTITIONS],
    writes: [RUNS_KEY, ...OUTPUT_FILES, PARTITIONS],
    deletes: [PARTITIONS, REUSED_RESULTS, REUSED],
    looksForObjects: true,
    items: asStep({ GetItem: ['done'], BatchGetItem: ['done', 'result'], UpdateItem: ['claims'] }),
    sendsTo: [aggregator.queue],
  });
  grant(lab.submitterPolicy, lab, {
    reads: ['*'],
    writes: [MANIFESTS, SOURCES, PLUGIN_FACTS_KEY, REUSED_RESULTS, REUSED, ...uploads],
    looksForObjects: true,
    items: {
      GetItem: ['sweeps'],
      PutItem: ['sweeps'],
      UpdateItem: ['sweeps'],
      Query: ['sweeps', 'failures'],
      BatchGetItem: ['done', 'result', 'usage'],
    },
    sendsTo: [fanOut.queue],
  });
  grant(lab.deleterPolicy, lab, {
    reads: [MANIFESTS],
    deletes: ['*'],
    looksForObjects: true,
    items: {
      GetItem: ['sweeps'],
      UpdateItem: ['sweeps'],
      Query: ['sweeps', 'failures', 'claims'],
      BatchGetItem: ['done', 'usage'],
      BatchWriteItem: ['sweeps', 'result', 'done', 'failures', 'usage', 'claims'],
    },
  });
}
