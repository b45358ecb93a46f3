import { RepeatedInterval } from '../../design/estimation/repeated-interval.ts';
import { efficacyOf } from '../../design/staged/options.ts';
import type { SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Trial } from '../../trial/trial.ts';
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

  /** For the set that a trial kept. As in the rule, the first look made counts as the first planned. */
  after(trial: Trial, set: SubgroupSet): RepeatedInterval {
    const { looks } = this.design;
    const stages = [{ data: trial.stages[0]!.data, weight: looks[0]!, share: 1 / this.sets }];
    let before = 0;
    for (let stage = 1; stage < trial.stagesDone; stage++) {
      const { data, look } = trial.stages[stage]!;
      stages.push({ data, weight: looks[look]! - looks[before]!, share: 1 });
      before = look;
    }
    return new RepeatedInterval(set, stages, this.boundaries[before]!);
  }
}
