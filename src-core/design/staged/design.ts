import type { Setting } from '../../model/option.ts';
import type { DesignBase, EndpointRole, SpendingName } from '../../model/types.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationsOf } from '../../setting/populations.ts';
import { isReassessment, type DecisionRule } from '../rules/rule.ts';
import { scaledEnrolment, type EnrolmentLimit } from './enrolment.ts';
import { scaledTiming, type Timing } from './timing.ts';

/** A hypothesis as a design names it. What it leaves out is as for the design. */
export interface NamedHypothesis {
  population: string;
  endpoint?: EndpointRole;
  /** Those at which it is tested, counted from 1. */
  looks?: number[];
  /** A function, or the α spent by each of its looks. */
  spending?: SpendingName | number[];
  gamma?: number;
}

/** A design with one planned analysis. */
export interface AnalysedDesign extends DesignBase {
  /** Survival only: events at the last look; null derives them from accrual and follow-up. */
  maxEvents: number | null;
  timing?: Timing | null;
  /** Survival only: whether z is corrected for its skew. Left out, it is plain. */
  logRank?: 'plain' | 'corrected';
  /** Survival only: in place of the study's. */
  followUpMonths?: number | null;
}

/** A design that spends α over a few planned looks. */
export interface SpendingDesign extends AnalysedDesign {
  looks: number[];
  spending: SpendingName;
  gamma: number;
  /** Looks at which no claim is made, counted from 1. */
  futilityOnly?: number[] | null;
  /** In place of `spending`: the α spent by each look. */
  alphaSpent?: number[] | null;
}

/** What some methods offer besides. */
export interface Ruled {
  rules?: DecisionRule[] | null;
}

export interface Reassessed extends Ruled {
  /** The size unless a rule reassesses it. Left out, it is the maximum. */
  plannedPatients?: number | null;
}

export const reassesses = ({ rules }: StagedDesign): boolean => rules?.some(isReassessment) ?? false;

/** The patients of which the looks are fractions. */
export const plannedSize = (design: Pick<DesignBase, 'maxPatients'> & Reassessed): number =>
  design.plannedPatients ?? design.maxPatients;

export interface ByPopulation {
  hypotheses?: NamedHypothesis[] | null;
  enrolment?: EnrolmentLimit[] | null;
}

/** The design's own, or else each of the study's populations on the main endpoint. */
export const namedHypotheses = (setting: Setting, { hypotheses }: ByPopulation): NamedHypothesis[] =>
  hypotheses ?? populationsOf(setting).map(({ name }) => ({ population: name }));

export type RuledDesign = SpendingDesign & Reassessed & ByPopulation;
export type StagedDesign = (AnalysedDesign | SpendingDesign) & Reassessed & ByPopulation;

export const looksOf = (design: StagedDesign): number[] => ('looks' in design ? design.looks : [1]);

export const isCorrected = (plan: Plan, { logRank }: StagedDesign): boolean => plan.survival && logRank === 'corrected';

/** The design at another maximum sample size. Its planned events, and the counts at which it looks, keep their shares. */
export function resized<Design extends DesignBase & Partial<AnalysedDesign> & Reassessed & ByPopulation>(
  design: Design,
  maxPatients: number,
): Design {
  const { maxEvents, timing, enrolment, plannedPatients, rules } = design;
  const scaled = (count: number): number => Math.max(1, Math.round((count * maxPatients) / design.maxPatients));
  const withSizes = (rule: DecisionRule): DecisionRule => ({
    ...rule,
    ...(rule.patients && { patients: scaled(rule.patients) }),
    ...(rule.events && { events: scaled(rule.events) }),
  });
  return {
    ...design,
    maxPatients,
    ...(maxEvents && { maxEvents: scaled(maxEvents) }),
    ...(plannedPatients && { plannedPatients: scaled(plannedPatients) }),
    ...(rules && { rules: rules.map(withSizes) }),
    ...(timing && { timing: scaledTiming(timing, maxPatients / design.maxPatients) }),
    ...(enrolment && { enrolment: scaledEnrolment(enrolment, maxPatients / design.maxPatients) }),
  };
}
