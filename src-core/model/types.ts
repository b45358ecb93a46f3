/** All of a study but its designs. Sizes are patients; `alpha` is one-sided. */
export interface StudyFrame {
  format: 1;
  name: string;
  description: string;
  endpoint: Endpoint;
  /** Beside a main endpoint of survival. */
  earlyEndpoint?: EarlyEndpoint;
  subgroups: Subgroup[];
  /** Those in which a claim is of interest. The full population is always one, and comes last. */
  populations?: NamedPopulation[];
  /** Benefit is expected to follow the subgroups' order. Without `populations`, the nested ones follow from it. */
  ordered?: Order;
  alpha: number;
  beta: number;
  /** Size of the smallest benefit worth finding (> 0), or its ratio where effects are ratios. */
  minEffect: number;
  scenarios: Scenario[];
  conduct?: Conduct;
  replicates: number;
  seed: string;
  pilot?: PilotRecord;
}

export type Better = 'higher' | 'lower';
export type EffectScale = 'difference' | 'odds-ratio' | 'risk-ratio';

/** Its `name`, such as "Overall survival", is only for the reader. */
export type Endpoint = { name?: string } &
  /** `effectScale` says how scenarios' effects and the smallest relevant one are typed. Estimates stay differences. */
  (
    | { type: 'binary'; better: Better; effectScale?: EffectScale }
    | { type: 'normal'; better: Better; sd: number }
    /** `shape` is the Weibull shape; 1 gives exponential times. */
    | { type: 'survival'; shape: number }
    /** Best first. With `utilities` the arms are compared by their means, and otherwise by ranks. */
    | { type: 'ordinal'; categories: string[]; utilities?: number[]; better?: never }
  );

/** Progression-free survival, which ends with the main event at the latest; or a response. */
export interface EarlyEndpoint {
  name?: string;
  type: 'survival' | 'binary';
  /** Medians in months, or response rates, by subgroup. */
  control: number[];
  minEffect: number;
  /** Kendall's τ between the time to the main event and that to progression, or the tendency to respond. */
  tau: number;
  /** A response is known so long after entry. */
  delayMonths?: number;
}

export type EndpointRole = 'main' | 'early';

export interface Subgroup {
  name: string;
  prevalence: number;
  /** Response rate, mean, or median in months, under control. For an ordinal endpoint, it follows from `shares`. */
  control: number;
  /** Of an ordinal endpoint's categories, under control. A study file may give them as `control`. */
  shares?: number[];
  /** Overrides the SD of a normal endpoint. */
  sd?: number;
}

export interface NamedPopulation {
  name: string;
  subgroups: string[];
}

export type Order = 'best-first' | 'best-last';

export interface Scenario {
  name: string;
  /** Treated minus control, or ratios: one for each subgroup. */
  effects: number[];
  /** The same for the early endpoint, in a study that has one. */
  earlyEffects?: number[];
  /** These change the truth only; designs keep their planning values. Each list of numbers has one for each subgroup. */
  control?: number[];
  /** In its place for an ordinal endpoint: a list of shares for each subgroup. */
  shares?: number[][];
  earlyControl?: number[];
  tau?: number;
  sd?: number[];
  /** Under treatment, where it is not as under control. */
  treatedSd?: number[];
  prevalence?: number[];
  /** A row for each true subgroup: the chance that its patient is classified into each subgroup. */
  assay?: number[][];
  /** Survival only: the hazard ratio is 1 for so long after a patient's entry. */
  effectDelayMonths?: number;
  hazardPeriods?: HazardPeriod[];
  /** The share of control patients who never have the event. The medians are then those of the others. */
  cured?: number[];
  conduct?: Partial<Omit<Conduct, 'allocation'>>;
  /** The subgroups that ought to be claimed; if left out, those with at least half of the smallest relevant effect. */
  target?: string[];
  rationale?: string;
}

/** From this month after a patient's entry, the hazards are those of these medians and ratios. What is left out stays. */
export interface HazardPeriod {
  fromMonth: number;
  control?: number[];
  effects?: number[];
}

export interface AccrualPiece {
  fromMonth: number;
  rate: number;
}

export interface Conduct {
  /** Patients screened a month, over all subgroups; null leaves calendar time out. A last rate of 0 ends accrual. */
  accrualPerMonth: number | AccrualPiece[] | null;
  delayMonths: number;
  /** Chance that an outcome is missing; for survival, of being lost within 12 months. */
  dropout: number;
  /** Under treatment; `dropout` is then that under control. */
  treatedDropout?: number;
  /** At even intervals, as by default, or as a Poisson process. */
  arrivals?: 'even' | 'random';
  /** Whether the subgroups take turns by a fixed schedule, as by default, or each patient's is drawn. */
  membership?: 'scheduled' | 'random';
  /** Survival only: the longest wait after the last patient enters. */
  followUpMonths: number;
  /** Treated to control. */
  allocation: [number, number];
}

export type BoundName = 'adaptive' | 'mixture' | 'exact' | 'lil';
export type SpendingName = 'obrien-fleming' | 'pocock' | 'linear' | 'hwang-shih-decani' | 'none';

export interface DesignBase {
  name: string;
  method: string;
  maxPatients: number;
}

/** A look without a boundary has an infinite one, which JSON writes as null. */
export interface ZBoundaries {
  futility: number[];
  efficacy: number[];
}

export interface PilotArm {
  n: number;
  /** Event rate, mean, mean time observed, or mean category with the best as 0. */
  mean: number;
  sd?: number;
  events?: number;
  /** The patients in each category of an ordinal outcome. */
  counts?: number[];
}

/** Where a measured column was cut into bands. A band holds its lower cut, and not its upper one. */
export interface PilotCut {
  column: string;
  at: number[];
  /** Set where the cuts were asked for as quantiles. */
  quantiles?: number[];
}

/** A second file, the columns taken from it, and the patients of either file who had no partner in the other. */
export interface PilotJoin {
  file: string;
  sha256: string;
  by: string;
  columns: string[];
  onlyInFirst: number;
  onlyInSecond: number;
}

/** What a study keeps of the earlier trial behind its assumptions: summaries, never patient rows. */
export interface PilotRecord {
  file: string;
  sha256: string;
  rowsUsed: number;
  rowsLeftOut: { reason: string; rows: number }[];
  subgroups: { name: string; prevalence: number; control: PilotArm; treated: PilotArm }[];
  join?: PilotJoin;
  cuts?: PilotCut[];
}

/** One thing wrong with an input, or doubtful in it. The message names the field, the value and what is allowed. */
export interface Problem {
  path: (string | number)[];
  message: string;
}
