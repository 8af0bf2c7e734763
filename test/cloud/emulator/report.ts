import { costOf } from '../../../backends/aws/estimate/prices.js';
import { formatColumns } from '../../../cli/output/lab-format.js';
import { formatCount, formatDollars } from '../../../shared/support/numbers.js';
import type { EmulatedLab } from './lab.js';

/** Counts the requests to each service, including injected faults and retries. */
export function requestsByService({ gateway }: EmulatedLab): Record<string, number> {
  const totals: Record<string, number> = {};
  for (const [name, count] of gateway.requests) {
    const [service] = name.split(' ');
    totals[service] = (totals[service] ?? 0) + count;
  }
  return totals;
}

export function describeCounts(title: string, counts: Record<string, number>): string {
  return formatColumns([
    [title, 'Count'],
    ...Object.entries(counts).map(([name, count]) => [name, formatCount(count)]),
  ]);
}

export async function describeLab(lab: EmulatedLab): Promise<string> {
  const requests = [...lab.gateway.requests].sort(([a], [b]) => a.localeCompare(b));
  const { usage, writeLimits, chains } = lab.gateway;
  const total = requests.reduce((sum, [, count]) => sum + count, 0);
  const totals = Object.entries(requestsByService(lab)).map(([service, count]) => `${service} ${formatCount(count)}`);
  const share = (used: number, limit: number): string => `(${Math.round((100 * used) / limit)}%)`;
  const functions = Object.values(lab.sources).map(({ lambda: { name, memoryMb, timeoutSeconds }, figures }) => [
    name,
    formatCount(figures.invocations),
    formatCount(figures.failed),
    `${formatCount(figures.peakMb)} of ${formatCount(memoryMb)} MB ${share(figures.peakMb, memoryMb)}`,
    `${figures.longestSeconds.toFixed(1)} of ${timeoutSeconds} s ${share(figures.longestSeconds, timeoutSeconds)}`,
  ]);
  return [
    describeCounts('Request', Object.fromEntries(requests)),
    `${formatCount(total)} AWS requests in all (${totals.join(', ') || 'none'}), without polls of empty queues`,
    formatColumns([['Function', 'Invocations', 'Failed', 'Peak memory', 'Longest invocation'], ...functions]),
    `Estimated bill: ${formatDollars(costOf(usage).total)}. Write units: ${formatCount(usage.writeUnits)}. Throttled writes: ${formatCount(writeLimits.throttled)}. Longest chain of invocations: ${chains.longest}.`,
    `Dead letters: ${await lab.messagesIn(lab.description.deadLetterQueues)}. Denied: ${[...lab.gateway.denied].join(', ') || 'nothing'}.`,
  ].join('\n\n');
}
