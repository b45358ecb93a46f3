import type { z } from 'zod';
import type { Range } from '../model/fields.ts';
import type { Endpoint, Scenario, StudyFrame } from '../model/types.ts';
import type { RandomStream } from '../numerics/random.ts';

export type Allocation = readonly [treated: number, control: number];

/**
 * Draws the next patient of one subgroup. Binary and normal outcomes are on the benefit scale, where larger is better
 * whatever the study's direction; survival outcomes are months.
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
  /** Of one patient's outcome; for a binary endpoint, its largest possible value. */
  assumedVariance: number;
  /** The same, as the planning values and the smallest relevant effect lead one to expect it. */
  expectedVariance: number;
  /** As a test at planned looks will take it from the data: at the smallest relevant effect, and without an effect. */
  testVariance: number;
  nullVariance: number;
}

/** For an outcome whose variance depends on neither the arm nor the effect. */
export const constantVariance = (variance: number): Planning => ({
  assumedVariance: variance,
  expectedVariance: variance,
  testVariance: variance,
  nullVariance: variance,
});

export interface EndpointKind {
  label: string;
  help: string;
  controlLabel: string;
  effectLabel: string;
  minEffectLabel: string;
  noEffect: number;
  defaults: { endpoint: Endpoint; control: number; minEffect: number };
  schema: z.ZodObject;
  controlRange: Range;
  minEffectRange: Range;
  effectRange(control: number): Range;
  planning(study: PlanningValues, group: number, allocation: Allocation): Planning;
  outcomes(study: PlanningValues, scenario: Scenario, group: number, stream: RandomStream): Outcomes;
  /** How outcomes are generated, for the report. */
  wording(study: PlanningValues): string;
}

export type PlanningValues = Pick<StudyFrame, 'endpoint' | 'subgroups' | 'minEffect'>;
