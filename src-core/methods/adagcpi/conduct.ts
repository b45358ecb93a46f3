import { coastingCohort } from '../../design/monitored/coasting.ts';
import type { Recruiter } from '../../design/monitored/pacing.ts';
import { membersOf, sizeOf } from '../../numerics/sets.ts';
import { Corridor } from '../../trial/monitored/instant.ts';
import type { MonitoredTrial } from '../../trial/trial.ts';
import { AdagcpiRule } from './rule.ts';

/** Takes a simulated trial from look to look, passing over those at which the rule provably would decide nothing. */
export class ConductedAdagcpi extends AdagcpiRule implements Recruiter {
  // With equal prevalences, a round of the schedule is one pair from each open subgroup.
  private readonly canCoast = this.gauge.pacing.natural && this.plan.equalPrevalence && !this.design.budgetRemoval;
  private readonly corridor = new Corridor();
  private readonly futilityRadii = new Float64Array(this.plan.groups);

  run(trial: MonitoredTrial): void {
    const { pacing } = this.gauge;
    const { clock } = trial.cohort;
    clock?.open(trial.active);
    pacing.enrolUpTo(pacing.firstLook, trial, this);
    do {
      const open = trial.active;
      clock?.look();
      this.step(trial);
      if (trial.active !== open && trial.active !== 0) clock?.open(trial.active);
    } while (trial.active !== 0 && this.advance(trial));
    trial.cohort.summarise(trial.strata);
  }

  /** The open subgroups are enrolled by prevalence. */
  choose({ cohort, active }: MonitoredTrial): number {
    return cohort.nextInLine(active);
  }

  /** Takes the trial to its next look. False if there is none. */
  private advance(trial: MonitoredTrial): boolean {
    const { gauge, corridor, futilityRadii } = this;
    const { active } = trial;
    const cohort = this.canCoast && coastingCohort(trial);
    const rounds = cohort ? ((gauge.pacing.budget - cohort.total) / (sizeOf(active) * cohort.unit)) | 0 : 0;
    if (!cohort || rounds === 0) return gauge.pacing.advance(trial, this, sizeOf(active) * trial.cohort.unit);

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
