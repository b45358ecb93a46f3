import { RepeatedInterval } from '../../design/estimation/repeated-interval.ts';
import { efficacyOf } from '../../design/staged/options.ts';
import type { SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Look } from '../../trial/look.ts';
import type { GsdsDesign } from './design.ts';

/** The design's own boundaries hold only if nobody benefits, so its interval rests on a combination test. */
export class GsdsInterval {
  /** How many sets can be kept. */
  readonly sets: number;
  private readonly plan: Plan;
  private readonly design: GsdsDesign;
  private known: number[] | undefined;

  constructor(plan: Plan, design: GsdsDesign) {
    this.plan = plan;
    this.design = design;
    this.sets = design.selection === 'ordered' ? plan.groups : 2 ** plan.groups - 1;
  }

  /** Those of one z statistic without futility. */
  get boundaries(): number[] {
    return (this.known ??= efficacyOf(this.plan, this.design));
  }

  /** For the set that a trial kept, at its last look. */
  after(last: Look, set: SubgroupSet): RepeatedInterval {
    const stages = last.history.map((look) => ({
      data: look.stage,
      weight: look.growthOf(this.design.looks),
      share: look.previous ? 1 : 1 / this.sets,
    }));
    return new RepeatedInterval(set, stages, this.boundaries[last.number]!);
  }
}
