import type { z } from 'zod';
import type { Range } from '../model/fields.ts';
import type { Endpoint, Scenario, StudyFrame } from '../model/types.ts';
import type { RandomStream } from '../numerics/random.ts';

export type Allocation = readonly [treated: number, control: number];

/**
 * Draws the next patient of one subgroup. Survival outcomes are months. Of all others, larger is better whatever the
 * study's direction.
 */
export interface Outcomes {
  start(replicate: number): void;
  /** `arm` is 0 for control and 1 for treated. */
  next(arm: number): number;
  /** Where there is an early endpoint: the outcome on it of the patient last drawn. */
  readonly early?: number;
}

export interface PairedOutcomes extends Outcomes {
  /** Writes the next BATCH outcomes, treated and control in turn: what as many calls of `next` would give, but faster. */
  fill(into: Float64Array, from: number): void;
  /** For outcomes of 0 and 1, in place of `fill`: how many in the batch have a 1. Ask for the treated, then the controls. */
  count?(arm: number): number;
}

/** The variances that a design may know before the trial, for one subgroup. */
export interface Planning {
  /** Of one patient's outcome; for a bounded one, its largest possible value. */
  assumedVariance: number;
  /** The same, as the planning values and the smallest relevant effect lead one to expect it. */
  expectedVariance: number;
  /** As a test at planned looks will take it from the data: at the smallest relevant effect, and without an effect. */
  testVariance: number;
  nullVariance: number;
  /** The difference between the arms that is tested, for each unit of the effect that is estimated. 1, but for ranks. */
  slope: number;
}

/** For an outcome whose variance depends on neither the arm nor the effect. */
export const constantVariance = (variance: number): Planning => ({
  assumedVariance: variance,
  expectedVariance: variance,
  testVariance: variance,
  nullVariance: variance,
  slope: 1,
});

/** How the arms are compared. */
export type Analysis = 'rates' | 'means' | 'log-rank' | 'ranks' | 'utilities';

/** What is true of the arms in some patients. */
export interface Contrast {
  /** As effects are typed, and as a benefit on the scale of the estimates. */
  effect: number;
  gain: number;
  /** As in `Planning`: what each of these patients counts for in the effect of a population. */
  slope: number;
}

export interface EndpointKind {
  label: string;
  help: string;
  controlLabel: string;
  effectLabel: string;
  minEffectLabel: string;
  noEffect: number;
  analysis: Analysis;
  defaults: { endpoint: Endpoint; control: number; shares?: number[]; minEffect: number };
  schema: z.ZodObject;
  controlRange: Range;
  minEffectRange: Range;
  effectRange(control: number): Range;
  planning(study: PlanningValues, group: number, allocation: Allocation): Planning;
  /** Where it depends on the control values: in patients who come from the true subgroups in these parts. */
  contrast?(study: PlanningValues, scenario: Scenario, origins: number[]): Contrast;
  outcomes(study: PlanningValues, scenario: Scenario, group: number, stream: RandomStream): Outcomes;
  /** How outcomes are generated, for the report. */
  wording(study: PlanningValues): string;
}

export type PlanningValues = Pick<StudyFrame, 'endpoint' | 'subgroups' | 'minEffect'>;
