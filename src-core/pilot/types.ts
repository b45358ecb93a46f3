import type { Better, EarlyEndpoint } from '../model/types.ts';
import type { Endpoint, PilotArm, PilotJoin, PilotRecord } from '../study/types.ts';
import type { DecimalMark } from '../tables/numbers.ts';

export type OutcomeType = Endpoint['type'];
export type EarlyType = EarlyEndpoint['type'];

export const MONTHS_IN = { days: 12 / 365.25, weeks: 84 / 365.25, months: 1, years: 12 };
export type TimeUnit = keyof typeof MONTHS_IN;

export const UNLISTED = ['no-event', 'missing'] as const;

/** How to read a table's cells. */
export interface ReadingRules {
  headerRow?: number;
  decimal?: DecimalMark;
  /** Further values that mean missing, such as 999. An empty one says that a blank never stands for "no". */
  missing?: string[];
  /** Values that usually mean missing but do not here, such as NA for North America. */
  notMissing?: string[];
  /** Keeps subgroups such as AA, Aa and aa apart. */
  matchCase?: boolean;
}

/** A measured subgroup column is cut into bands, either at values or at quantiles. */
export interface Cut {
  column: string;
  at?: number[];
  /** The values were given with a percent sign. */
  percent?: boolean;
  quantiles?: number[];
}

/** Where an early endpoint is: in other columns, in other rows, or both. What is left out is as for the main one. */
export interface EarlyMapping extends Partial<Pick<Mapping, 'outcome' | 'status' | 'events' | 'timeUnit'>> {
  type: EarlyType;
  /** These take the place of the main endpoint's filters on the same columns. */
  where?: Mapping['where'];
}

/** Which column holds what. Columns and values are named as in the file; letter case and spaces do not matter. */
export interface Mapping {
  /** Several columns are crossed. */
  subgroups: string[];
  cuts?: Cut[];
  arm: string;
  control: string;
  /** Needed where the file has more than two arms. Several values are pooled. */
  treated?: string[];
  /** The outcome, or for survival the time. */
  outcome: string;
  /** Left out, it follows from `status`, `events` and the outcome's values. */
  type?: OutcomeType;
  status?: string;
  /** The values of a binary outcome, or of the status, that are an event. */
  events?: string[];
  timeUnit?: TimeUnit;
  /** Of an ordinal outcome, best first. If they are numbers, it is enough to say which end is `better`. */
  categories?: string[];
  better?: Better;
  early?: EarlyMapping;
  /** Only rows with these values are used. Several values for one column are alternatives. */
  where?: { column: string; value: string }[];
  /** Identifies a patient. Left out, it is looked for by name; null allows repeats. */
  subject?: string | null;
  /** Identifies a patient in a joined file. Left out, it is the column of the same name, or is looked for by name. */
  joinSubject?: string;
  /** What holds of a patient who has no row in a joined file of events. Left out, it is asked where it matters. */
  unlisted?: (typeof UNLISTED)[number];
  /** For a running trial: the date of randomisation, and that of the outcome, the event or the censoring. */
  entry?: string;
  outcomeDate?: string;
  /** Keeps the patients who have no outcome yet. */
  keepPending?: boolean;
}

export interface ColumnProfile {
  name: string;
  label: string;
  /** Set for a column of the joined file; a `twin` is one that the first file has too. */
  joined?: 'further' | 'twin';
  hasGaps: boolean;
  /** The values that are not missing, in natural order; null where there are too many to be categories. */
  levels: { text: string; rows: number }[] | null;
  numeric: boolean;
}

/** What the window shows of a file before its columns are mapped. */
export interface TableProfile {
  headerRow: number;
  rows: number;
  columns: ColumnProfile[];
  preview: { number: number; cells: string[] }[];
  /** The joined file's own names for its columns. */
  joinedNames?: string[];
}

/** Treated minus control, or the logarithm of a hazard ratio or an odds ratio, with its 95% interval. */
export interface Contrast {
  value: number;
  lower: number;
  upper: number;
  variance: number;
}

export interface ArmSummary extends PilotArm {
  /** Survival only: the Kaplan–Meier median in months; null if not reached. */
  median?: number | null;
}

export interface SubgroupSummary {
  name: string;
  prevalence: number;
  control: ArmSummary;
  treated: ArmSummary;
  /** Null where the data allow no estimate. */
  contrast: Contrast | null;
}

/** The effect among the patients whose marker is from one value to another. */
export interface MarkerWindow {
  from: number;
  to: number;
  median: number;
  n: number;
  contrast: Contrast | null;
}

export interface Marker {
  column: string;
  windows: MarkerWindow[];
}

/** Kendall's τ with its 95% interval, and the correlation of the two endpoints' tests from which it follows. */
export interface Dependence {
  tau: number;
  lower: number;
  upper: number;
  correlation: number;
}

/** What is estimated of one endpoint. */
export type Estimates = Pick<PilotSummary, 'type' | 'subgroups' | 'overall' | 'sd'>;

export interface EarlySummary extends Estimates {
  type: EarlyType;
  dependence: Dependence | null;
  description: string;
}

export interface PilotSummary extends PilotRecord {
  type: OutcomeType;
  /** Ordinal only: best first. */
  categories?: string[];
  early?: EarlySummary;
  /** For each column that is cut. */
  markers?: Marker[];
  /** Set where the subgroups are the bands of one column, from its lowest values to its highest. */
  banded?: true;
  /** The one column of the subgroups, where they run from its lowest values to its highest, cut here or not. */
  rankedBy?: string;
  subgroups: SubgroupSummary[];
  overall: Omit<SubgroupSummary, 'name' | 'prevalence'>;
  /** Normal only: the SD pooled within subgroups and arms. */
  sd?: number;
  /** The mapping in a sentence, with all that was inferred spelled out. */
  description: string;
  warnings: string[];
}

/** A summary, but for what only the files can tell. */
export type TableSummary = Omit<PilotSummary, 'file' | 'sha256' | 'join'> & { join?: Omit<PilotJoin, 'sha256'> };
