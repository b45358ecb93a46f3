import type { Interval } from '../../design/estimation/interval.ts';
import type { PlannedProcedure } from '../../design/procedure.ts';
import { isTimed } from '../../design/staged/timing.ts';
import { estimateOnly, zTrack } from '../../design/staged/tracks.ts';
import { membersOf, type SubgroupSet } from '../../numerics/sets.ts';
import { onMainEndpoint } from '../../setting/hypothesis.ts';
import type { Look } from '../../trial/look.ts';
import type { PooledTrack, Track } from '../../trial/track.ts';
import type { Trial } from '../../trial/trial.ts';
import { GraphicalInterval } from './interval.ts';
import { GraphicalRule } from './rule.ts';

/** The rule, with its interval and what a replay shows of it. */
export class Graphical extends GraphicalRule implements PlannedProcedure {
  readonly pools = true;
  readonly hypotheses = onMainEndpoint(this.test.sets);
  private interval: GraphicalInterval | undefined;

  claimInterval(trial: Trial, set: SubgroupSet): Interval {
    return (this.interval ??= new GraphicalInterval(this.plan, this.design)).after(trial.look, set);
  }

  track({ strata }: Trial, group: number): Track {
    return estimateOnly(strata, group);
  }

  /** The population nearest to a claim. */
  pooledTrack({ look }: Trial): PooledTrack {
    const gap = (hypothesis: number): number => Math.min(this.boundary(hypothesis, look), 40) - this.z[hypothesis]!;
    const shown = this.shown >= 0 ? this.shown : membersOf(this.tested()).reduce((a, b) => (gap(b) < gap(a) ? b : a));
    return this.trackOf(look, shown);
  }

  testedTracks({ look }: Trial): PooledTrack[] {
    return membersOf(this.left).map((hypothesis) => this.trackOf(look, hypothesis));
  }

  private trackOf(look: Look, hypothesis: number): PooledTrack {
    const set = this.test.sets[hypothesis]!;
    const futility = this.futility.onEstimate || isTimed(this.design) ? NaN : this.futility.limit(look.number);
    return { set, ...zTrack(look.all, set, null, [this.z[hypothesis]!, this.boundary(hypothesis, look), futility]) };
  }
}
