import { findRoot } from '../../numerics/root.ts';
import { sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { Accrual, ROUNDING } from '../../trial/accrual.ts';
import type { Condition, Course } from '../../trial/cut.ts';
import { eventsByMonth, monthOfEvents } from '../../trial/expected-events.ts';

/** A trial of all comers that goes just as planned; for survival, at the weakest relevant hazard ratio. */
export class ExpectedCourse implements Course {
  now = 0;
  private readonly plan: Plan;
  /** All the patients who enter: fewer than the maximum, if accrual ends first. */
  readonly budget: number;
  private readonly accrual: Accrual;

  constructor(plan: Plan, budget: number) {
    this.plan = plan;
    this.accrual = new Accrual(plan.conduct.accrualPerMonth ?? 1);
    this.budget = Math.min(budget, this.accrual.capacity);
  }

  get end(): number {
    const { followUpMonths, delayMonths } = this.plan.conduct;
    return this.accrual.month(this.budget) + delayMonths + (this.plan.survival ? followUpMonths : 0);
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
        return this.monthOf(condition.count, condition.among);
      case 'newOutcomes':
        return this.monthOf(this.outcomes() + condition.count, plan.everyone);
    }
  }

  private entryOf(patient: number): number {
    return patient > this.budget + ROUNDING ? Infinity : this.accrual.month(patient);
  }

  private monthOf(outcomes: number, among: SubgroupSet): number {
    const { plan, budget } = this;
    if (plan.survival) return monthOfEvents(plan, budget, outcomes, among) + plan.conduct.delayMonths;
    return this.entryOf(outcomes / sumOver(among, plan.prevalence)) + plan.conduct.delayMonths;
  }

  patients(month = this.now): number {
    return findRoot((patients) => this.accrual.month(patients) - month, 0, this.budget, 1e-3);
  }

  outcomes(): number {
    const month = this.now - this.plan.conduct.delayMonths;
    if (month <= 0) return 0;
    return this.plan.survival ? eventsByMonth(this.plan, this.budget, month) : this.patients(month);
  }
}
