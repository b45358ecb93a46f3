import { Z_ABOVE_BOUNDARY, Z_BELOW_FUTILITY } from '../../design/grounds.ts';
import type { Procedure } from '../../design/method.ts';
import { Stages } from '../../design/staged/stages.ts';
import { estimateOnly, zTrack } from '../../design/staged/tracks.ts';
import type { ZBoundaries } from '../../model/types.ts';
import { firstSubgroups, sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Track } from '../../trial/track.ts';
import type { PooledTrack } from '../../trial/track.ts';
import type { Trial } from '../../trial/trial.ts';
import { boundariesOfGsds, gsdsPlan } from './boundaries.ts';
import type { GsdsDesign } from './design.ts';
import { BELOW_THRESHOLD } from './grounds.ts';

/** Selects subgroups once, at the first look, then tests them pooled (Magnusson and Turnbull, 2013). */
export class Gsds implements Procedure {
  readonly pools = true;
  private readonly plan: Plan;
  private readonly ordered: boolean;
  private readonly assumed: number[] | null;
  private readonly stages: Stages;
  private readonly boundaries: ZBoundaries;
  /** Each subgroup's planned share of the first stage. */
  private readonly firstStage: number[];
  private look = 0;
  private z = NaN;

  constructor(plan: Plan, design: GsdsDesign) {
    this.plan = plan;
    this.ordered = design.selection === 'ordered';
    this.assumed = design.variance === 'assumed' ? plan.assumedVariance : null;
    this.stages = new Stages(plan, design);
    this.boundaries = boundariesOfGsds(plan, design);
    this.firstStage = gsdsPlan(plan, design).prevalences;
  }

  /**
   * Stages are combined with their planned information as weights. That is the cumulative z when all goes to plan, and
   * keeps its null distribution when delay or dropout change a stage's size.
   */
  run(trial: Trial): void {
    const { stages } = this;
    const { futility, efficacy } = this.boundaries;
    let reached = stages.reach(trial, 0);
    this.look = 0;
    this.z = NaN;
    trial.recorder?.look();
    trial.drop(trial.active & ~this.select(trial), BELOW_THRESHOLD);
    if (trial.active === 0) return;

    let information = stages.fractions[0]! * sumOver(trial.active, this.firstStage);
    this.z = trial.stage.z(trial.active, this.assumed);
    let score = Math.sqrt(information) * this.z;
    trial.recorder?.refresh();
    if (this.z > efficacy[0]!) trial.claim(trial.active, Z_ABOVE_BOUNDARY);

    while (trial.active !== 0 && reached < stages.lastLook) {
      reached = stages.reach(trial, this.look + 1);
      const weight = stages.fractions[reached]! - stages.fractions[this.look]!;
      this.look = reached;
      information += weight;
      score += Math.sqrt(weight) * trial.stage.z(trial.active, this.assumed);
      this.z = score / Math.sqrt(information);
      trial.recorder?.look();
      if (this.z > efficacy[reached]!) trial.claim(trial.active, Z_ABOVE_BOUNDARY);
      else if (reached < stages.lastLook && this.z < futility[reached]!) trial.drop(trial.active, Z_BELOW_FUTILITY);
    }
  }

  private select({ strata }: Trial): SubgroupSet {
    let kept = 0;
    for (let group = 0; group < this.plan.groups; group++) {
      if (strata.z(1 << group, this.assumed) > this.boundaries.futility[0]!)
        kept |= this.ordered ? firstSubgroups(group + 1) : 1 << group;
    }
    return kept;
  }

  track({ strata }: Trial, group: number): Track {
    if (this.look > 0) return estimateOnly(strata, group);
    return zTrack(strata, 1 << group, this.assumed, [
      strata.z(1 << group, this.assumed),
      NaN,
      this.boundaries.futility[0]!,
    ]);
  }

  pooledTrack({ strata, active }: Trial): PooledTrack | null {
    if (Number.isNaN(this.z)) return null;
    const { look, boundaries } = this;
    const futility = look > 0 && look < this.stages.lastLook ? boundaries.futility[look]! : NaN;
    return { set: active, ...zTrack(strata, active, this.assumed, [this.z, boundaries.efficacy[look]!, futility]) };
  }
}
