export interface ParameterData {
  name: string;
  /** Present for a range. */
  range?: { low: number; high: number; isLog: boolean };
  /** Present for a list. */
  choices?: readonly (string | number | boolean)[];
}

export interface SettingData {
  name: string;
  iteration: number;
  /** How many trials the setting had. */
  trials: number;
  /** The mean score of a run, adjusted for the difficulty of the instances that the setting ran on. */
  score: number;
  /** 1 for the winner, 2 for the next elite, and so on. Absent for a setting that is no elite. */
  elite?: number;
  /** The values of the parameters that apply to the setting. */
  values: Record<string, string | number | boolean>;
}

export interface EntryData {
  title: string;
  summary: string;
  notes: string[];
  parameters: ParameterData[];
  settings: SettingData[];
}

/** What a race over ranges has learnt, for its page and its CSV file. */
export interface TuningData {
  id: string;
  name: string;
  scoreName: string;
  /** Scores of effort span orders of magnitude, so they get a logarithmic axis. */
  isEffort: boolean;
  entries: EntryData[];
}
