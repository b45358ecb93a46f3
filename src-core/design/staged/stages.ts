import type { DesignBase, SpendingName } from '../../model/types.ts';
import type { Plan } from '../../setting/plan.ts';
import { INSTANT } from '../../trial/cohort.ts';
import type { Cut } from '../../trial/cut.ts';
import { cutOf, isTimed, scaledTiming, type Timing } from './timing.ts';
import { expectedEvents } from '../../trial/expected-events.ts';
import type { Trial } from '../../trial/trial.ts';

/** A design with one planned analysis. */
export interface AnalysedDesign extends DesignBase {
  /** Survival only: events at the last look; null derives them from accrual and follow-up. */
  maxEvents: number | null;
  timing?: Timing | null;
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

/** The same, as far as a trial waits for them. A single analysis with no planned events waits for the end of follow-up. */
export function awaitedSizes(plan: Plan, design: StagedDesign): number[] {
  const openEnded = plan.survival && looksOf(design).length === 1 && design.maxEvents === null;
  return openEnded ? [Infinity] : lookSizes(plan, design);
}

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

/** Of the looks from `next` on, the one that comes first; of several at the same moment, the latest. */
export function firstToCome(next: number, lastLook: number, momentOf: (look: number) => number): number {
  let first = lastLook;
  let soonest = momentOf(lastLook);
  for (let look = lastLook - 1; look >= next; look--) {
    const moment = momentOf(look);
    if (moment < soonest - INSTANT) [first, soonest] = [look, moment];
  }
  return first;
}

/** Takes a trial from one planned look to the next. */
export class Stages {
  readonly fractions: number[];
  readonly lastLook: number;
  /** Whether a look can fall elsewhere than at its planned fraction. */
  readonly timed: boolean;
  private readonly sizes: number[];
  private readonly budget: number;
  private readonly survival: boolean;
  /** By look: what it takes to reach its planned fraction from here, and all that it waits for. */
  private readonly planned: { kind: 'newOutcomes'; count: number }[];
  private readonly cuts: Cut[];
  /** How far the trial has come, on the scale of `sizes`. */
  private progress = 0;

  constructor(plan: Plan, design: StagedDesign) {
    this.fractions = looksOf(design);
    this.lastLook = this.fractions.length - 1;
    this.timed = isTimed(design);
    this.sizes = awaitedSizes(plan, design);
    this.budget = design.maxPatients;
    this.survival = plan.survival;
    this.planned = this.sizes.map(() => ({ kind: 'newOutcomes', count: 0 }));
    this.cuts = this.planned.map((planned, look) => cutOf(plan, design.timing?.[look] ?? {}, planned));
  }

  /**
   * Enrols the open subgroups up to the `next` look, and analyses. Returns the look whose rules apply. That is a later
   * one if its conditions are met first, and the last if follow-up ends first.
   */
  reach(trial: Trial, next: number): number {
    if (next === 0) this.progress = 0;
    const look = this.timed ? this.reachTimed(trial, next) : this.reachPlanned(trial, next);
    trial.cohort.analyse(trial.strata, trial.endStage(look));
    return look;
  }

  private reachPlanned(trial: Trial, look: number): number {
    this.aim(trial, look);
    this.progress = this.sizes[look]!;
    return trial.cohort.reach(this.cuts[look]!, trial.active) ? look : this.lastLook;
  }

  private reachTimed(trial: Trial, next: number): number {
    const { cohort, active } = trial;
    for (let look = next; look <= this.lastLook; look++) this.aim(trial, look);
    const look = firstToCome(next, this.lastLook, (one) => cohort.momentOf(this.cuts[one]!, active));
    const worth = this.survival ? 1 : (this.budget - this.progress) / Math.max(1, this.toCome(trial));
    const before = cohort.outcomesIn(active);
    const reached = cohort.reach(this.cuts[look]!, active);
    this.progress += worth * (cohort.outcomesIn(active) - before);
    return reached && (this.survival || this.toCome(trial) > 0) ? look : this.lastLook;
  }

  /** Patients of dropped subgroups who were still waiting have used up places; the stages left share the loss. */
  private aim(trial: Trial, look: number): void {
    const missing = this.sizes[look]! - this.progress;
    this.planned[look]!.count = Math.round(
      this.survival ? missing : (missing * this.toCome(trial)) / (this.budget - this.progress),
    );
  }

  private toCome({ cohort, active }: Trial): number {
    return this.budget - cohort.total + cohort.pending(active);
  }
}
