import type { DesignBase, SpendingName } from '../../model/types.ts';
import type { Plan } from '../../setting/plan.ts';
import { expectedEvents } from '../../trial/expected-events.ts';
import type { Trial } from '../../trial/trial.ts';

/** A design with one planned analysis. */
export interface AnalysedDesign extends DesignBase {
  /** Survival only: events at the last look; null derives them from accrual and follow-up. */
  maxEvents: number | null;
}

/** A design that spends α over a few planned looks. */
export interface SpendingDesign extends AnalysedDesign {
  looks: number[];
  spending: SpendingName;
  gamma: number;
}

export type StagedDesign = AnalysedDesign | SpendingDesign;

export const looksOf = (design: StagedDesign): number[] => ('looks' in design ? design.looks : [1]);

export function plannedEvents(plan: Plan, design: StagedDesign): number {
  return design.maxEvents ?? Math.max(1, Math.round(expectedEvents(plan, design.maxPatients)));
}

/** Patients whose outcome is due, or events, at each look. A look never comes before its planned event. */
export function lookSizes(plan: Plan, design: StagedDesign): number[] {
  const looks = looksOf(design);
  if (!plan.survival) return looks.map((fraction) => Math.round(fraction * design.maxPatients));
  const events = plannedEvents(plan, design);
  return looks.map((fraction) => Math.ceil(fraction * events - 1e-9));
}

/** Takes a trial from one planned look to the next. */
export class Stages {
  readonly fractions: number[];
  readonly lastLook: number;
  private readonly sizes: number[];
  private readonly budget: number;
  private readonly survival: boolean;

  constructor(plan: Plan, design: StagedDesign) {
    this.fractions = looksOf(design);
    this.lastLook = this.fractions.length - 1;
    this.budget = design.maxPatients;
    this.survival = plan.survival;
    // A single analysis with no planned number of events waits for the end of follow-up.
    this.sizes =
      plan.survival && this.lastLook === 0 && design.maxEvents === null ? [Infinity] : lookSizes(plan, design);
  }

  /**
   * Enrols the open subgroups up to the look and analyses. Returns the look whose rules apply: the last, if follow-up
   * ended before the planned events.
   */
  reach(trial: Trial, look: number): number {
    const { cohort, active } = trial;
    const before = this.sizes[look - 1] ?? 0;
    let outcomes = this.sizes[look]! - before;
    if (!this.survival) {
      // Patients of dropped subgroups who were still waiting have used up budget; the stages left share the loss.
      const toCome = this.budget - cohort.total + cohort.pending(active);
      outcomes = Math.round((outcomes * toCome) / (this.budget - before));
    }
    const reached = cohort.reach({ kind: 'newOutcomes', count: outcomes }, active);
    cohort.analyse(trial.strata, trial.stage);
    return reached ? look : this.lastLook;
  }
}
