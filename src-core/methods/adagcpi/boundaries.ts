import { BoundaryFamily, Gauge, roundUp } from '../../design/monitored/gauge.ts';
import { normalUpperQuantile } from '../../numerics/normal.ts';
import { membersOf, only, sizeOf, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import { meanOver, type Plan } from '../../setting/plan.ts';
import type { Evidence } from '../../trial/monitored/cohort.ts';
import { levelOfPopulation, type AdagcpiDesign } from './design.ts';

/** AdaGCPI's inequalities, on a cohort's running sums: S is the sum, N its size and r the radius. */
export class Boundaries {
  readonly gauge: Gauge;
  private readonly plan: Plan;
  // By the number of subgroups in the population.
  readonly efficacy: BoundaryFamily;
  private readonly guard: BoundaryFamily;
  private readonly optimism: number;

  constructor(plan: Plan, design: AdagcpiDesign) {
    const gauge = new Gauge(plan, design);
    this.plan = plan;
    this.gauge = gauge;
    this.efficacy = new BoundaryFamily((size) =>
      gauge.boundary(
        gauge.nominalLevel(levelOfPopulation(plan, design.multiplicity, size), true, size === plan.groups),
      ),
    );
    this.guard = new BoundaryFamily((size) => gauge.boundary(Math.min(0.5, size * design.futilityLevel)));
    this.optimism = normalUpperQuantile(plan.beta);
  }

  /** S > r. */
  isProved(cohort: Evidence, set: SubgroupSet, information: number): boolean {
    return sumOver(set, cohort.sum) > this.gauge.pooledRadius(this.efficacy.of(sizeOf(set)), information);
  }

  /** S + r < the smallest relevant effect × N. */
  isFutile(cohort: Evidence, set: SubgroupSet, information: number): boolean {
    const radius = this.gauge.pooledRadius(this.gauge.futility, information);
    return sumOver(set, cohort.sum) + radius < this.plan.minBenefit * sumOver(set, cohort.size);
  }

  /** The subgroups of which that holds alone. */
  futileAmong(cohort: Evidence, set: SubgroupSet): SubgroupSet {
    const { gauge } = this;
    let futile = 0;
    for (const group of membersOf(set))
      if (gauge.isFutile(cohort, group, gauge.information(cohort, group))) futile |= only(group);
    return futile;
  }

  /** The same for one subgroup, at the futility level times the number of subgroups that are `open`. */
  isNearlyFutile(cohort: Evidence, group: number, open: SubgroupSet): boolean {
    return this.gauge.isFutile(cohort, group, this.gauge.information(cohort, group), this.guard.of(sizeOf(open)));
  }

  /** (S − r) / N. A subgroup without data is not judged while another has some. */
  lowerLimit(cohort: Evidence, group: number): number {
    const radius = this.gauge.radius(this.gauge.plain, group, this.gauge.information(cohort, group));
    return cohort.size[group]! > 0 ? (cohort.sum[group]! - radius) / cohort.size[group]! : Infinity;
  }

  /** Whether the population would miss its boundary even if the rest of the budget showed an optimistic effect. */
  isOutOfReach(cohort: Evidence, set: SubgroupSet, information: number): boolean {
    const { gauge, plan } = this;
    const { budget } = gauge.pacing;
    const sum = sumOver(set, cohort.sum);
    const size = sumOver(set, cohort.size);
    if (size <= gauge.sizeToForecast || cohort.total >= budget) return false;
    const toCome = (gauge.fullSize * (budget - cohort.total + cohort.pending(set))) / budget;
    const rate = meanOver(plan, set, gauge.rate);
    const hopedFor = sum / size + this.optimism * Math.sqrt(rate / size + rate / toCome);
    const finalInformation = information + roundUp((toCome * rate) / gauge.pooledUnit);
    return sum + toCome * hopedFor <= gauge.pooledRadius(this.efficacy.of(sizeOf(set)), finalInformation);
  }
}
