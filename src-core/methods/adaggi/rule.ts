import type { Boundary } from '../../bounds/curves.ts';
import { ESTIMATE_PAST_BOUNDARY, RELEVANT_EFFECT_RULED_OUT } from '../../design/grounds.ts';
import { BoundaryFamily, Gauge } from '../../design/monitored/gauge.ts';
import { initialPatients } from '../../design/monitored/options.ts';
import type { Recruiter } from '../../design/monitored/pacing.ts';
import { membersOf, only, setOf, sizeOf, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { MonitoredCohort } from '../../trial/monitored/cohort.ts';
import type { MonitoredTrial } from '../../trial/trial.ts';
import { levelOfSubgroup, type AdaggiDesign } from './design.ts';
import { Sampler, spreadsEnrolment } from './sampling.ts';

/** Tests each subgroup alone, and steers enrolment to those nearest a claim (Curth et al., 2023, Algorithm 1). */
export class AdaggiRule implements Recruiter {
  protected readonly plan: Plan;
  protected readonly design: AdaggiDesign;
  protected readonly gauge: Gauge;
  protected readonly sampler: Sampler;
  protected efficacy: Boundary;
  /** By the number of subgroups claimed so far. */
  private readonly efficacies: BoundaryFamily;
  private readonly initial: number;
  private readonly spreads: boolean;

  constructor(plan: Plan, design: AdaggiDesign) {
    const gauge = new Gauge(plan, design);
    this.plan = plan;
    this.design = design;
    this.gauge = gauge;
    this.sampler = new Sampler(plan, design.sampling, gauge);
    this.efficacies = new BoundaryFamily((claims) =>
      gauge.boundary(gauge.nominalLevel(levelOfSubgroup(plan, design, claims), false, plan.groups === 1)),
    );
    this.efficacy = this.efficacies.of(0);
    this.initial = initialPatients(plan, design);
    this.spreads = spreadsEnrolment(plan, design);
  }

  run(trial: MonitoredTrial): void {
    const { cohort } = trial;
    const { pacing } = this.gauge;
    this.efficacy = this.efficacies.of(0);
    this.sampler.start();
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

  /** As published: a block from the subgroup that the sampling rule picks, on all outcomes so far. */
  protected enrolPicks(trial: MonitoredTrial): void {
    this.sampler.enrolPicks(trial, this.gauge.pacing.budget);
  }

  /** At the start, and where patients enter before the outcomes of those ahead of them are looked at. */
  choose(trial: MonitoredTrial): number {
    const { total, unit } = trial.cohort;
    if (total < this.initial) return Math.floor(total / this.plan.blockSize) % this.plan.groups;
    return this.sampler.spread(trial, (total - this.initial) / unit);
  }

  /** Only a subgroup with new evidence can have reached a boundary. A claim comes before a removal. */
  private look(trial: MonitoredTrial): void {
    const { cohort } = trial;
    const { gauge } = this;
    cohort.clock?.look();
    trial.recorder?.look();
    let proved = 0;
    let futile = 0;
    for (const group of membersOf(cohort.changed & trial.active)) {
      const information = gauge.information(cohort, group);
      if (this.isProved(cohort, group, information)) proved |= only(group);
      else if (gauge.isFutile(cohort, group, information)) futile |= only(group);
      this.sampler.update(cohort, group, information);
    }
    cohort.changed = 0;
    if (proved !== 0) this.claim(trial, proved);
    if (futile !== 0)
      for (const group of membersOf(futile & trial.active)) trial.drop(only(group), RELEVANT_EFFECT_RULED_OUT);
  }

  /** S > r. */
  private isProved(cohort: MonitoredCohort, group: number, information: number): boolean {
    return cohort.sum[group]! > this.gauge.radius(this.efficacy, group, information);
  }

  /** Under Holm's procedure a claim lowers the boundary of the others, which are then tested again on the same data. */
  private claim(trial: MonitoredTrial, proved: SubgroupSet): void {
    const { cohort } = trial;
    for (const group of membersOf(proved)) trial.claim(only(group), ESTIMATE_PAST_BOUNDARY);
    if (this.design.multiplicity !== 'holm' || trial.active === 0) return;
    this.efficacy = this.efficacies.of(sizeOf(trial.claimed));
    trial.recorder?.refresh();
    const next = membersOf(trial.active).filter((group) =>
      this.isProved(cohort, group, this.gauge.information(cohort, group)),
    );
    if (next.length > 0) this.claim(trial, setOf(next));
  }
}
