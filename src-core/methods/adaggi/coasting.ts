import { coastingCohort } from '../../design/monitored/coasting.ts';
import { membersOf, only, without } from '../../numerics/sets.ts';
import { Corridor } from '../../trial/monitored/instant.ts';
import type { MonitoredTrial } from '../../trial/trial.ts';
import { AdaggiRule } from './rule.ts';

/** The rule, enrolling on for as long as the pick provably stays the same and reaches no boundary. */
export class CoastingAdaggi extends AdaggiRule {
  private readonly byLower = this.design.sampling === 'lcb';
  /** Only these two rules stay with one subgroup for long. */
  private readonly canCoast = this.byLower || this.design.sampling === 'ucb';
  private readonly corridor = new Corridor();

  protected override enrolPicks(trial: MonitoredTrial): void {
    const { gauge, corridor, sampler, efficacy, byLower } = this;
    const cohort = this.canCoast && coastingCohort(trial);
    if (!cohort) return super.enrolPicks(trial);
    const limits = byLower ? sampler.lower : sampler.upper;
    const group = trial.best(trial.active, limits);
    let rival = -Infinity;
    for (const other of membersOf(without(trial.active, only(group)))) rival = Math.max(rival, limits[other]!);

    const information = gauge.information(cohort, group);
    const radius = gauge.radius(gauge.plain, group, information);
    corridor.ceiling = gauge.radius(efficacy, group, information);
    corridor.futilityRadius = gauge.radius(gauge.futility, group, information);
    // An upper limit is safe with the radius as it stands. A lower limit needs one that grows; the curve is concave, so
    // its next step is its steepest. Observed information is rounded up, by less than one unit.
    const growth = byLower ? gauge.radius(gauge.plain, group, information + 1) - radius : 0;
    corridor.leadRadius = byLower ? radius - growth * (information - Number(gauge.observed)) : -radius;
    corridor.leadPerSquare = gauge.observed ? growth / gauge.unit[group]! : 0;
    // The margin keeps a tie, which is broken at random, from passing as a lead.
    corridor.rival = rival + (gauge.observed ? 0 : growth) + 1e-9 * gauge.tunedTo;
    cohort.coast(group, (gauge.pacing.budget - cohort.total) >> 1, corridor);
  }
}
