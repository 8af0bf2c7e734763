/**
 * Workers idle while they wait for a block's last jobs, so a block should have several jobs for each. A race computes
 * ahead for that only if it has more than `alwaysBusy` workers. A race over ranges drops its settings faster, so more
 * of the trials that it computes ahead are in vain.
 */
const BLOCKS = {
  grid: { jobsPerWorker: 20, alwaysBusy: 2 },
  ranges: { jobsPerWorker: 8, alwaysBusy: 8 },
};

/** Returns how many trials a block needs to keep the workers busy. */
export function blockTrialsFor(race: keyof typeof BLOCKS, workers: number, jobsInATrial: number): number {
  const { jobsPerWorker, alwaysBusy } = BLOCKS[race];
  return (jobsPerWorker * Math.max(0, workers - alwaysBusy)) / jobsInATrial;
}
