import { coastingCohort } from '../../design/monitored/coasting.ts';
import { initialPatients } from '../../design/monitored/options.ts';
import type { Recruiter } from '../../design/monitored/pacing.ts';
import { membersOf, only, without } from '../../numerics/sets.ts';
import type { Evidence } from '../../trial/monitored/cohort.ts';
import { Corridor } from '../../trial/monitored/instant.ts';
import type { MonitoredTrial, Trial } from '../../trial/trial.ts';
import { AdaggiRule } from './rule.ts';
import { spreadsEnrolment } from './sampling.ts';

/** Takes a simulated trial from look to look. */
export class ConductedAdaggi extends AdaggiRule implements Recruiter {
  private readonly initial = initialPatients(this.plan, this.design);
  private readonly spreads = spreadsEnrolment(this.plan, this.design);
  private readonly byLower = this.design.sampling === 'lcb';
  /** Only these two rules stay with one subgroup for long. */
  private readonly canCoast = this.byLower || this.design.sampling === 'ucb';
  private readonly corridor = new Corridor();

  run(trial: MonitoredTrial): void {
    const { cohort } = trial;
    const { pacing } = this.gauge;
    pacing.enrolUpTo(pacing.firstLook, trial, this);
    this.look(trial);
    while (!this.spreads && trial.active !== 0 && pacing.isEnrolling(trial)) {
      const before = cohort.total;
      this.enrolPicks(trial);
      if (cohort.total > before) this.look(trial);
    }
    while (trial.active !== 0 && pacing.advance(trial, this, cohort.unit)) this.look(trial);
    cohort.summarise(trial.strata);
  }

  /** At the start, and where patients enter before the outcomes of those ahead of them are looked at. */
  choose(trial: MonitoredTrial): number {
    return this.ahead(trial, trial.cohort.unit);
  }

  private ahead(trial: Trial<Evidence>, unit: number): number {
    const { total } = trial.cohort;
    if (total < this.initial) return Math.floor(total / this.plan.blockSize) % this.plan.groups;
    return this.sampler.spread(trial, Math.floor((total - this.initial) / unit));
  }

  /** With a look after every block, only the even turns of a batch are taken, which are the sampling rule's own. */
  enrolNext(trial: Trial<Evidence>, unit: number, nth: number): number {
    const inTurn = this.spreads || trial.cohort.total < this.initial;
    return inTurn ? this.ahead(trial, unit) : this.sampler.spread(trial, 2 * nth);
  }

  private look(trial: MonitoredTrial): void {
    trial.cohort.clock?.look();
    this.step(trial);
  }

  /**
   * As published: a block from the subgroup that the sampling rule picks, on all outcomes so far. It enrols on for as
   * long as the pick provably stays the same and reaches no boundary.
   */
  private enrolPicks(trial: MonitoredTrial): void {
    const { gauge, corridor, sampler, efficacy, byLower } = this;
    const cohort = this.canCoast && coastingCohort(trial);
    if (!cohort) return sampler.enrolPicks(trial, gauge.pacing.budget);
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
