import { around, type Interval } from '../../design/estimation/interval.ts';
import { BoundaryFamily } from '../../design/monitored/gauge.ts';
import type { MonitoredProcedure } from '../../design/procedure.ts';
import { lowest, sizeOf, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import { studyHypotheses } from '../../setting/hypothesis.ts';
import type { Evidence } from '../../trial/monitored/cohort.ts';
import { nextInSchedule } from '../../trial/schedule.ts';
import type { PooledTrack, Track } from '../../trial/track.ts';
import type { Trial } from '../../trial/trial.ts';
import { ConductedAdagcpi } from './conduct.ts';
import { levelOfPopulation, sharingOfInterval } from './design.ts';

/** The rule, with its intervals and what a replay shows of it. */
export class Adagcpi extends ConductedAdagcpi implements MonitoredProcedure {
  readonly monitored = true;
  readonly pools = true;
  readonly hypotheses = studyHypotheses(this.plan);
  private readonly simultaneous = new BoundaryFamily((size) =>
    this.gauge.boundary(levelOfPopulation(this.plan, sharingOfInterval(this.design), size)),
  );

  enrolNext({ cohort, active }: Trial<Evidence>, unit: number): number {
    return nextInSchedule(this.plan, cohort.enrolled, active, unit);
  }

  blocksPerLook({ active }: Trial<Evidence>): number {
    return sizeOf(active);
  }

  covers({ cohort }: Trial<Evidence>, set: SubgroupSet, error: number, selected: boolean): boolean {
    const { gauge } = this;
    const margin = selected
      ? gauge.pooledMargin(this.simultaneous.of(sizeOf(set)), cohort, set)
      : gauge.margin(gauge.plain, cohort, lowest(set));
    return Math.abs(error) <= margin;
  }

  claimInterval({ cohort, strata }: Trial<Evidence>, set: SubgroupSet): Interval {
    return around(strata.estimate(set), this.gauge.pooledMargin(this.simultaneous.of(sizeOf(set)), cohort, set));
  }

  track({ cohort }: Trial<Evidence>, group: number): Track {
    return this.gauge.track(cohort, group, null);
  }

  pooledTrack({ cohort, active }: Trial<Evidence>): PooledTrack {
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
