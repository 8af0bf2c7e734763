import { csvLines, csvText } from '../../csv/field.js';
import { pageHtml } from '../page/html.js';
import type { EntryData, TuningData } from './data.js';
import { SCRIPT } from './script.generated.js';

/** A browser draws more points slowly, and they would cover each other. */
const MOST_PLOTTED = 2000;

function thinned(entry: EntryData): EntryData {
  const every = Math.ceil(entry.settings.length / MOST_PLOTTED);
  if (every <= 1) return entry;
  const settings = entry.settings.filter(({ elite }, at) => elite || at % every === 0);
  const note = `The plots show the elites and one in ${every} of the other settings. settings.csv has all of them.`;
  return { ...entry, settings, notes: [...entry.notes, note] };
}

export function tuningHtml(data: TuningData): string {
  return pageHtml({
    title: `Tuning of ${data.name}`,
    intro: [
      `Each point is a setting that the race tried, with its ${data.scoreName}. Lower is better.`,
      'Settings ran on different instances, so each score is adjusted by how the elites did on the same instances. Most settings had only a few trials, which makes their scores rough. The elites were chosen by these scores, so theirs are too good to report.',
    ],
    footer: `Made by sawsweep from race ${data.id}.`,
    data: { data: { ...data, entries: data.entries.map(thinned) } },
    script: SCRIPT,
  });
}

/** Returns a row for each setting, with a column for each parameter of any entry. */
export function settingsCsv({ entries }: TuningData): string {
  const names = [...new Set(entries.flatMap(({ parameters }) => parameters.map(({ name }) => name)))];
  const field = (value: unknown): string => (typeof value === 'string' ? csvText(value) : String(value ?? ''));
  const rows = entries.flatMap(({ title, settings }) =>
    settings.map(({ name, iteration, trials, score, elite, values }) =>
      [title, name, iteration, trials, score, elite, ...names.map((each) => values[each])].map(field),
    ),
  );
  return csvLines([['entry', 'algorithm', 'iteration', 'trials', 'score', 'elite', ...names].map(field), ...rows]);
}
