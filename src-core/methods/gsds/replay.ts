import type { Interval } from '../../design/estimation/interval.ts';
import type { Procedure } from '../../design/method.ts';
import { estimateOnly, zTrack } from '../../design/staged/tracks.ts';
import { only, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { PooledTrack, Track } from '../../trial/track.ts';
import type { Trial } from '../../trial/trial.ts';
import type { GsdsDesign } from './design.ts';
import { GsdsInterval } from './interval.ts';
import { GsdsRule } from './rule.ts';

/** The rule, with its interval and what a replay shows of it. */
export class Gsds extends GsdsRule implements Procedure {
  readonly pools = true;
  private readonly interval: GsdsInterval;

  constructor(plan: Plan, design: GsdsDesign) {
    super(plan, design);
    this.interval = new GsdsInterval(plan, design);
  }

  claimInterval(trial: Trial, set: SubgroupSet): Interval {
    return this.interval.after(trial, set);
  }

  track({ strata }: Trial, group: number): Track {
    if (this.look > 0) return estimateOnly(strata, group);
    const z = strata.z(only(group), this.assumedVariance);
    return zTrack(strata, only(group), this.assumedVariance, [z, NaN, this.boundaries.futility[0]!]);
  }

  pooledTrack({ strata, active }: Trial): PooledTrack | null {
    if (Number.isNaN(this.z)) return null;
    const { look, boundaries, z } = this;
    const futility = look > 0 && look < this.stages.lastLook ? boundaries.futility[look]! : NaN;
    return { set: active, ...zTrack(strata, active, this.assumedVariance, [z, boundaries.efficacy[look]!, futility]) };
  }
}
