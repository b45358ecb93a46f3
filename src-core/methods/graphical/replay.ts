import type { Interval } from '../../design/estimation/interval.ts';
import type { PlannedProcedure } from '../../design/procedure.ts';
import { isTimed } from '../../design/staged/timing.ts';
import { estimateOnly, zTrack } from '../../design/staged/tracks.ts';
import type { EndpointRole } from '../../model/types.ts';
import { has, membersOf, type SubgroupSet } from '../../numerics/sets.ts';
import { total } from '../../numerics/total.ts';
import { viewOf } from '../../trial/layout.ts';
import type { Look } from '../../trial/look.ts';
import type { Strata } from '../../trial/strata.ts';
import type { PooledTrack, Track } from '../../trial/track.ts';
import type { Trial } from '../../trial/trial.ts';
import { closesSome, isCumulative } from './design.ts';
import { holders } from './graph.ts';
import { GraphicalRule } from './rule.ts';

/** The rule, with its interval and what a replay shows of it. */
export class Graphical extends GraphicalRule implements PlannedProcedure {
  readonly pools = true;
  readonly settledEnrolment = closesSome(this.design);
  readonly cumulative = isCumulative(this.design);
  readonly offPlan =
    this.design.test === 'parametric' && this.design.looks.length > 1
      ? 'The parametric test counts on the planned fractions, so its level holds only roughly.'
      : undefined;

  rejects(hypothesis: number): boolean {
    return !has(this.left, hypothesis);
  }

  plannedBoundaries(hypothesis: number): number[] {
    return this.test.within(this.left, hypothesis);
  }

  stageTimes(_: Trial, hypothesis: number): number[] | null {
    return this.cumulative || !isTimed(this.design) ? null : this.hypotheses[hypothesis]!.information.map(total);
  }

  private placeOf(set: SubgroupSet, endpoint: EndpointRole): number {
    return this.hypotheses.findIndex((one) => one.set === set && one.endpoint === endpoint);
  }

  strataOf({ look }: Trial, set: SubgroupSet, endpoint: EndpointRole): Strata {
    return look.data[this.hypotheses[this.placeOf(set, endpoint)]?.view ?? viewOf(endpoint)]!.all;
  }

  claimInterval({ look }: Trial, set: SubgroupSet): Interval {
    return this.test.intervalOf(this.placeOf(set, 'main'), look);
  }

  track({ strata }: Trial, group: number): Track {
    return estimateOnly(strata, group);
  }

  /** The hypothesis nearest to a claim. */
  pooledTrack({ look }: Trial): PooledTrack | null {
    const gap = (hypothesis: number): number => Math.min(this.boundary(hypothesis), 40) - this.test.z[hypothesis]!;
    const weighted = membersOf(holders(this.test.graphFor(this.left)) & this.open);
    const shown = this.shown >= 0 ? this.shown : weighted.toSorted((a, b) => gap(a) - gap(b))[0];
    return shown === undefined ? null : this.trackOf(look, shown);
  }

  testedTracks({ look }: Trial): PooledTrack[] {
    return membersOf(this.open).map((hypothesis) => this.trackOf(look, hypothesis));
  }

  private trackOf(look: Look, hypothesis: number): PooledTrack {
    const { test, futility } = this;
    const { set, endpoint, view } = this.hypotheses[hypothesis]!;
    const limit = futility.onEstimate || isTimed(this.design) ? NaN : futility.limit(look);
    const boundary = has(this.left, hypothesis) ? this.boundary(hypothesis) : NaN;
    const { all } = test.takenAt[hypothesis]!.data[view]!;
    return { set, endpoint, ...zTrack(all, set, null, [test.z[hypothesis]!, boundary, limit]) };
  }
}
