import type { Interval } from '../../design/estimation/interval.ts';
import type { PlannedProcedure } from '../../design/procedure.ts';
import { estimateOnly, zTrack } from '../../design/staged/tracks.ts';
import { membersOf, type SubgroupSet } from '../../numerics/sets.ts';
import type { PooledTrack, Track } from '../../trial/track.ts';
import type { Trial } from '../../trial/trial.ts';
import { CombinationRule } from './rule.ts';

/** The rule, with its interval and what a replay shows of it. */
export class Combination extends CombinationRule implements PlannedProcedure {
  readonly pools = true;
  readonly closedTest = this.test;

  plannedBoundaries(): number[] {
    return this.efficacy;
  }

  claimInterval(trial: Trial, set: SubgroupSet): Interval {
    return this.test.intervalOf(this.populations.indexOf(set), set, trial.look);
  }

  track({ strata }: Trial, group: number): Track {
    return estimateOnly(strata, group);
  }

  /** The population nearest to a claim. */
  pooledTrack({ strata, look }: Trial): PooledTrack {
    const z = (population: number): number => this.test.adjustedZ(population);
    const shown = this.claimed >= 0 ? this.claimed : membersOf(this.selected).reduce((a, b) => (z(b) > z(a) ? b : a));
    const set = this.populations[shown]!;
    return { set, ...zTrack(strata, set, null, [z(shown), this.efficacy[look.number]!, NaN]) };
  }
}
