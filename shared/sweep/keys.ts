// These keys are paths in a results folder, and keys under the sweep's prefix in a lab's bucket.

export const MANIFEST_KEY = 'manifest.json';
export const RUNS_KEY = 'runs.csv';

export const instanceBatchKey = (batch: number): string => `store/instances/${batch}.json.gz`;
export const sourceKey = (digest: string): string => `store/sources/${digest}.json.gz`;
export const pluginKey = (digest: string): string => `store/plugins/${digest}.mjs`;
export const WRITTEN_FILES_KEY = 'store/written.json.gz';
export const PLUGIN_FACTS_KEY = 'store/plugins/facts.json.gz';

const JOBS_PER_FOLDER = 1000;
const jobFile = (job: number): string => `${Math.floor(job / JOBS_PER_FOLDER)}/${job}.bin.gz`;

/** Only a results folder has these files. A lab keeps job results in its table. */
export const resultKey = (job: number): string => `store/results/${jobFile(job)}`;

/** Reused runs are kept here while the rest of their job is still to compute. */
export const REUSED_FOLDER = 'store/reused';
export const reusedKey = (job: number): string => `${REUSED_FOLDER}/${jobFile(job)}`;
export const solubilityKey = (batch: number): string => `${REUSED_FOLDER}/solubility/${batch}.json.gz`;
