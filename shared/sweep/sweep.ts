import type { Plan } from '../plan/plan.js';
import type { ObjectStore, ResultStore } from './ports.js';

/** A sweep's plan and its two stores. Instances are cached for each such object, so keep it from job to job. */
export interface StoredSweep {
  plan: Plan;
  objects: ObjectStore;
  results: ResultStore;
}
