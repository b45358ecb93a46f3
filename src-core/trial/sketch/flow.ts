import { conductOf } from '../../model/conduct.ts';
import type { AccrualPiece, Conduct, Scenario } from '../../model/types.ts';
import { findRoot } from '../../numerics/root.ts';
import { has, membersOf, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import { total } from '../../numerics/total.ts';
import { planAsMet } from '../../setting/mix.ts';
import type { Plan } from '../../setting/plan.ts';
import { Accrual } from '../accrual.ts';
import { INSTANT } from '../cohort.ts';
import { whenReached, type Condition, type Cut } from '../cut.ts';
import { endpointOf, intakeOf, type Layout, type View } from '../layout.ts';
import { yieldsOf, type Area, type Yield } from './yields.ts';

type Sum = 'counted' | 'score' | 'weight' | 'skew';

/** Where a trial is expected to stand at a look. Each list is by subgroup. */
export interface Stop {
  month: number;
  /** Whether the cut came before the end of follow-up. */
  reached: boolean;
  /** The month up to which the subgroup has recruited. */
  until: number[];
  enrolled: number[];
  /** By view. */
  data: Record<Sum, number[]>[];
}

const ENTERED: Area = (months) => Math.max(0, months);

/** A trial's course with patients as a steady flow, and outcomes as expected. Without a calendar, one comes a month. */
export class Flow {
  /** By view, and then by subgroup. */
  readonly yields: Yield[][] = [];
  readonly conduct: Conduct;
  readonly opening: Stop;
  private readonly plan: Plan;
  private readonly budget: number;
  private readonly layout: Layout;
  private readonly accrual: Accrual;
  private readonly pieces: AccrualPiece[];
  /** By intake: the month in which it ends. */
  private readonly ends: number[] = [];

  constructor(plan: Plan, scenario: Scenario, budget: number, layout: Layout) {
    this.plan = planAsMet(plan, scenario);
    this.conduct = conductOf(plan, scenario);
    this.budget = budget;
    this.layout = layout;
    const rate = this.conduct.accrualPerMonth ?? 1;
    this.accrual = new Accrual(rate);
    this.pieces = typeof rate === 'number' ? [{ fromMonth: 0, rate }] : rate;
    const none = plan.prevalence.map(() => 0);
    this.opening = { month: 0, reached: true, until: none, enrolled: none, data: [] };
    for (const view of layout.views) {
      this.yields[view] =
        view > 0 && endpointOf(view) === 'main' ? this.yields[0]! : yieldsOf(plan, scenario, endpointOf(view));
      this.opening.data[view] = { counted: none, score: none, weight: none, skew: none };
    }
    if (!layout.intakes) return;

    const { prevalence, spacing } = this.plan;
    const latest = this.accrual.month(budget * Math.max(...spacing));
    this.ends = layout.intakes.map((intake) => {
      const { set = 0, patients = Infinity, month = Infinity } = intake ?? {};
      return intake ? Math.min(latest, month, this.accrual.month(patients / sumOver(set, prevalence))) : 0;
    });
    const full = this.monthWith(budget, this.endsOfSubgroups(this.opening, 0));
    this.ends = this.ends.map((end) => Math.min(end, full));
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

  /** The month after which a view takes no more patients. */
  endOf(view: View): number {
    return this.ends[intakeOf(view)] ?? Infinity;
  }

  private endsOfSubgroups({ until }: Stop, closed: number): number[] {
    const takes = (at: number, group: number) => !has(closed, at) && has(this.layout.intakes![at]?.set ?? 0, group);
    return until.map((past, group) => Math.max(past, ...this.ends.filter((_, at) => takes(at, group))));
  }

  /** When so many are enrolled in all, if each subgroup recruits up to its end; or the last of those ends. */
  private monthWith(patients: number, ends: number[]): number {
    const excess = (month: number): number =>
      total(ends.map((end, group) => this.plan.prevalence[group]! * this.screenedBy(Math.min(end, month)))) - patients;
    const last = Math.max(...ends);
    return excess(last) <= 0 ? last : findRoot(excess, 0, last, 1e-7 * last);
  }

  /** The same, where the open subgroups fill the places left. */
  private monthOf(patients: number, from: Stop, open: SubgroupSet): number {
    const more = (patients - total(from.enrolled)) / sumOver(open, this.plan.prevalence);
    const last = Math.max(...from.until);
    return more > 1e-6 ? this.accrual.month(this.screenedBy(last) + more) : last;
  }

  /** The next look, if the open subgroups stay open up to the cut, and no more intakes are `closed`. */
  next(from: Stop, cut: Cut, open: SubgroupSet, closed: number): Stop {
    const { prevalence, survival, earlyEndpoint } = this.plan;
    const { delayMonths, followUpMonths } = this.conduct;
    const { intakes, views } = this.layout;
    const full = intakes ? Math.max(...this.ends) : this.monthOf(this.budget, from, open);
    const ends = intakes
      ? this.endsOfSubgroups(from, closed)
      : from.until.map((past, group) => (has(open, group) ? full : past));
    const entryOf = (patients: number) =>
      intakes ? this.monthWith(patients, ends) : this.monthOf(patients, from, open);
    const end = Math.max(from.month, full + delayMonths + (survival ? followUpMonths : 0));
    const seen = (view: View, what: Sum, group: number, month: number): number => {
      const lag = delayMonths + ((endpointOf(view) === 'early' && earlyEndpoint!.delayMonths) || 0);
      const until = Math.min(month, ends[group]!, this.endOf(view));
      const area = this.yields[view]![group]![what];
      return area ? prevalence[group]! * this.given(area, until, month - lag) : 0;
    };
    const monthOfCount = (view: View, among: SubgroupSet, count: number): number => {
      const excess = (month: number) =>
        membersOf(among).reduce((sum, group) => sum + seen(view, 'counted', group, month), -count);
      return excess(end) < 0 ? Infinity : findRoot(excess, from.month, end, 1e-5 * end);
    };
    const when = (condition: Condition): number => {
      if (condition.kind === 'newOutcomes')
        return monthOfCount(0, open, sumOver(open, from.data[0]!.counted) + condition.count);
      if (condition.kind === 'outcomes') return monthOfCount(condition.view ?? 0, condition.among, condition.count);
      if (condition.kind === 'patients') return condition.count > this.budget ? Infinity : entryOf(condition.count);
      if (condition.kind === 'month') return condition.month;
      if (condition.kind === 'gap') return from.month + condition.months;
      return entryOf(condition.patient ?? this.budget) + condition.months + (survival ? delayMonths : 0);
    };
    const wanted = whenReached(cut, { when });
    const month = Math.max(from.month, Math.min(wanted, end));
    const until = ends.map((own) => Math.min(month, own));
    const data: Stop['data'] = [];
    for (const view of views) {
      const each = (what: Sum): number[] => prevalence.map((_, group) => seen(view, what, group, month));
      data[view] = { counted: each('counted'), score: each('score'), weight: each('weight'), skew: each('skew') };
    }
    const enrolled = prevalence.map((share, group) => share * this.screenedBy(until[group]!));
    return { month, reached: wanted <= end + INSTANT, until, enrolled, data };
  }
}
