import { sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { Look } from '../../trial/look.ts';
import type { Strata } from '../../trial/strata.ts';
import type { Ground, Track } from '../../trial/track.ts';
import { fellShort, Z_BELOW_FUTILITY } from '../grounds.ts';
import type { Threshold } from '../rules/threshold.ts';

/** A z statistic and its boundaries, restated on the scale of the estimate so that both cross at the same moment. */
export function zTrack(strata: Strata, set: SubgroupSet, assumed: number[] | null, z: NonNullable<Track['z']>): Track {
  const estimate = strata.estimate(set);
  const perZ = Math.sqrt(strata.testVariance(set, assumed)) / sumOver(set, strata.weight) || NaN;
  return { estimate, efficacy: estimate + (z[1] - z[0]) * perZ, futility: estimate + (z[2] - z[0]) * perZ, z };
}

/** A subgroup that is estimated, but not tested alone. */
export const estimateOnly = (strata: Strata, group: number): Track => ({
  estimate: strata.estimate(1 << group),
  efficacy: NaN,
  futility: NaN,
});

/** The same for a z on all data so far, with the boundary of a futility rule. */
export function trackWithFutility(look: Look, set: SubgroupSet, efficacy: number, futility: Threshold): Track {
  const limit = futility.limit(look);
  const track = zTrack(look.all, set, null, [look.all.z(set), efficacy, futility.onEstimate ? NaN : limit]);
  return futility.onEstimate ? { ...track, futility: limit } : track;
}

const ESTIMATE_BELOW_FUTILITY: Ground = ({ plan, pooled }) =>
  `The trial stops for futility: the ${fellShort(plan, pooled!)}.`;

export const futilityGround = ({ onEstimate }: Threshold): Ground =>
  onEstimate ? ESTIMATE_BELOW_FUTILITY : Z_BELOW_FUTILITY;
