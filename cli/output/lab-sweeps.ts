import type { SweepSummary } from '../../api/lab.js';
import { formatCount } from '../../shared/support/numbers.js';

export const runsOf = ({ runs, doneRuns }: SweepSummary): string => `${formatCount(doneRuns)} of ${formatCount(runs)}`;

export const timeOf = ({ submittedAt }: SweepSummary): string => `${submittedAt.slice(0, 16).replace('T', ' ')} UTC`;
