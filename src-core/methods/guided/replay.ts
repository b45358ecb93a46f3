import type { Interval } from '../../design/estimation/interval.ts';
import type { PlannedProcedure } from '../../design/procedure.ts';
import { estimateOnly, zTrack } from '../../design/staged/tracks.ts';
import type { SubgroupSet } from '../../numerics/sets.ts';
import { onMainEndpoint } from '../../setting/hypothesis.ts';
import type { PooledTrack, Track } from '../../trial/track.ts';
import type { Trial } from '../../trial/trial.ts';
import { GuidedRule } from './rule.ts';
/** The rule, with its interval and what a replay shows of it. */
export class Guided extends GuidedRule implements PlannedProcedure {
  readonly pools = true;
  readonly hypotheses = onMainEndpoint(this.populations.sets);
  readonly closedTest = this.test;

  plannedBoundaries(): number[] {
    return this.efficacy;
  }

  /** The design makes one claim, but its closed test can reject any population that was open in the last stage. */
  rejects(hypothesis: number): boolean {
    return this.populations.within[this.enrolling]!.includes(hypothesis) && this.test.rejects(hypothesis);
  }

  claimInterval(trial: Trial, set: SubgroupSet): Interval {
    return this.test.intervalOf(this.selected, set, trial.look);
  }

  track({ strata }: Trial, group: number): Track {
    return estimateOnly(strata, group);
  }

  posterior(): { set: SubgroupSet; chance: number }[] {
    const { chance, chanceOfAny } = this.belief;
    const somebody = this.populations.sets.map((set, at) => ({ set, chance: chanceOfAny * chance[at]! }));
    return [{ set: 0, chance: 1 - chanceOfAny }, ...somebody];
  }

  pooledTrack({ strata, look }: Trial): PooledTrack {
    const set = this.populations.sets[this.selected]!;
    return {
      set,
      ...zTrack(strata, set, null, [this.test.adjustedZ(this.selected), this.efficacy[look.number]!, NaN]),
    };
  }
}
