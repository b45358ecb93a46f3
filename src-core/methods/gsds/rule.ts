import { Z_ABOVE_BOUNDARY, Z_BELOW_FUTILITY } from '../../design/grounds.ts';
import { membersOf, only, sumOver, without, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { bestFirst } from '../../setting/populations.ts';
import type { Trial } from '../../trial/trial.ts';
import { boundariesOfGsds, efficacyAfter, gsdsPlan, isBinding } from './boundaries.ts';
import { assumesVariance, type GsdsDesign } from './design.ts';
import { BELOW_THRESHOLD } from './grounds.ts';

/** Selects subgroups once, at the first look, then tests them pooled (Magnusson and Turnbull, 2013). */
export class GsdsRule {
  private readonly plan: Plan;
  protected readonly design: GsdsDesign;
  private readonly bestFirst: number[];
  /** Each subgroup's planned share of the first stage. */
  protected readonly firstStage: number[];
  /** By the set of looks made. */
  private readonly efficacy: number[] = [];
  protected readonly futility: number[];
  readonly assumedVariance: number[] | null;

  private made = 0;
  private information = 0;
  private score = 0;
  protected z = NaN;
  observedBoundary = Infinity;

  constructor(plan: Plan, design: GsdsDesign) {
    this.plan = plan;
    this.design = design;
    this.bestFirst = bestFirst(plan);
    this.firstStage = gsdsPlan(plan, design).prevalences;
    this.futility = boundariesOfGsds(plan, design).futility;
    this.assumedVariance = assumesVariance(plan, design) ? plan.assumedVariance : null;
  }

  start(): void {
    this.made = this.information = this.score = 0;
    this.z = NaN;
  }

  /**
   * Stages are combined with their planned information as weights. That is the cumulative z when all goes to plan, and
   * keeps its null distribution when delay, dropout or the timing of a look change a stage's size.
   */
  step(trial: Trial): void {
    const { plan, design } = this;
    const { look } = trial;
    const stops = !trial.ignoresFutility || isBinding(design);
    const before = this.made;
    this.made |= only(look.number);
    this.observedBoundary = this.efficacy[this.made] ??= efficacyAfter(
      plan,
      design,
      [...membersOf(before)],
      look.number,
    );

    let weight = look.growthOf(design.looks);
    if (!look.previous) {
      trial.recorder?.look();
      const kept = this.select(trial);
      if (kept !== 0 || stops) trial.drop(without(trial.active, kept), BELOW_THRESHOLD);
      if (trial.active === 0) return;
      weight *= sumOver(trial.active, this.firstStage);
    }
    const z = look.stage.z(trial.active, this.assumedVariance);
    this.information += weight;
    this.score += Math.sqrt(weight) * z;
    this.z = look.previous ? this.score / Math.sqrt(this.information) : z;
    if (look.previous) trial.recorder?.look();
    else trial.recorder?.refresh();

    if (this.z > this.observedBoundary) trial.claim(trial.active, Z_ABOVE_BOUNDARY);
    else if (stops && look.previous && !look.last && this.z < this.futility[look.number]!)
      trial.drop(trial.active, Z_BELOW_FUTILITY);
  }

  /** Each subgroup above the threshold and, in order, all that are more promising than it. */
  private select({ strata }: Trial): SubgroupSet {
    let kept = 0;
    let soFar = 0;
    for (const group of this.bestFirst) {
      soFar |= only(group);
      if (strata.z(only(group), this.assumedVariance) > this.futility[0]!)
        kept |= this.design.selection === 'ordered' ? soFar : only(group);
    }
    return kept;
  }
}
