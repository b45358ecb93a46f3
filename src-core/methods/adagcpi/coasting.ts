import { coastingCohort } from '../../design/monitored/coasting.ts';
import { membersOf, sizeOf } from '../../numerics/sets.ts';
import { Corridor } from '../../trial/monitored/instant.ts';
import type { MonitoredTrial } from '../../trial/trial.ts';
import { AdagcpiRule } from './rule.ts';

/** The rule, passing over the looks that provably would decide nothing. */
export class CoastingAdagcpi extends AdagcpiRule {
  // With equal prevalences, a round of the schedule is one pair from each open subgroup.
  private readonly canCoast = this.gauge.pacing.natural && this.plan.equalPrevalence && !this.design.budgetRemoval;
  private readonly corridor = new Corridor();
  private readonly futilityRadii = new Float64Array(this.plan.groups);

  protected override advance(trial: MonitoredTrial): boolean {
    const { gauge, corridor, futilityRadii } = this;
    const { active } = trial;
    const cohort = this.canCoast && coastingCohort(trial);
    const rounds = cohort ? ((gauge.pacing.budget - cohort.total) / (sizeOf(active) * cohort.unit)) | 0 : 0;
    if (!cohort || rounds === 0) return super.advance(trial);

    const information = gauge.pooledInformation(cohort, active);
    corridor.ceiling = gauge.pooledRadius(this.boundaries.efficacy.of(sizeOf(active)), information);
    corridor.futilityRadius =
      this.design.removal === 'subgroup' ? Infinity : gauge.pooledRadius(gauge.futility, information);
    for (const group of membersOf(active))
      futilityRadii[group] = gauge.radius(gauge.futility, group, gauge.information(cohort, group));
    cohort.coastRounds(active, rounds, corridor, futilityRadii);
    return true;
  }
}
