import { ESTIMATE_PAST_BOUNDARY, RELEVANT_EFFECT_RULED_OUT } from '../../design/grounds.ts';
import type { Gauge } from '../../design/monitored/gauge.ts';
import { membersOf, only, without, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Evidence } from '../../trial/monitored/cohort.ts';
import type { Ground } from '../../trial/track.ts';
import type { Trial } from '../../trial/trial.ts';
import { Boundaries } from './boundaries.ts';
import { narrowing, type AdagcpiDesign } from './design.ts';
import { OUTSIDE_THE_POPULATIONS, WORST_FOR_BUDGET, WORST_OF_FUTILE } from './grounds.ts';

/** Tests the pooled open subgroups, and drops subgroups until that succeeds (Curth et al., 2023, Algorithm 2). */
export class AdagcpiRule {
  protected readonly plan: Plan;
  protected readonly design: AdagcpiDesign;
  protected readonly boundaries: Boundaries;
  protected readonly gauge: Gauge;
  private readonly narrow: (left: SubgroupSet) => SubgroupSet;
  private readonly shortfall: Float64Array;

  constructor(plan: Plan, design: AdagcpiDesign) {
    this.plan = plan;
    this.design = design;
    this.boundaries = new Boundaries(plan, design);
    this.gauge = this.boundaries.gauge;
    this.narrow = narrowing(plan, design);
    this.shortfall = new Float64Array(plan.groups);
  }

  step(trial: Trial<Evidence>): void {
    const { cohort, active } = trial;
    const { boundaries, design } = this;
    trial.recorder?.look();
    const information = this.gauge.pooledInformation(cohort, active);
    if (boundaries.isProved(cohort, active, information)) return trial.claim(active, ESTIMATE_PAST_BOUNDARY);

    const futile = boundaries.futileAmong(cohort, active);
    let worst = 0;
    if (design.removal !== 'subgroup' && boundaries.isFutile(cohort, active, information)) {
      const group = this.worstOf(trial, this.dispensable(active) || active);
      if (design.removal === 'population' || boundaries.isNearlyFutile(cohort, group, active)) worst = only(group);
    }
    if (futile !== 0 || worst !== 0) this.remove(trial, futile, worst, WORST_OF_FUTILE);
    else if (
      design.budgetRemoval &&
      boundaries.isOutOfReach(cohort, active, information) &&
      this.dispensable(active) !== 0
    )
      this.remove(trial, 0, only(this.worstOf(trial, this.dispensable(active))), WORST_FOR_BUDGET);
  }

  /** The open subgroups without which there is still a population to test. */
  private dispensable(open: SubgroupSet): SubgroupSet {
    let found = 0;
    for (const group of membersOf(open)) if (this.narrow(without(open, only(group))) !== 0) found |= only(group);
    return found;
  }

  /** The subgroup with the smallest lower confidence limit. */
  private worstOf(trial: Trial<Evidence>, among: SubgroupSet): number {
    for (const group of membersOf(among)) this.shortfall[group] = -this.boundaries.lowerLimit(trial.cohort, group);
    return trial.best(among, this.shortfall);
  }

  private remove(trial: Trial<Evidence>, futile: SubgroupSet, worst: SubgroupSet, ground: Ground): void {
    // Leaving nobody is a stop for futility. Any other removal is a selection.
    if (trial.ignoresFutility && this.narrow(without(trial.active, futile | worst)) === 0) return;
    for (const group of membersOf(futile)) trial.drop(only(group), RELEVANT_EFFECT_RULED_OUT);
    trial.drop(without(worst, futile), ground);
    trial.drop(without(trial.active, this.narrow(trial.active)), OUTSIDE_THE_POPULATIONS);
    const { cohort, active } = trial;
    if (active === 0) return;

    // Where the next look is a batch away, what remains is tested at once.
    if (this.gauge.pacing.natural) return;
    trial.recorder?.refresh();
    if (this.boundaries.isProved(cohort, active, this.gauge.pooledInformation(cohort, active)))
      trial.claim(active, ESTIMATE_PAST_BOUNDARY);
  }
}
