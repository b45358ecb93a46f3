import type { Procedure } from '../../design/method.ts';
import { membersOf, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { MonitoredCohort } from '../../trial/monitored/cohort.ts';
import type { Track } from '../../trial/track.ts';
import type { MonitoredTrial } from '../../trial/trial.ts';
import { CoastingAdaggi } from './coasting.ts';

/** The rule, with its intervals and what a replay shows of it. */
export class Adaggi extends CoastingAdaggi implements Procedure<MonitoredCohort> {
  readonly monitored = true;
  readonly pools = false;
  private readonly simultaneous = this.gauge.boundary(this.plan.alpha / this.plan.groups);

  /** The interval of a subpopulation is the prevalence-weighted mean of its subgroups' simultaneous intervals. */
  covers({ cohort }: MonitoredTrial, set: SubgroupSet, error: number, selected: boolean): boolean {
    const { gauge, plan } = this;
    let margin = 0;
    for (const group of membersOf(set)) {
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
