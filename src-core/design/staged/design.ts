import type { DesignBase, SpendingName } from '../../model/types.ts';
import type { Plan } from '../../setting/plan.ts';
import { Look } from '../../trial/look.ts';
import { scaledTiming, type Timing } from './timing.ts';

/** A design with one planned analysis. */
export interface AnalysedDesign extends DesignBase {
  /** Survival only: events at the last look; null derives them from accrual and follow-up. */
  maxEvents: number | null;
  timing?: Timing | null;
  /** Survival only: whether z is corrected for its skew. Left out, it is plain. */
  logRank?: 'plain' | 'corrected';
}

/** A design that spends α over a few planned looks. */
export interface SpendingDesign extends AnalysedDesign {
  looks: number[];
  spending: SpendingName;
  gamma: number;
  /** Looks at which no claim is made, counted from 1. */
  futilityOnly?: number[] | null;
}

export type StagedDesign = AnalysedDesign | SpendingDesign;

export const looksOf = (design: StagedDesign): number[] => ('looks' in design ? design.looks : [1]);

/** A design's first look, from which the others follow. */
export const firstLookOf = (plan: Plan, design: StagedDesign): Look => new Look(plan.groups, isCorrected(plan, design));

export const isCorrected = (plan: Plan, { logRank }: StagedDesign): boolean => plan.survival && logRank === 'corrected';

/** The design at another maximum sample size. Its planned events, and the counts at which it looks, keep their shares. */
export function resized<Design extends DesignBase & Partial<AnalysedDesign>>(
  design: Design,
  maxPatients: number,
): Design {
  const { maxEvents, timing } = design;
  return {
    ...design,
    maxPatients,
    ...(maxEvents && { maxEvents: Math.max(1, Math.round((maxEvents * maxPatients) / design.maxPatients)) }),
    ...(timing && { timing: scaledTiming(timing, maxPatients / design.maxPatients) }),
  };
}
