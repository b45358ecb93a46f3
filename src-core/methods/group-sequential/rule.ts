import { Z_ABOVE_BOUNDARY } from '../../design/grounds.ts';
import { Futility } from '../../design/staged/futility.ts';
import { Stages } from '../../design/staged/stages.ts';
import { futilityGround } from '../../design/staged/tracks.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Trial } from '../../trial/trial.ts';
import { allComersBoundaries, binds, type GroupSequentialDesign } from './design.ts';
import { efficacyFor, type Efficacy } from './efficacy.ts';

/** Enrols everyone, and tests the full population at each look. */
export class AllComersRule {
  private readonly stages: Stages;
  private readonly efficacy: Efficacy;
  protected readonly futility: Futility;
  protected look = 0;
  protected boundary = Infinity;
  /** The same, were futility not binding: an interval must hold for effects at which futility stops are rare. */
  private readonly unbound: Efficacy;
  protected intervalZ = Infinity;

  constructor(plan: Plan, design: GroupSequentialDesign) {
    const boundaries = allComersBoundaries(plan, design);
    this.stages = new Stages(plan, design);
    this.efficacy = efficacyFor(plan, design, binds(design) ? boundaries.futility.slice(0, -1) : []);
    this.unbound = efficacyFor(plan, design, []);
    this.futility = new Futility(plan, design, boundaries);
  }

  run(trial: Trial): void {
    const { stages, efficacy, unbound, futility } = this;
    const { strata, cohort, active: everyone } = trial;
    efficacy.start();
    unbound.start();
    for (let next = 0; next <= stages.lastLook && trial.active !== 0; next = this.look + 1) {
      this.look = stages.reach(trial, next);
      const outcomes = cohort.outcomesIn(everyone);
      this.boundary = efficacy.boundary(this.look, outcomes);
      this.intervalZ = unbound.boundary(this.look, outcomes);
      const z = strata.z(everyone);
      trial.recorder?.look();
      if (z > this.boundary) trial.claim(everyone, Z_ABOVE_BOUNDARY);
      else if (futility.holds(this.look, strata, everyone, z)) trial.drop(everyone, futilityGround(futility));
    }
  }
}
