import type { Interval } from '../../design/estimation/interval.ts';
import type { Procedure } from '../../design/method.ts';
import { estimateOnly, zTrack } from '../../design/staged/tracks.ts';
import type { SubgroupSet } from '../../numerics/sets.ts';
import type { PooledTrack, Track } from '../../trial/track.ts';
import { Trial } from '../../trial/trial.ts';
import { GuidedRule } from './rule.ts';
/** The rule, with its interval and what a replay shows of it. */
export class Guided extends GuidedRule implements Procedure {
  readonly pools = true;

  claimInterval(trial: Trial, set: SubgroupSet): Interval {
    return this.test.intervalOf(this.selected, set, trial);
  }

  track({ strata }: Trial, group: number): Track {
    return estimateOnly(strata, group);
  }

  posterior(): { set: SubgroupSet; chance: number }[] {
    const { chance, chanceOfAny } = this.belief;
    const somebody = this.populations.sets.map((set, at) => ({ set, chance: chanceOfAny * chance[at]! }));
    return [{ set: 0, chance: 1 - chanceOfAny }, ...somebody];
  }

  pooledTrack({ strata }: Trial): PooledTrack {
    const set = this.populations.sets[this.selected]!;
    return { set, ...zTrack(strata, set, null, [this.test.adjustedZ(this.selected), this.efficacy[this.look]!, NaN]) };
  }
}
