import { Z_ABOVE_BOUNDARY } from '../../design/grounds.ts';
import { Rulebook } from '../../design/rules/rulebook.ts';
import type { Threshold } from '../../design/rules/threshold.ts';
import { futilityOf } from '../../design/staged/futility.ts';
import { futilityGround } from '../../design/staged/tracks.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Trial } from '../../trial/trial.ts';
import { allComersBoundaries, binds, type GroupSequentialDesign } from './design.ts';
import { efficacyFor, type Efficacy } from './efficacy.ts';

/** Enrols everyone, and tests the full population at each look. */
export class AllComersRule {
  private readonly efficacy: Efficacy;
  protected readonly futility: Threshold;
  private readonly rules: Rulebook;
  private readonly binding: boolean;
  protected boundary = Infinity;
  /** The same, were futility not binding: an interval must hold for effects at which futility stops are rare. */
  private readonly unbound: Efficacy;
  protected intervalZ = Infinity;

  constructor(plan: Plan, design: GroupSequentialDesign) {
    const boundaries = allComersBoundaries(plan, design);
    this.binding = binds(design);
    this.efficacy = efficacyFor(plan, design, this.binding ? boundaries.futility.slice(0, -1) : []);
    this.unbound = efficacyFor(plan, design, []);
    this.futility = futilityOf(plan, design, boundaries);
    this.rules = new Rulebook(plan, design);
  }

  start(): void {
    this.rules.start();
  }

  step(trial: Trial): void {
    const { futility } = this;
    const { look, active: everyone } = trial;
    this.boundary = this.efficacy(look);
    this.intervalZ = this.unbound(look);
    trial.recorder?.look();

    if (look.all.z(everyone) > this.boundary) trial.claim(everyone, Z_ABOVE_BOUNDARY);
    else if ((this.binding || !trial.ignoresFutility) && futility.isShort(look, everyone))
      trial.drop(everyone, futilityGround(futility));
    else this.rules.stops(trial);
  }
}
