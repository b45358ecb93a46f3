import type { Interval } from '../../design/estimation/interval.ts';
import type { PlannedProcedure } from '../../design/procedure.ts';
import { estimateOnly, zTrack } from '../../design/staged/tracks.ts';
import { only, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import { studyHypotheses, type Hypothesis } from '../../setting/hypothesis.ts';
import type { Plan } from '../../setting/plan.ts';
import type { PooledTrack, Track } from '../../trial/track.ts';
import type { Trial } from '../../trial/trial.ts';
import type { GsdsDesign } from './design.ts';
import { GsdsInterval } from './interval.ts';
import { GsdsRule } from './rule.ts';

/** The rule, with its interval and what a replay shows of it. */
export class Gsds extends GsdsRule implements PlannedProcedure {
  readonly pools = true;
  readonly intervalNeedsClaim = true;
  readonly hypotheses: Hypothesis[];
  private readonly interval: GsdsInterval;

  constructor(plan: Plan, design: GsdsDesign) {
    super(plan, design);
    this.hypotheses = studyHypotheses(plan);
    this.interval = new GsdsInterval(plan, design);
  }

  claimInterval(trial: Trial, set: SubgroupSet): Interval {
    return this.interval.after(trial.look, set);
  }

  /** The first stage has only the share of those that it kept. */
  stageTimes({ look, active }: Trial): number[] {
    const { looks } = this.design;
    return looks.map((time) => time - looks[look.history[0]!.number]! * (1 - sumOver(active, this.firstStage)));
  }

  track({ strata, look }: Trial, group: number): Track {
    if (look.previous) return estimateOnly(strata, group);
    const z = strata.z(only(group), this.assumedVariance);
    return zTrack(strata, only(group), this.assumedVariance, [z, NaN, this.futility[0]!]);
  }

  pooledTrack({ strata, active, look }: Trial): PooledTrack | null {
    if (Number.isNaN(this.z)) return null;
    const futility = look.previous && !look.last ? this.futility[look.number]! : NaN;
    return { set: active, ...zTrack(strata, active, this.assumedVariance, [this.z, this.observedBoundary, futility]) };
  }
}
