import { Z_ABOVE_BOUNDARY } from '../../design/grounds.ts';
import { Futility } from '../../design/staged/futility.ts';
import { futilityGround } from '../../design/staged/tracks.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Trial } from '../../trial/trial.ts';
import { allComersBoundaries, binds, type GroupSequentialDesign } from './design.ts';
import { efficacyFor, type Efficacy } from './efficacy.ts';

/** Enrols everyone, and tests the full population at each look. */
export class AllComersRule {
  private readonly efficacy: Efficacy;
  protected readonly futility: Futility;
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
    this.futility = new Futility(plan, design, boundaries);
  }

  step(trial: Trial): void {
    const { futility } = this;
    const { look, active: everyone } = trial;
    this.boundary = this.efficacy(look);
    this.intervalZ = this.unbound(look);
    const z = look.all.z(everyone);
    trial.recorder?.look();

    if (z > this.boundary) trial.claim(everyone, Z_ABOVE_BOUNDARY);
    else if ((this.binding || !trial.ignoresFutility) && futility.holds(look.number, look.all, everyone, z))
      trial.drop(everyone, futilityGround(futility));
  }
}
