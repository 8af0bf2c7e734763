import type { Manifest } from '../../plan/manifest.js';
import type { RunRecord } from '../../plan/run-record.js';

/** Counts the instances known to be soluble and insoluble. The rest are undecided, or have no stored run. */
export interface SolubilityCounts {
  soluble: number;
  insoluble: number;
}

/** The counts by problem, then by the instance batch's number within it. Every job of an instance batch gives the same counts. */
export type InstanceBatchAnswers = Record<number, SolubilityCounts>[];

/** `records` must be whole jobs. */
export function addAnswers(
  answers: InstanceBatchAnswers,
  { jobShapes }: Manifest,
  records: readonly RunRecord[],
): void {
  let previous: RunRecord | undefined;
  for (const record of records) {
    const { problem, instance, soluble } = record;
    const isRepeat = previous?.problem === problem && previous.instance === instance;
    previous = record;
    if (isRepeat) continue;
    const size = jobShapes[problem].instances;
    const instanceBatch = Math.floor(instance / size);
    if (instance % size === 0 || !answers[problem][instanceBatch])
      answers[problem][instanceBatch] = { soluble: 0, insoluble: 0 };
    if (soluble !== undefined) answers[problem][instanceBatch][soluble ? 'soluble' : 'insoluble']++;
  }
}

export function solubilityOf(instanceBatches: InstanceBatchAnswers[number]): SolubilityCounts {
  const total = { soluble: 0, insoluble: 0 };
  for (const { soluble, insoluble } of Object.values(instanceBatches)) {
    total.soluble += soluble;
    total.insoluble += insoluble;
  }
  return total;
}
