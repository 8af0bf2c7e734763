import { type Reported, type ReportOptions, report } from '../backends/local/report.js';
import { indexOf } from './checks.js';

export type { ReportOptions };

/** Does what `sawsweep report` does, without printing. */
export async function reportSweep(folder: string, options: ReportOptions = {}): Promise<Reported> {
  if (options.maxEvaluations !== undefined) indexOf('maxEvaluations', options.maxEvaluations);
  return report(folder, options);
}
