import type { ManagedPolicy } from 'aws-cdk-lib/aws-iam';
import { manifestKey, REUSED_RESULTS_PREFIX, uploadKey } from '../backends/aws/layout.js';
import { PARTITIONS_PREFIX } from '../backends/aws/partitions.js';
import { OUTPUT_FILES } from '../shared/analysis/outputs.js';
import { PLUGIN_FACTS_KEY, REUSED_FOLDER, RUNS_KEY, sourceKey, WRITTEN_FILES_KEY } from '../shared/sweep/keys.js';
import { type Access, grant, type Storage } from './access.js';
import type { Step } from './step.js';

const MANIFESTS = manifestKey('*');
const SOURCES = sourceKey('*');
const INSTANCES = 'store/instances/*';
const RESULTS = 'store/results/*';
const PARTITIONS = `${PARTITIONS_PREFIX}*`;
const REUSED_RESULTS = `${REUSED_RESULTS_PREFIX}*`;
const REUSED = `${REUSED_FOLDER}/*`;

/** Every function reads the sweep's item and may stop it, and records its usage, finished work and failures. */
function asStep(items: Access['items']): Access['items'] {
  return {
    ...items,
    GetItem: ['sweeps', ...(items.GetItem ?? [])],
    BatchGetItem: ['usage', ...(items.BatchGetItem ?? [])],
    UpdateItem: ['sweeps', 'failures', 'usage', 'done', ...(items.UpdateItem ?? [])],
    DeleteItem: ['failures'],
  };
}

/** Grants each function and policy its access. Only deleters may delete a result or an output, and only functions may write one. */
export function grantAccess(
  lab: Storage & Record<'readerPolicy' | 'submitterPolicy' | 'deleterPolicy', ManagedPolicy>,
  { fanOut, worker, longWorker, aggregator }: Record<'fanOut' | 'worker' | 'longWorker' | 'aggregator', Step>,
  uploadPlugins: boolean,
): void {
  const uploads = uploadPlugins ? [uploadKey('*')] : [];
  grant(fanOut.role, lab, {
    reads: [MANIFESTS, SOURCES, INSTANCES, REUSED_RESULTS, REUSED],
    writes: [INSTANCES, RESULTS],
    looksForObjects: true,
    items: asStep({ BatchGetItem: ['done'], PutItem: ['result'], UpdateItem: ['claims'] }),
    sendsTo: [fanOut.queue, worker.queue, longWorker.queue, aggregator.queue],
  });
  const workerAccess: Access = {
    reads: [MANIFESTS, SOURCES, INSTANCES, RESULTS, REUSED, ...uploads],
    writes: [RESULTS],
    looksForObjects: true,
    items: asStep({ GetItem: ['done', 'result'], PutItem: ['result'], UpdateItem: ['claims'] }),
  };
  grant(worker.role, lab, { ...workerAccess, sendsTo: [fanOut.queue, longWorker.queue, aggregator.queue] });
  grant(longWorker.role, lab, { ...workerAccess, sendsTo: [fanOut.queue, aggregator.queue] });
  grant(aggregator.role, lab, {
    reads: [MANIFESTS, SOURCES, INSTANCES, RESULTS, PARTITIONS],
    writes: [RUNS_KEY, ...OUTPUT_FILES, PARTITIONS],
    deletes: [PARTITIONS, REUSED_RESULTS, REUSED],
    looksForObjects: true,
    items: asStep({ GetItem: ['done'], BatchGetItem: ['done', 'result'], UpdateItem: ['claims'] }),
    sendsTo: [aggregator.queue],
  });
  grant(lab.readerPolicy, lab, {
    reads: ['*'],
    looksForObjects: true,
    items: { GetItem: ['sweeps', 'lab'], Query: ['sweeps', 'failures'], BatchGetItem: ['done', 'result', 'usage'] },
  });
  grant(lab.submitterPolicy, lab, {
    reads: ['*'],
    writes: [MANIFESTS, SOURCES, WRITTEN_FILES_KEY, PLUGIN_FACTS_KEY, REUSED_RESULTS, REUSED, ...uploads],
    looksForObjects: true,
    items: {
      GetItem: ['sweeps', 'lab'],
      PutItem: ['sweeps'],
      UpdateItem: ['sweeps', 'lab'],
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
