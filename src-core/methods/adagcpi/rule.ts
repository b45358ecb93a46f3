import { ESTIMATE_PAST_BOUNDARY, RELEVANT_EFFECT_RULED_OUT } from '../../design/grounds.ts';
import type { Procedure } from '../../design/method.ts';
import { coastingCohort } from '../../design/monitored/coasting.ts';
import { BoundaryFamily, Gauge, roundUp } from '../../design/monitored/gauge.ts';
import type { Recruiter } from '../../design/monitored/pacing.ts';
import { normalUpperQuantile } from '../../numerics/normal.ts';
import { lowest, sizeOf, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import { meanOver, type Plan } from '../../setting/plan.ts';
import { Corridor, type InstantCohort } from '../../trial/monitored/instant.ts';
import type { MonitoredCohort } from '../../trial/monitored/cohort.ts';
import type { Track } from '../../trial/track.ts';
import type { Ground, PooledTrack } from '../../trial/track.ts';
import type { MonitoredTrial } from '../../trial/trial.ts';
import type { AdagcpiDesign } from './design.ts';
import { levelOfPopulation } from './design.ts';
import { WORST_FOR_BUDGET, WORST_OF_FUTILE } from './grounds.ts';

/** Tests the pooled open subgroups, and drops subgroups until that succeeds (Curth et al., 2023, Algorithm 2). */
export class Adagcpi implements Procedure<MonitoredCohort>, Recruiter {
  readonly monitored = true;
  readonly pools = true;
  private readonly plan: Plan;
  private readonly design: AdagcpiDesign;
  private readonly gauge: Gauge;
  // By the number of subgroups in the population.
  private readonly efficacies: BoundaryFamily;
  private readonly simultaneous: BoundaryFamily;
  private readonly guards: BoundaryFamily;
  private readonly optimism: number;
  private readonly scratch: Float64Array;
  private readonly corridor = new Corridor();

  constructor(plan: Plan, design: AdagcpiDesign) {
    const gauge = new Gauge(plan, design);
    this.plan = plan;
    this.design = design;
    this.gauge = gauge;
    this.efficacies = new BoundaryFamily((size) =>
      gauge.boundary(
        gauge.nominalLevel(levelOfPopulation(plan, design.multiplicity, size), true, size === plan.groups),
      ),
    );
    this.simultaneous = new BoundaryFamily((size) => gauge.boundary(levelOfPopulation(plan, 'subsets', size)));
    this.guards = new BoundaryFamily((size) => gauge.boundary(Math.min(0.5, size * design.futilityLevel)));
    this.optimism = normalUpperQuantile(plan.beta);
    this.scratch = new Float64Array(plan.groups);
  }

  run(trial: MonitoredTrial): void {
    const { cohort } = trial;
    const { pacing } = this.gauge;
    // With equal prevalences, a round of the schedule is one pair from each open subgroup.
    const coasting =
      pacing.natural && this.plan.equalPrevalence && !this.design.budgetRemoval ? coastingCohort(trial) : null;
    cohort.clock?.open(trial.active);
    pacing.enrolUpTo(pacing.firstLook, trial, this);
    for (this.look(trial); trial.active !== 0; this.look(trial)) {
      const round = sizeOf(trial.active) * cohort.unit;
      const roundsLeft = ((pacing.budget - cohort.total) / round) | 0;
      if (coasting && roundsLeft > 0) this.coast(trial, coasting, roundsLeft);
      else if (!pacing.advance(trial, this, round)) break;
    }
    cohort.summarise(trial.strata);
  }

  private coast({ active }: MonitoredTrial, cohort: InstantCohort, rounds: number): void {
    const { gauge, corridor, scratch } = this;
    const information = gauge.pooledInformation(cohort, active);
    corridor.ceiling = gauge.pooledRadius(this.efficacies.of(sizeOf(active)), information);
    corridor.futilityRadius =
      this.design.removal === 'subgroup' ? Infinity : gauge.pooledRadius(gauge.futility, information);
    for (let rest = active; rest !== 0; rest &= rest - 1) {
      const group = lowest(rest);
      scratch[group] = gauge.radius(gauge.futility, group, gauge.information(cohort, group));
    }
    cohort.coastRounds(active, rounds, corridor, scratch);
  }

  choose({ cohort, active }: MonitoredTrial): number {
    return cohort.nextInLine(active);
  }

  private look(trial: MonitoredTrial): void {
    const { cohort, active } = trial;
    const { gauge, design } = this;
    cohort.clock?.look();
    trial.recorder?.look();
    let sum = 0;
    let size = 0;
    let members = 0;
    let futile = 0;
    for (let rest = active; rest !== 0; rest &= rest - 1, members++) {
      const group = lowest(rest);
      sum += cohort.sum[group]!;
      size += cohort.size[group]!;
      if (gauge.isFutile(cohort, group, gauge.information(cohort, group))) futile |= 1 << group;
    }
    const information = gauge.pooledInformation(cohort, active);
    if (sum > gauge.pooledRadius(this.efficacies.of(members), information))
      return trial.claim(active, ESTIMATE_PAST_BOUNDARY);

    let worst = 0;
    if (
      design.removal !== 'subgroup' &&
      sum + gauge.pooledRadius(gauge.futility, information) < this.plan.minBenefit * size
    ) {
      const group = this.worst(trial);
      if (
        design.removal === 'population' ||
        gauge.isFutile(cohort, group, gauge.information(cohort, group), this.guards.of(members))
      ) {
        worst = 1 << group;
      }
    }
    if ((futile | worst) !== 0) this.remove(trial, futile, worst, WORST_OF_FUTILE);
    else if (design.budgetRemoval && this.isOutOfReach(trial, sum, size, information)) {
      this.remove(trial, 0, 1 << this.worst(trial), WORST_FOR_BUDGET);
    }
  }

  /** Whether the population would miss its boundary even if the rest of the budget showed an optimistic effect. */
  private isOutOfReach({ cohort, active }: MonitoredTrial, sum: number, size: number, information: number): boolean {
    const { gauge, plan } = this;
    if (sizeOf(active) === 1 || size <= gauge.sizeToForecast || cohort.total >= gauge.pacing.budget) return false;
    const toCome =
      (gauge.fullSize * (gauge.pacing.budget - cohort.total + cohort.pending(active))) / gauge.pacing.budget;
    const rate = meanOver(plan, active, gauge.rate);
    const hopedFor = sum / size + this.optimism * Math.sqrt(rate / size + rate / toCome);
    const finalInformation = information + roundUp((toCome * rate) / gauge.pooledUnit);
    return sum + toCome * hopedFor <= gauge.pooledRadius(this.efficacies.of(sizeOf(active)), finalInformation);
  }

  private remove(trial: MonitoredTrial, futile: SubgroupSet, worst: SubgroupSet, ground: Ground): void {
    const { cohort } = trial;
    const { gauge } = this;
    for (let rest = futile; rest !== 0; rest &= rest - 1) trial.drop(rest & -rest, RELEVANT_EFFECT_RULED_OUT);
    trial.drop(worst & ~futile, ground);
    const { active } = trial;
    if (active === 0) return;
    cohort.clock?.open(active);

    // Where the next look is a batch away, what remains is tested at once.
    if (gauge.pacing.natural) return;
    trial.recorder?.refresh();
    const radius = gauge.pooledRadius(this.efficacies.of(sizeOf(active)), gauge.pooledInformation(cohort, active));
    if (sumOver(active, cohort.sum) > radius) trial.claim(active, ESTIMATE_PAST_BOUNDARY);
  }

  /** The smallest lower confidence limit. A subgroup without data is not judged while another has some. */
  private worst(trial: MonitoredTrial): number {
    const { cohort } = trial;
    const { gauge } = this;
    for (let group = 0; group < this.plan.groups; group++) {
      const radius = gauge.radius(gauge.plain, group, gauge.information(cohort, group));
      this.scratch[group] = cohort.size[group]! > 0 ? (radius - cohort.sum[group]!) / cohort.size[group]! : -Infinity;
    }
    return trial.best(trial.active, this.scratch);
  }

  covers({ cohort }: MonitoredTrial, set: SubgroupSet, error: number, selected: boolean): boolean {
    const { gauge } = this;
    const margin = selected
      ? gauge.pooledMargin(this.simultaneous.of(sizeOf(set)), cohort, set)
      : gauge.margin(gauge.plain, cohort, lowest(set));
    return Math.abs(error) <= margin;
  }

  track({ cohort }: MonitoredTrial, group: number): Track {
    return this.gauge.track(cohort, group, null);
  }

  pooledTrack({ cohort, active }: MonitoredTrial): PooledTrack {
    const { gauge } = this;
    return {
      set: active,
      estimate: sumOver(active, cohort.sum) / sumOver(active, cohort.size),
      efficacy: gauge.pooledMargin(this.efficacies.of(sizeOf(active)), cohort, active),
      futility:
        this.design.removal !== 'subgroup'
          ? this.plan.minBenefit - gauge.pooledMargin(gauge.futility, cohort, active)
          : NaN,
    };
  }
}
