import { ESTIMATE_PAST_BOUNDARY, RELEVANT_EFFECT_RULED_OUT } from '../../design/grounds.ts';
import { Gauge } from '../../design/monitored/gauge.ts';
import type { Recruiter } from '../../design/monitored/pacing.ts';
import { membersOf, only, sizeOf, without, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Ground } from '../../trial/track.ts';
import type { MonitoredTrial } from '../../trial/trial.ts';
import { Boundaries } from './boundaries.ts';
import { narrowing, type AdagcpiDesign } from './design.ts';
import { OUTSIDE_THE_POPULATIONS, WORST_FOR_BUDGET, WORST_OF_FUTILE } from './grounds.ts';

/** Tests the pooled open subgroups, and drops subgroups until that succeeds (Curth et al., 2023, Algorithm 2). */
export class AdagcpiRule implements Recruiter {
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

  run(trial: MonitoredTrial): void {
    const { pacing } = this.gauge;
    trial.cohort.clock?.open(trial.active);
    pacing.enrolUpTo(pacing.firstLook, trial, this);
    do this.look(trial);
    while (trial.active !== 0 && this.advance(trial));
    trial.cohort.summarise(trial.strata);
  }

  /** The open subgroups are enrolled by prevalence. */
  choose({ cohort, active }: MonitoredTrial): number {
    return cohort.nextInLine(active);
  }

  /** Takes the trial to its next look. False if there is none. */
  protected advance(trial: MonitoredTrial): boolean {
    return this.gauge.pacing.advance(trial, this, sizeOf(trial.active) * trial.cohort.unit);
  }

  private look(trial: MonitoredTrial): void {
    const { cohort, active } = trial;
    const { boundaries, design } = this;
    cohort.clock?.look();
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
  private worstOf(trial: MonitoredTrial, among: SubgroupSet): number {
    for (const group of membersOf(among)) this.shortfall[group] = -this.boundaries.lowerLimit(trial.cohort, group);
    return trial.best(among, this.shortfall);
  }

  private remove(trial: MonitoredTrial, futile: SubgroupSet, worst: SubgroupSet, ground: Ground): void {
    for (const group of membersOf(futile)) trial.drop(only(group), RELEVANT_EFFECT_RULED_OUT);
    trial.drop(without(worst, futile), ground);
    trial.drop(without(trial.active, this.narrow(trial.active)), OUTSIDE_THE_POPULATIONS);
    const { cohort, active } = trial;
    if (active === 0) return;
    cohort.clock?.open(active);

    // Where the next look is a batch away, what remains is tested at once.
    if (this.gauge.pacing.natural) return;
    trial.recorder?.refresh();
    if (this.boundaries.isProved(cohort, active, this.gauge.pooledInformation(cohort, active)))
      trial.claim(active, ESTIMATE_PAST_BOUNDARY);
  }
}
