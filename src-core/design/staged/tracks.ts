import { sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { Strata } from '../../trial/strata.ts';
import type { Track } from '../../trial/track.ts';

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
