import { around, type Interval } from '../../design/estimation/interval.ts';
import type { Procedure } from '../../design/method.ts';
import { BoundaryFamily } from '../../design/monitored/gauge.ts';
import { lowest, sizeOf, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { MonitoredCohort } from '../../trial/monitored/cohort.ts';
import type { PooledTrack, Track } from '../../trial/track.ts';
import type { MonitoredTrial } from '../../trial/trial.ts';
import { CoastingAdagcpi } from './coasting.ts';
import { levelOfPopulation, sharingOfInterval } from './design.ts';

/** The rule, with its intervals and what a replay shows of it. */
export class Adagcpi extends CoastingAdagcpi implements Procedure<MonitoredCohort> {
  readonly monitored = true;
  readonly pools = true;
  private readonly simultaneous = new BoundaryFamily((size) =>
    this.gauge.boundary(levelOfPopulation(this.plan, sharingOfInterval(this.design), size)),
  );

  covers({ cohort }: MonitoredTrial, set: SubgroupSet, error: number, selected: boolean): boolean {
    const { gauge } = this;
    const margin = selected
      ? gauge.pooledMargin(this.simultaneous.of(sizeOf(set)), cohort, set)
      : gauge.margin(gauge.plain, cohort, lowest(set));
    return Math.abs(error) <= margin;
  }

  claimInterval({ cohort, strata }: MonitoredTrial, set: SubgroupSet): Interval {
    return around(strata.estimate(set), this.gauge.pooledMargin(this.simultaneous.of(sizeOf(set)), cohort, set));
  }

  track({ cohort }: MonitoredTrial, group: number): Track {
    return this.gauge.track(cohort, group, null);
  }

  pooledTrack({ cohort, active }: MonitoredTrial): PooledTrack {
    const { gauge } = this;
    return {
      set: active,
      estimate: sumOver(active, cohort.sum) / sumOver(active, cohort.size),
      efficacy: gauge.pooledMargin(this.boundaries.efficacy.of(sizeOf(active)), cohort, active),
      futility:
        this.design.removal !== 'subgroup'
          ? this.plan.minBenefit - gauge.pooledMargin(gauge.futility, cohort, active)
          : NaN,
    };
  }
}
