import { Z_ABOVE_BOUNDARY, Z_BELOW_FUTILITY } from '../../design/grounds.ts';
import type { Procedure } from '../../design/method.ts';
import { efficacyOf } from '../../design/staged/options.ts';
import { Stages } from '../../design/staged/stages.ts';
import { estimateOnly, zTrack } from '../../design/staged/tracks.ts';
import type { ZBoundaries } from '../../model/types.ts';
import type { SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Track } from '../../trial/track.ts';
import type { PooledTrack } from '../../trial/track.ts';
import type { Trial } from '../../trial/trial.ts';
import type { AllComersDesign } from './design.ts';

/** Where there is a futility rule, its last value is the last efficacy boundary. */
export function allComersBoundaries(plan: Plan, design: AllComersDesign): ZBoundaries {
  const futility = design.method === 'fixed' ? null : design.futility;
  const binding = design.method !== 'fixed' && design.bindingFutility;
  const efficacy = efficacyOf(plan, design, (binding && futility) || []);
  return { futility: futility ? [...futility, efficacy.at(-1)!] : [], efficacy };
}

/** Enrols everyone, and tests the full population at each look. */
export class AllComers implements Procedure {
  readonly pools = true;
  private readonly stages: Stages;
  private readonly boundaries: ZBoundaries;
  /** Efficacy boundaries that ignore futility: an interval must hold for effects at which futility stops are rare. */
  private readonly intervalZ: number[];
  private look = 0;
  private z = 0;

  constructor(plan: Plan, design: AllComersDesign) {
    this.stages = new Stages(plan, design);
    this.boundaries = allComersBoundaries(plan, design);
    this.intervalZ = efficacyOf(plan, design);
  }

  run(trial: Trial): void {
    for (let next = 0; next <= this.stages.lastLook && trial.active !== 0; next = this.look + 1) {
      this.look = this.stages.reach(trial, next);
      this.z = trial.strata.z(trial.active);
      trial.recorder?.look();
      if (this.z > this.boundaries.efficacy[this.look]!) trial.claim(trial.active, Z_ABOVE_BOUNDARY);
      else if (this.z < this.futility()) trial.drop(trial.active, Z_BELOW_FUTILITY);
    }
  }

  private futility(): number {
    return this.look < this.stages.lastLook ? (this.boundaries.futility[this.look] ?? NaN) : NaN;
  }

  /** The repeated confidence interval (Jennison and Turnbull, 1989); with one look, the usual interval. */
  covers({ strata }: Trial, set: SubgroupSet, error: number): boolean {
    return strata.covers(set, error, strata.standardError(set), this.intervalZ[this.look]!);
  }

  track({ strata }: Trial, group: number): Track {
    return estimateOnly(strata, group);
  }

  pooledTrack({ strata, active }: Trial): PooledTrack {
    return {
      set: active,
      ...zTrack(strata, active, null, [this.z, this.boundaries.efficacy[this.look]!, this.futility()]),
    };
  }
}
