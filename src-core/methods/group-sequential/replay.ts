import { studentised, type Interval } from '../../design/estimation/interval.ts';
import type { PlannedProcedure } from '../../design/procedure.ts';
import { estimateOnly, trackWithFutility } from '../../design/staged/tracks.ts';
import type { SubgroupSet } from '../../numerics/sets.ts';
import { onMainEndpoint, type Hypothesis } from '../../setting/hypothesis.ts';
import type { Plan } from '../../setting/plan.ts';
import type { PooledTrack, Track } from '../../trial/track.ts';
import type { Trial } from '../../trial/trial.ts';
import { asSequential, type AllComersDesign } from './design.ts';
import { AllComersRule } from './rule.ts';

/** The rule, with its interval and what a replay shows of it. */
export class AllComers extends AllComersRule implements PlannedProcedure {
  readonly pools = true;
  readonly hypotheses: Hypothesis[];

  constructor(plan: Plan, design: AllComersDesign) {
    super(plan, asSequential(design));
    this.hypotheses = onMainEndpoint([plan.everyone]);
  }

  get observedBoundary(): number {
    return this.boundary;
  }

  /** The repeated confidence interval (Jennison and Turnbull, 1989); with one look, the usual interval. */
  covers({ strata }: Trial, set: SubgroupSet, error: number): boolean {
    return strata.covers(set, error, strata.standardError(set), this.intervalZ);
  }

  claimInterval({ strata }: Trial, set: SubgroupSet): Interval {
    return studentised(strata, set, this.intervalZ);
  }

  track({ strata }: Trial, group: number): Track {
    return estimateOnly(strata, group);
  }

  pooledTrack({ active, look }: Trial): PooledTrack {
    return { set: active, ...trackWithFutility(look, active, this.boundary, this.futility) };
  }
}
