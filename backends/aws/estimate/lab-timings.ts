import type { Plan } from '../../../shared/plan/plan.js';
import type { Calibration } from '../../local/calibrate.js';
import { expectedTimings, type Timings, worstTimings } from '../../local/estimate/timings.js';
import { FULL_CPU_MEMORY_MB, type FunctionLimits } from '../settings.js';

/** The timings of this machine, and what is assumed of AWS. None of the assumptions was measured there. */
export interface LabTimings extends Timings {
  /** How many times slower a whole vCPU of Lambda is than a core here. `doctor` can measure it. */
  slowdown: number;
  callSeconds: number;
  coldStartSeconds: number;
}

export function expectedLabTimings(plan: Plan, calibration: Calibration, slowdown = 1.5): LabTimings {
  return { ...expectedTimings(plan, calibration), slowdown, callSeconds: 0.01, coldStartSeconds: 0.5 };
}

export function worstLabTimings(plan: Plan, calibration?: Calibration, margin?: number, slowdown = 2): LabTimings {
  return { ...worstTimings(plan, calibration, margin), slowdown, callSeconds: 0.05, coldStartSeconds: 2 };
}

/** The elapsed seconds of each CPU second. Lambda gives a function with less memory only a share of a vCPU. */
export const cpuStretch = ({ memoryMb }: FunctionLimits): number => Math.max(1, FULL_CPU_MEMORY_MB / memoryMb);
