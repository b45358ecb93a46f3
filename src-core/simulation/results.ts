import type { EndpointRole } from '../model/types.ts';
import type { Estimate } from '../numerics/estimate.ts';
import type { StopReason } from '../trial/trial.ts';

export type { Estimate, StopReason };

export type MeasureName =
  | 'success'
  | 'familywiseError'
  | 'patients'
  | 'selectedSubgroups'
  | 'goodSubgroupsMissed'
  | 'claimedWithoutBenefit'
  | 'patientsToFirstGood'
  | 'patientsToFirstRemoval'
  | 'treatedWithoutBenefit'
  | 'durationMonths'
  | 'patientsScreened'
  | 'patientsPending'
  | 'events'
  | 'bias'
  | 'rmse'
  | 'coverage'
  | 'naiveCoverage'
  | 'trueClaim'
  | 'reach'
  | 'exactClaim'
  | 'rideAlong'
  | 'adjustedBias'
  | 'adjustedRmse'
  | 'adjustedCoverage'
  | 'adjustedMiss'
  | 'naiveMiss'
  | 'adjustedWidth'
  | 'naiveWidth'
  | 'mainClaim'
  | 'earlyClaim'
  | 'claimDespiteHarm';

export type SubgroupMeasureName = 'claimed' | 'dropped' | 'patients' | 'bias' | 'rmse' | 'coverage' | 'naiveCoverage';

/** A `success` is any trial whose claims are all true, and an `exactClaim` one of those that covers just the target. */
export type ExampleKind = 'success' | 'futility' | 'falseClaim' | 'exactClaim';

/** The j-th discovery or removal: how often it happens, and after how many patients when it does. */
export interface Milestone {
  reached: Estimate;
  patients: Estimate;
}

/** One design in one scenario. */
export interface CellResult {
  design: string;
  scenario: string;
  replicates: number;
  /** Measures that do not apply to the study, such as duration without accrual, are left out. */
  measures: Partial<Record<MeasureName, Estimate>>;
  subgroups: ({ name: string } & Record<SubgroupMeasureName, Estimate>)[];
  /** The chance of a claim in just each of the study's populations. A stored run may have none. */
  populations?: { name: string; claimed: Estimate }[];
  /** The chance that the design's test rejects each of its hypotheses, whatever is then claimed. A stored run may have none. */
  hypotheses?: {
    population: string;
    endpoint: EndpointRole;
    rejected: Estimate;
    /** With two endpoints: the chance that the trial ends with the population's main hazard ratio estimated above 1. */
    suggestsHarm?: Estimate;
  }[];
  stopReasons: Record<StopReason, Estimate>;
  /** The ten most frequent claimed subpopulations. */
  claimedSets: { subgroups: string[]; share: Estimate }[];
  /** Of patients enrolled, at 0.05, 0.1, 0.25, 0.5, 0.75, 0.9 and 0.95. */
  patientQuantiles: ({ probability: number } & Estimate)[];
  /** The months within which 95% of trials end, rounded up to a tenth. Not without a calendar, nor in a run of format 1. */
  longDuration?: Estimate;
  /** Entry j − 1 is the j-th subgroup with a benefit to be claimed; the j-th subgroup to be dropped. */
  discoveries: Milestone[];
  removals: Milestone[];
  /** Equal bins of patients enrolled, up to the largest trial. */
  enrolment: {
    /** Upper edge of each bin, included. */
    upTo: number[];
    /** Share of trials whose size falls in the bin. */
    share: number[];
    /** Mean discoveries and removals made by the bin's upper edge. */
    discovered: number[];
    removed: number[];
  };
  /** The replicate (from 0) of a typical trial of each kind, or null when there was none. A run of format 1 has no `exactClaim`. */
  examples: Record<Exclude<ExampleKind, 'exactClaim'>, number | null> & { exactClaim?: number | null };
}

/** All designs in one scenario. They met the same patients. */
export interface ScenarioResult {
  /** In the order of the study's designs. */
  cells: CellResult[];
  /** Standard errors of differences between designs; read them with `pairedDifference`. */
  pairedSe: Partial<Record<MeasureName, (number | null)[]>>;
}

export interface RunResult {
  engineVersion: string;
  /** In the order of the study's scenarios. */
  scenarios: ScenarioResult[];
}

/** One hypothesis at one look. Effects are on the user's scale: treated minus control, or a hazard ratio. */
export interface ReplayTrack {
  estimate: number | null;
  /** The estimate at which the design would claim a benefit, or give up, at this look; null if it has no such rule. */
  efficacy: number | null;
  futility: number | null;
}

/** A population, by the places of its subgroups; on the main endpoint, unless it says otherwise. */
export type PopulationTrack = { members: number[]; endpoint?: 'early' } & ReplayTrack;

export interface ReplayStep {
  patients: number;
  month: number | null;
  /** Outcomes (or events) that the look could see. */
  observed: number;
  /** `status` is as it stands after this look's decisions. A subgroup is `inPlay` at each look that it takes part in, even after a claim. */
  subgroups: ({ enrolled: number; inPlay: boolean; status: 'open' | 'claimed' | 'dropped' } & ReplayTrack)[];
  /** The pooled population under test, by subgroup index; null for a method that tests subgroups alone. */
  pooled: PopulationTrack | null;
  /** For a design that tests several populations side by side: those that no earlier look rejected. */
  tested?: PopulationTrack[];
  /** For a design that reads the early endpoint: its events or outcomes due, and each subgroup's estimate on it. */
  early?: { observed: number; estimates: (number | null)[] };
  /** For a design that a posterior steers: the chance that nobody benefits, and that just each population does. */
  posterior?: { name: string; chance: number }[];
  /** Each decision of this look, as a sentence. Empty when the trial just goes on. */
  decisions: string[];
}

export interface Replay {
  design: string;
  scenario: string;
  replicate: number;
  /** One for each look. */
  steps: ReplayStep[];
  reason: StopReason;
  claimed: string[];
  falseClaim: boolean;
  /** How the trial ended, as a sentence. */
  conclusion: string;
  /** How its claims stand to the scenario's target, and who rode along. Empty without a true claim. */
  coverage: string;
}

/** One simulated trial, for export. */
export interface TrialRow {
  replicate: number;
  reason: StopReason;
  claimed: string[];
  dropped: string[];
  patientsBySubgroup: number[];
  /** This trial's contribution to each measure that applies (the squared error for `rmse` and `adjustedRmse`); null where it has none. */
  measures: Partial<Record<MeasureName, number | null>>;
}
