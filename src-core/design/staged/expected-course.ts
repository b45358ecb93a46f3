import { findRoot } from '../../numerics/root.ts';
import { has, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import { total } from '../../numerics/total.ts';
import { followedAs, planFor, type Plan } from '../../setting/plan.ts';
import { Accrual, ROUNDING } from '../../trial/accrual.ts';
import type { Condition, Course } from '../../trial/cut.ts';
import { eventsByMonth, monthOfEvents, type Screened } from '../../trial/expected-events.ts';
import { endpointOf, intakeOf, type View } from '../../trial/layout.ts';
import { plannedSize, type StagedDesign } from './design.ts';
import { intakesOf } from './enrolment.ts';

/** What settles who enters, and for how long they are followed. */
export type Sized = Pick<
  StagedDesign,
  'maxPatients' | 'plannedPatients' | 'enrolment' | 'hypotheses' | 'followUpMonths'
>;

/** A trial that goes just as planned, and never stops or selects; for survival, at the weakest relevant hazard ratio. */
export class ExpectedCourse implements Course {
  now = 0;
  /** All the patients who enter: fewer than the maximum, if accrual or the populations' enrolment ends first. */
  readonly budget: number;
  private readonly plan: Plan;
  private readonly accrual: Accrual;
  /** The patients screened by the end of each intake, and by the end of each subgroup's enrolment. */
  private readonly ofIntake: number[] = [];
  private readonly ofSubgroup: Screened;
  private readonly screened: number;

  constructor(plan: Plan, design: Sized) {
    this.plan = followedAs(plan, design);
    this.accrual = new Accrual(plan.conduct.accrualPerMonth ?? 1);
    this.budget = this.screened = this.ofSubgroup = Math.min(plannedSize(design), this.accrual.capacity);
    if (!design.enrolment) return;

    const most = Math.min(design.maxPatients * Math.max(...plan.spacing), this.accrual.capacity);
    const intakes = intakesOf(plan, design);
    const limits = intakes.map((intake) => {
      const { set = 0, patients = Infinity, month = Infinity } = intake ?? {};
      return intake ? Math.min(patients / sumOver(set, plan.prevalence), this.screenedBy(month, most)) : 0;
    });
    const ends = plan.prevalence.map((_, group) =>
      Math.max(...limits.filter((_, at) => has(intakes[at]?.set ?? 0, group))),
    );
    this.ofSubgroup = ends;
    this.screened = Math.max(...ends);
    this.budget = Math.min(design.maxPatients, this.enrolledAmong(this.screened));
    const last = (this.screened = this.screenedFor(this.budget));
    this.ofIntake = limits.map((limit) => Math.min(limit, last));
    this.ofSubgroup = ends.map((limit) => Math.min(limit, last));
  }

  private screenedBy(month: number, most = this.screened): number {
    return month === Infinity ? most : findRoot((screened) => this.accrual.month(screened) - month, 0, most, 1e-3);
  }

  /** By subgroup: the patients in a view, among the first so many screened. */
  private entered(view: View, screened: number): number[] {
    const limits = this.limitsOf(view);
    return this.plan.prevalence.map(
      (share, group) => share * Math.min(screened, Array.isArray(limits) ? limits[group]! : limits),
    );
  }

  private limitsOf(view: View): Screened {
    return this.ofIntake[intakeOf(view)] ?? this.ofSubgroup;
  }

  private enrolledAmong(screened: number): number {
    return total(this.entered(0, screened));
  }

  /** Infinite if the set never has so many. */
  private screenedFor(patients: number, among = this.plan.everyone, view = 0): number {
    const excess = (screened: number): number => sumOver(among, this.entered(view, screened)) - patients;
    if (excess(this.screened) < -ROUNDING) return Infinity;
    if (!Array.isArray(this.ofSubgroup)) return patients / sumOver(among, this.plan.prevalence);
    return findRoot(excess, 0, this.screened, 1e-9);
  }

  private entryOf(patients: number, among?: SubgroupSet, view?: View): number {
    const screened = this.screenedFor(patients, among, view);
    return screened === Infinity ? Infinity : this.accrual.month(screened);
  }

  get end(): number {
    const { followUpMonths, delayMonths } = this.plan.conduct;
    return this.accrual.month(this.screened) + delayMonths + (this.plan.survival ? followUpMonths : 0);
  }

  when(condition: Condition): number {
    const { plan } = this;
    switch (condition.kind) {
      case 'patients':
        return this.entryOf(condition.count);
      case 'month':
        return condition.month;
      case 'gap':
        return this.now + condition.months;
      case 'followUp':
        return (
          this.entryOf(condition.patient ?? this.budget) +
          condition.months +
          (plan.survival ? plan.conduct.delayMonths : 0)
        );
      case 'outcomes':
        return this.monthOf(condition.count, condition.among, condition.view ?? 0);
      case 'newOutcomes':
        return this.monthOf(total(this.outcomes()) + condition.count, plan.everyone, 0);
    }
  }

  private monthOf(outcomes: number, among: SubgroupSet, view: View): number {
    const plan = planFor(this.plan, endpointOf(view));
    const month = plan.survival
      ? monthOfEvents(plan, this.limitsOf(view), outcomes, among)
      : this.entryOf(outcomes, among, view);
    return month + plan.conduct.delayMonths;
  }

  patients(): number {
    return this.enrolledAmong(this.screenedBy(this.now));
  }

  /** By subgroup: the events, or the outcomes due, in a view. */
  outcomes(view: View = 0, now = this.now): number[] {
    const plan = planFor(this.plan, endpointOf(view));
    const month = Math.max(0, now - plan.conduct.delayMonths);
    return plan.survival ? eventsByMonth(plan, this.limitsOf(view), month) : this.entered(view, this.screenedBy(month));
  }
}
