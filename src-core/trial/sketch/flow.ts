import { conductOf } from '../../model/conduct.ts';
import type { AccrualPiece, Conduct, Scenario } from '../../model/types.ts';
import { findRoot } from '../../numerics/root.ts';
import { has, membersOf, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import { planAsMet } from '../../setting/mix.ts';
import type { Plan } from '../../setting/plan.ts';
import { Accrual } from '../accrual.ts';
import { whenReached, type Condition, type Cut } from '../cut.ts';
import { yieldsOf, type Area, type Yield } from './yields.ts';

/** Where a trial is expected to stand at a look. Each list is by subgroup. */
export interface Stop {
  month: number;
  /** Whether the cut came before the end of follow-up. */
  reached: boolean;
  /** The month up to which the subgroup has recruited. */
  until: number[];
  enrolled: number[];
  counted: number[];
  score: number[];
  weight: number[];
}

const ENTERED: Area = (months) => Math.max(0, months);

/** A trial's course with patients as a steady flow, and outcomes as expected. Without a calendar, one comes a month. */
export class Flow {
  readonly yields: Yield[];
  readonly conduct: Conduct;
  readonly opening: Stop;
  private readonly plan: Plan;
  private readonly budget: number;
  private readonly accrual: Accrual;
  private readonly pieces: AccrualPiece[];

  constructor(plan: Plan, scenario: Scenario, budget: number) {
    this.plan = planAsMet(plan, scenario);
    this.yields = yieldsOf(plan, scenario);
    this.conduct = conductOf(plan, scenario);
    this.budget = budget;
    const rate = this.conduct.accrualPerMonth ?? 1;
    this.accrual = new Accrual(rate);
    this.pieces = typeof rate === 'number' ? [{ fromMonth: 0, rate }] : rate;
    const none = plan.prevalence.map(() => 0);
    this.opening = { month: 0, reached: true, until: none, enrolled: none, counted: none, score: none, weight: none };
  }

  /** What all who are screened before `until` have given by `month`. */
  private given(area: Area, until: number, month: number): number {
    let sum = 0;
    for (let at = 0; at < this.pieces.length && this.pieces[at]!.fromMonth < until; at++) {
      const { fromMonth, rate } = this.pieces[at]!;
      const end = Math.min(until, this.pieces[at + 1]?.fromMonth ?? Infinity);
      sum += rate * (area(month - fromMonth) - area(month - end));
    }
    return sum;
  }

  screenedBy(month: number): number {
    return this.given(ENTERED, month, month);
  }

  /** When so many are enrolled in all, if the open subgroups stay open; or when accrual ends. */
  private monthOf(patients: number, from: Stop, open: SubgroupSet): number {
    const more = (patients - sumOver(this.plan.everyone, from.enrolled)) / sumOver(open, this.plan.prevalence);
    const last = Math.max(...from.until);
    return more > 1e-6 ? this.accrual.month(this.screenedBy(last) + more) : last;
  }

  /** The next look, if the open subgroups stay open up to the cut. */
  next(from: Stop, cut: Cut, open: SubgroupSet): Stop {
    const { prevalence, survival } = this.plan;
    const { delayMonths, followUpMonths } = this.conduct;
    const full = this.monthOf(this.budget, from, open);
    const end = Math.max(from.month, full + delayMonths + (survival ? followUpMonths : 0));
    const until = (group: number, month: number) => (has(open, group) ? Math.min(month, full) : from.until[group]!);
    const seen = (what: 'counted' | 'score' | 'weight', group: number, month: number): number =>
      prevalence[group]! * this.given(this.yields[group]![what], until(group, month), month - delayMonths);
    const monthOfCount = (among: SubgroupSet, count: number): number => {
      const excess = (month: number) => membersOf(among).reduce((sum, at) => sum + seen('counted', at, month), -count);
      return excess(end) < 0 ? Infinity : findRoot(excess, from.month, end, 1e-5 * end);
    };
    const when = (condition: Condition): number => {
      if (condition.kind === 'newOutcomes') return monthOfCount(open, sumOver(open, from.counted) + condition.count);
      if (condition.kind === 'outcomes') return monthOfCount(condition.among, condition.count);
      if (condition.kind === 'patients')
        return condition.count > this.budget ? Infinity : this.monthOf(condition.count, from, open);
      if (condition.kind === 'month') return condition.month;
      if (condition.kind === 'gap') return from.month + condition.months;
      return (
        this.monthOf(condition.patient ?? this.budget, from, open) + condition.months + (survival ? delayMonths : 0)
      );
    };
    const wanted = whenReached(cut, { when });
    const month = Math.max(from.month, Math.min(wanted, end));
    const each = (value: (group: number) => number): number[] => prevalence.map((_, group) => value(group));
    return {
      month,
      reached: wanted <= end,
      until: each((group) => until(group, month)),
      enrolled: each((group) => prevalence[group]! * this.screenedBy(until(group, month))),
      counted: each((group) => seen('counted', group, month)),
      score: each((group) => seen('score', group, month)),
      weight: each((group) => seen('weight', group, month)),
    };
  }
}
