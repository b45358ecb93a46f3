import type { Boundary } from '../../bounds/curves.ts';
import { around, type Interval } from '../../design/estimation/interval.ts';
import type { MonitoredProcedure } from '../../design/procedure.ts';
import { membersOf, only, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import { onMainEndpoint } from '../../setting/hypothesis.ts';
import type { Evidence } from '../../trial/monitored/cohort.ts';
import type { Track } from '../../trial/track.ts';
import type { Trial } from '../../trial/trial.ts';
import { ConductedAdaggi } from './conduct.ts';

/** The rule, with its intervals and what a replay shows of it. */
export class Adaggi extends ConductedAdaggi implements MonitoredProcedure {
  readonly monitored = true;
  readonly pools = false;
  readonly hypotheses = onMainEndpoint(membersOf(this.plan.everyone).map(only));
  private readonly simultaneous = this.gauge.boundary(this.plan.alpha / this.plan.groups);

  blocksPerLook(): number {
    return this.design.sampling === 'lucb' ? 2 : 1;
  }

  /** The interval of a subpopulation is the prevalence-weighted mean of its subgroups' intervals. */
  private margin(boundary: Boundary, cohort: Evidence, set: SubgroupSet): number {
    const { gauge, plan } = this;
    let margin = 0;
    for (const group of membersOf(set)) margin += plan.prevalence[group]! * gauge.margin(boundary, cohort, group);
    return margin / sumOver(set, plan.prevalence);
  }

  covers({ cohort }: Trial<Evidence>, set: SubgroupSet, error: number, selected: boolean): boolean {
    return Math.abs(error) <= this.margin(selected ? this.simultaneous : this.gauge.plain, cohort, set);
  }

  claimInterval({ cohort, strata }: Trial<Evidence>, set: SubgroupSet): Interval {
    const { prevalence } = this.plan;
    let sum = 0;
    for (const group of membersOf(set)) sum += prevalence[group]! * strata.estimate(only(group));
    return around(sum / sumOver(set, prevalence), this.margin(this.simultaneous, cohort, set));
  }

  track({ cohort }: Trial<Evidence>, group: number): Track {
    return this.gauge.track(cohort, group, this.efficacy);
  }

  pooledTrack(): null {
    return null;
  }
}
