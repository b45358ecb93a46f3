import type { Aim } from '../model/aim.ts';
import type { Estimate, RunResult } from '../simulation/results.ts';
import type { Scenario, Study } from '../study/types.ts';

/** Runs a study somewhere: in this thread, or on a pool of workers. Every search asks for a lean run. */
export type Simulate = (study: Study, options?: { lean: boolean; ignoreFutility?: boolean }) => Promise<RunResult>;

export interface SizingRequest extends Aim {
  design: string;
  /** The target must be met in each of them. */
  scenarios: string[];
  /** The level of what is aimed at: the least allowed or, for ride-along, the most. */
  power: number;
}

export interface SizingPoint {
  maxPatients: number;
  /** What is aimed at, here and below; in the scenario where it is worst. */
  success: Estimate;
}

export interface Sizing extends SizingRequest {
  /** With a limit on ride-along: the power that the budget also has. */
  leastPower?: number;
  /** `capped`: more patients bring the target no nearer; `limit`: the largest trial allowed falls short. */
  outcome: 'reached' | 'capped' | 'limit';
  /** Null unless the target is reached. */
  maxPatients: number | null;
  /** The design's planned events at that budget, when it names them. */
  maxEvents: number | null;
  /** On fresh random numbers, in the scenario where it is worst; at the largest budget tried if not reached. */
  success: Estimate;
  confirmed: { scenario: string; success: Estimate; patients: Estimate }[];
  replicates: number;
  /** The budgets tried, ascending. */
  curve: SizingPoint[];
  /** The finding, as a sentence. */
  summary: string;
}

export interface WorstCaseRequest {
  design: string;
  /** For each searched scenario, and for the confirmation. Defaults: the study's replicates, and ten times that. */
  replicates?: number;
  confirmReplicates?: number;
  /** Leaves out the second search, with futility ignored. */
  asPlannedOnly?: boolean;
}

/** What one search finds. */
export interface WorstError {
  /** Highest error first. */
  searched: { scenario: Scenario; familywiseError: Estimate }[];
  /** The first of `searched`, run again on fresh random numbers. */
  worst: { scenario: Scenario; familywiseError: Estimate; replicates: number };
  /** Whether the confirmed error is significantly above alpha. */
  exceedsAlpha: boolean;
  summary: string;
}

/** Its own figures are of trials that obey every stop. */
export interface WorstCase extends WorstError {
  design: string;
  alpha: number;
  replicates: number;
  /** The same of trials that go on past every stop that does not bind; null if the design has none. A stored finding may lack it. */
  futilityIgnored?: WorstError | null;
}
