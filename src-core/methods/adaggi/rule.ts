import type { Boundary } from '../../bounds/curves.ts';
import { ESTIMATE_PAST_BOUNDARY, RELEVANT_EFFECT_RULED_OUT } from '../../design/grounds.ts';
import { BoundaryFamily, Gauge } from '../../design/monitored/gauge.ts';
import { membersOf, only, setOf, sizeOf, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Evidence } from '../../trial/monitored/cohort.ts';
import type { Trial } from '../../trial/trial.ts';
import { levelOfSubgroup, type AdaggiDesign } from './design.ts';
import { Sampler } from './sampling.ts';

/** Tests each subgroup alone, and steers enrolment to those nearest a claim (Curth et al., 2023, Algorithm 1). */
export class AdaggiRule {
  protected readonly plan: Plan;
  protected readonly design: AdaggiDesign;
  protected readonly gauge: Gauge;
  protected readonly sampler: Sampler;
  protected efficacy: Boundary;
  /** By the number of subgroups claimed so far. */
  private readonly efficacies: BoundaryFamily;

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
  }

  start(): void {
    this.efficacy = this.efficacies.of(0);
    this.sampler.start();
  }

  /** Only a subgroup with new evidence can have reached a boundary. A claim comes before a removal. */
  step(trial: Trial<Evidence>): void {
    const { cohort } = trial;
    const { gauge } = this;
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
    if (futile !== 0 && !trial.ignoresFutility)
      for (const group of membersOf(futile & trial.active)) trial.drop(only(group), RELEVANT_EFFECT_RULED_OUT);
  }

  /** S > r. */
  private isProved(cohort: Evidence, group: number, information: number): boolean {
    return cohort.sum[group]! > this.gauge.radius(this.efficacy, group, information);
  }

  /** Under Holm's procedure a claim lowers the boundary of the others, which are then tested again on the same data. */
  private claim(trial: Trial<Evidence>, proved: SubgroupSet): void {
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
