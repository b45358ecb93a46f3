import type { Boundary } from '../../bounds/curves.ts';
import { ESTIMATE_PAST_BOUNDARY, RELEVANT_EFFECT_RULED_OUT } from '../../design/grounds.ts';
import type { Procedure } from '../../design/method.ts';
import { coastingCohort } from '../../design/monitored/coasting.ts';
import { BoundaryFamily, Gauge } from '../../design/monitored/gauge.ts';
import { initialPatients } from '../../design/monitored/options.ts';
import type { Recruiter } from '../../design/monitored/pacing.ts';
import { lowest, sizeOf, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { MonitoredCohort } from '../../trial/monitored/cohort.ts';
import type { Track } from '../../trial/track.ts';
import type { MonitoredTrial } from '../../trial/trial.ts';
import type { AdaggiDesign } from './design.ts';
import { levelOfSubgroup } from './design.ts';
import { Sampler, spreadsEnrolment } from './sampling.ts';

/** Tests each subgroup alone, and steers enrolment to those nearest a claim (Curth et al., 2023, Algorithm 1). */
export class Adaggi implements Procedure<MonitoredCohort>, Recruiter {
  readonly monitored = true;
  readonly pools = false;
  private readonly plan: Plan;
  private readonly design: AdaggiDesign;
  private readonly gauge: Gauge;
  private readonly sampler: Sampler;
  /** By the number of subgroups claimed so far. */
  private readonly efficacies: BoundaryFamily;
  private efficacy: Boundary;
  private readonly simultaneous: Boundary;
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
    this.simultaneous = gauge.boundary(plan.alpha / plan.groups);
    this.initial = initialPatients(plan, design);
    this.spreads = spreadsEnrolment(plan, design);
  }

  run(trial: MonitoredTrial): void {
    const { cohort } = trial;
    const { pacing } = this.gauge;
    this.efficacy = this.efficacies.of(0);
    this.sampler.start();
    const coasting = this.sampler.canCoast ? coastingCohort(trial) : null;
    pacing.enrolUpTo(pacing.firstLook, trial, this);
    this.look(trial);
    while (!this.spreads && trial.active !== 0 && pacing.isEnrolling(trial)) {
      const before = cohort.total;
      if (coasting) this.sampler.coast(trial, coasting, this.efficacy);
      else this.sampler.enrolPicks(trial, pacing.budget);
      if (cohort.total > before) this.look(trial);
    }
    while (trial.active !== 0 && pacing.advance(trial, this, cohort.unit)) this.look(trial);
    cohort.summarise(trial.strata);
  }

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
    for (let rest = cohort.changed & trial.active; rest !== 0; rest &= rest - 1) {
      const group = lowest(rest);
      const information = gauge.information(cohort, group);
      if (cohort.sum[group]! > gauge.radius(this.efficacy, group, information)) proved |= 1 << group;
      else if (gauge.isFutile(cohort, group, information)) futile |= 1 << group;
      this.sampler.update(cohort, group, information);
    }
    cohort.changed = 0;
    if ((proved | futile) !== 0) this.decide(trial, proved, futile);
  }

  /** Each claim may lower the boundary of the others, which are then tested again on the same data. */
  private decide(trial: MonitoredTrial, provedAtFirst: SubgroupSet, futile: SubgroupSet): void {
    const { cohort } = trial;
    const { gauge } = this;
    for (let proved = provedAtFirst; proved !== 0;) {
      for (; proved !== 0; proved &= proved - 1) trial.claim(proved & -proved, ESTIMATE_PAST_BOUNDARY);
      if (this.design.multiplicity !== 'holm' || trial.active === 0) break;
      this.efficacy = this.efficacies.of(sizeOf(trial.claimed));
      trial.recorder?.refresh();
      for (let rest = trial.active; rest !== 0; rest &= rest - 1) {
        const group = lowest(rest);
        if (cohort.sum[group]! > gauge.radius(this.efficacy, group, gauge.information(cohort, group)))
          proved |= 1 << group;
      }
    }
    for (let rest = futile & trial.active; rest !== 0; rest &= rest - 1)
      trial.drop(rest & -rest, RELEVANT_EFFECT_RULED_OUT);
  }

  /** The interval of a subpopulation is the prevalence-weighted mean of its subgroups' simultaneous intervals. */
  covers({ cohort }: MonitoredTrial, set: SubgroupSet, error: number, selected: boolean): boolean {
    const { gauge, plan } = this;
    let margin = 0;
    for (let rest = set; rest !== 0; rest &= rest - 1) {
      const group = lowest(rest);
      margin += plan.prevalence[group]! * gauge.margin(selected ? this.simultaneous : gauge.plain, cohort, group);
    }
    return Math.abs(error) <= margin / sumOver(set, plan.prevalence);
  }

  track({ cohort }: MonitoredTrial, group: number): Track {
    return this.gauge.track(cohort, group, this.efficacy);
  }

  pooledTrack(): null {
    return null;
  }
}
