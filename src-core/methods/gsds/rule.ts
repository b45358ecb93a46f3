import { Z_ABOVE_BOUNDARY, Z_BELOW_FUTILITY } from '../../design/grounds.ts';
import { Stages } from '../../design/staged/stages.ts';
import type { ZBoundaries } from '../../model/types.ts';
import { only, sumOver, without, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { bestFirst } from '../../setting/populations.ts';
import type { Trial } from '../../trial/trial.ts';
import { boundariesOfGsds, gsdsPlan } from './boundaries.ts';
import type { GsdsDesign } from './design.ts';
import { BELOW_THRESHOLD } from './grounds.ts';

/** Selects subgroups once, at the first look, then tests them pooled (Magnusson and Turnbull, 2013). */
export class GsdsRule {
  private readonly ordered: boolean;
  private readonly bestFirst: number[];
  /** Each subgroup's planned share of the first stage. */
  private readonly firstStage: number[];
  readonly assumedVariance: number[] | null;
  protected readonly stages: Stages;
  protected readonly boundaries: ZBoundaries;
  protected look = 0;
  protected z = NaN;

  constructor(plan: Plan, design: GsdsDesign) {
    this.ordered = design.selection === 'ordered';
    this.bestFirst = bestFirst(plan);
    this.firstStage = gsdsPlan(plan, design).prevalences;
    this.assumedVariance = design.variance === 'assumed' ? plan.assumedVariance : null;
    this.stages = new Stages(plan, design);
    this.boundaries = boundariesOfGsds(plan, design);
  }

  /**
   * Stages are combined with their planned information as weights. That is the cumulative z when all goes to plan, and
   * keeps its null distribution when delay, dropout or the timing of a look change a stage's size.
   */
  run(trial: Trial): void {
    const { stages, assumedVariance } = this;
    const { futility, efficacy } = this.boundaries;
    let reached = stages.reach(trial, 0);
    this.look = 0;
    this.z = NaN;
    trial.recorder?.look();
    trial.drop(without(trial.active, this.select(trial)), BELOW_THRESHOLD);
    if (trial.active === 0) return;

    let information = stages.fractions[0]! * sumOver(trial.active, this.firstStage);
    this.z = trial.stage.z(trial.active, assumedVariance);
    let score = Math.sqrt(information) * this.z;
    trial.recorder?.refresh();
    if (this.z > efficacy[0]!) trial.claim(trial.active, Z_ABOVE_BOUNDARY);

    while (trial.active !== 0 && reached < stages.lastLook) {
      reached = stages.reach(trial, reached + 1);
      const weight = stages.fractions[reached]! - stages.fractions[this.look]!;
      this.look = reached;
      information += weight;
      score += Math.sqrt(weight) * trial.stage.z(trial.active, assumedVariance);
      this.z = score / Math.sqrt(information);
      trial.recorder?.look();
      if (this.z > efficacy[reached]!) trial.claim(trial.active, Z_ABOVE_BOUNDARY);
      else if (reached < stages.lastLook && this.z < futility[reached]!) trial.drop(trial.active, Z_BELOW_FUTILITY);
    }
  }

  /** Each subgroup above the threshold and, in order, all that are more promising than it. */
  private select({ strata }: Trial): SubgroupSet {
    let kept = 0;
    let soFar = 0;
    for (const group of this.bestFirst) {
      soFar |= only(group);
      if (strata.z(only(group), this.assumedVariance) > this.boundaries.futility[0]!)
        kept |= this.ordered ? soFar : only(group);
    }
    return kept;
  }
}
